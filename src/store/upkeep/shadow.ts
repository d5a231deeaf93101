import type { ClientBase, Pool, QueryResultRow } from 'pg';
import type { Database, Sql } from '../database';
import { openPool, prepareSession } from '../pool';
import { projectBatch, type LogSource, type Projector } from '../projections/projector';

/**
 * A session in which a projector's tables are hidden by empty temporary ones of the same names. The projector runs
 * in it unchanged, while servers go on using the real tables.
 */
export class Shadow implements Sql {
  private readonly pool: Pool;
  private connected = false;

  private constructor(
    readonly projector: Projector,
    url: string,
    private readonly schema: string,
  ) {
    this.pool = openPool(url, { max: 1, idleTimeoutMillis: 0 }, (session) => this.prepare(session));
  }

  /** Each projector has its own, so that Postgres writes the rows of one while those of the next are worked out. */
  static async use<Result>(
    database: Database,
    projectors: readonly Projector[],
    work: (shadows: readonly Shadow[]) => Promise<Result>,
  ): Promise<Result> {
    const [{ schema }] = await database.query<{ schema: string }>('SELECT quote_ident(current_schema()) AS schema');
    const shadows = projectors.map((projector) => new Shadow(projector, database.url, schema));
    try {
      return await work(shadows);
    } finally {
      await Promise.all(shadows.map((shadow) => shadow.pool.end()));
    }
  }

  /** The name that reaches the table behind a shadow. */
  real(table: string): string {
    return `${this.schema}.${table}`;
  }

  async query<Row extends QueryResultRow>(statement: string, values: readonly unknown[] = []): Promise<Row[]> {
    return (await this.pool.query<Row>(statement, [...values])).rows;
  }

  /** It needs no transaction: the session is its own, and ends with any failure. */
  async project(source: LogSource, upTo: number): Promise<void> {
    await projectBatch(this, this.projector, source, upTo);
  }

  private async prepare(session: ClientBase): Promise<void> {
    // A second session would have empty shadows halfway through the log.
    if (this.connected) throw new Error('The connection to the database was lost. Run the command again.');
    this.connected = true;
    await prepareSession(session);
    await session.query(`SET temp_buffers = '32MB'`);
    for (const table of ['checkpoints', ...this.projector.tables]) {
      await session.query(`CREATE TEMP TABLE ${table} (LIKE ${this.real(table)} INCLUDING ALL)`);
    }
  }
}
