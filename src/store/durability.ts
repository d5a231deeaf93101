import type { Sql } from './database';

/** The settings of Postgres that let it acknowledge a commit which is not yet on the disk. */
export async function unsafeSettings(sql: Sql): Promise<string[]> {
  const rows = await sql.query<{ name: string }>(
    `SELECT name FROM unnest(ARRAY['fsync', 'synchronous_commit']) AS name WHERE current_setting(name) = 'off'`,
  );
  return rows.map(({ name }) => name);
}
