import { PrismaPg } from '@prisma/adapter-pg';
import type { ClientBase, Pool, QueryResultRow } from 'pg';
import type { Database, Sql } from '../database';
import { PrismaClient } from '../generated/client';
import { openPool, prepareSession } from '../pool';
import { projectBatch, type LogSource, type Projector } from '../projections/projector';
import { PROJECTORS } from '../projections/projectors';

const TABLES = ['checkpoints', ...PROJECTORS.flatMap(({ tables }) => tables)];

/**
 * A session in which every projection's table is hidden by an empty temporary one of the same name. Projectors run
 * in it unchanged, while servers go on using the real tables.
 */
export class Shadow implements Sql {
  private readonly pool: Pool;
  private readonly client: PrismaClient;
  private connected = false;

  private constructor(
    url: string,
    private readonly schema: string,
  ) {
    this.pool = openPool(url, { max: 1, idleTimeoutMillis: 0 }, (session) => this.prepare(session));
    this.client = new PrismaClient({ adapter: new PrismaPg(this.pool, { schema: 'pg_temp' }) });
  }

  static async use<Result>(database: Database, work: (shadow: Shadow) => Promise<Result>): Promise<Result> {
    const [{ schema }] = await database.query<{ schema: string }>('SELECT quote_ident(current_schema()) AS schema');
    const shadow = new Shadow(database.url, schema);
    try {
      return await work(shadow);
    } finally {
      await shadow.client.$disconnect();
      await shadow.pool.end();
    }
  }

  /** The name that reaches the table behind a shadow. */
  real(table: string): string {
    return `${this.schema}.${table}`;
  }

  async query<Row extends QueryResultRow>(statement: string, values: readonly unknown[] = []): Promise<Row[]> {
    return (await this.pool.query<Row>(statement, [...values])).rows;
  }

  async project(projector: Projector, source: LogSource, upTo: number): Promise<void> {
    await projectBatch(this.client, projector, source, upTo);
  }

  private async prepare(session: ClientBase): Promise<void> {
    // A second session would have empty shadows halfway through the log.
    if (this.connected) throw new Error('The connection to the database was lost. Run the command again.');
    this.connected = true;
    await prepareSession(session);
    await session.query(`SET temp_buffers = '64MB'`);
    for (const table of TABLES)
      await session.query(`CREATE TEMP TABLE ${table} (LIKE ${this.real(table)} INCLUDING ALL)`);
  }
}
