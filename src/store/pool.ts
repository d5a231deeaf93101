import { Pool, type ClientConfig, type PoolConfig } from 'pg';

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

export function openPool(url: string, config: PoolConfig): Pool {
  const pool = new Pool({
    ...connectionTo(url),
    // Prisma reads and writes timestamps as if every session were in UTC. Compiling a query takes longer than any of
    // ours runs.
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- pg waits for it, though its types say void
    onConnect: (client) => client.query(`SET TIME ZONE 'UTC'; SET jit = off`),
    ...config,
  });
  // A broken connection fails its query, if it has one, and leaves the pool. Unheard, it would end the process.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return pool;
}
