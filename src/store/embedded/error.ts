/** The embedded database cannot run as asked. The message names the cause and the way out. */
export class EmbeddedPostgresError extends Error {
  override readonly name = 'EmbeddedPostgresError';
}
