import { randomBytes } from 'node:crypto';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { Client } from 'pg';
import { migrate } from '../../src/store/migrate';

export interface TestDatabase {
  readonly url: string;
  /** Ends any connection that is still open, too. */
  drop(): Promise<void>;
}

const TEMPLATE = 'migrated';

/** A migrated database of the test's own, on the run's Postgres. */
export async function createDatabase(): Promise<TestDatabase> {
  const server = await serverUrl();
  await withClient(server, async (client) => {
    // The first test of the run makes the template, and the others wait for it.
    await client.query('SELECT pg_advisory_lock(1)');
    if ((await client.query('SELECT FROM pg_database WHERE datname = $1', [TEMPLATE])).rowCount) return;
    const draft = await createEmptyDatabase();
    await migrate(draft.url);
    await client.query(`ALTER DATABASE ${new URL(draft.url).pathname.slice(1)} RENAME TO ${TEMPLATE}`);
  });
  return cloneDatabase(TEMPLATE);
}

/** A database with no tables, as an administrator would hand it over. */
export function createEmptyDatabase(): Promise<TestDatabase> {
  return cloneDatabase('template0');
}

/** Runs one statement on a connection of its own, and returns its rows. */
export function sql(url: string, statement: string, values: unknown[] = []) {
  return withClient(url, async (client) => (await client.query(statement, values)).rows);
}

async function cloneDatabase(template: string): Promise<TestDatabase> {
  const server = await serverUrl();
  const name = `test_${randomBytes(8).toString('hex')}`;
  await sql(server, `CREATE DATABASE ${name} TEMPLATE ${template}`);
  return {
    url: urlOfDatabase(server, name),
    drop: async () => void (await sql(server, `DROP DATABASE IF EXISTS ${name} WITH (FORCE)`)),
  };
}

async function serverUrl(): Promise<string> {
  const { url, error } = JSON.parse(await text(connect(Number(process.env.BEAMSHOP_TEST_PORT), '127.0.0.1')));
  if (error) throw new Error(error);
  return url;
}

function urlOfDatabase(server: string, name: string): string {
  const url = new URL(server);
  url.pathname = name;
  return url.href;
}

async function withClient<T>(url: string, use: (client: Client) => Promise<T>): Promise<T> {
  const client = new Client(url);
  await client.connect();
  try {
    return await use(client);
  } finally {
    await client.end();
  }
}
