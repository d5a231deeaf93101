import { Pool, type ClientBase, type ClientConfig, type PoolConfig } from 'pg';

/** For a new connection, and for a free one of a pool. */
const CONNECT_TIMEOUT_MS = 5000;

export function connectionTo(url: string): ClientConfig {
  return {
    connectionString: url,
    fallback_application_name: 'beamshop',
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
  };
}

/** Prisma takes every session to be in UTC. Compiling a query would take longer than any of ours runs. */
export async function prepareSession(session: ClientBase): Promise<void> {
  await session.query(`SET TIME ZONE 'UTC'; SET jit = off`);
}

export function openPool(url: string, config: PoolConfig, prepare = prepareSession): Pool {
  // eslint-disable-next-line @typescript-eslint/no-misused-promises -- pg waits for it, though its types say void
  const pool = new Pool({ ...connectionTo(url), onConnect: prepare, ...config });
  // A broken connection fails its query, if it has one, and leaves the pool. Unheard, it would end the process.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return pool;
}
