import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster } from './cluster';
import { startPostmaster, type Postmaster } from './postmaster';

const RETRY_MS = 250;
const START_ATTEMPTS = 40;

/** What mends itself: the port was taken since it was found free, or a crashed Postgres's processes still run. */
const PASSING_FAILURE = /could not bind|pre-existing shared memory block/;

const SETTINGS = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  timezone: 'UTC',
  // A statement's text can hold a shop's data, and a lost race for a position is an ordinary event.
  log_min_error_statement: 'panic',
  log_error_verbosity: 'terse',
  log_checkpoints: 'off',
};

/** Keeps a cluster's Postgres running on one port, and starts it again if it dies. */
export class Supervisor {
  private stopping = false;
  private readonly watching: Promise<void>;

  private constructor(
    readonly port: number,
    private postmaster: Postmaster,
    private readonly restart: () => Promise<Postmaster>,
    private readonly warn: (message: string) => void,
  ) {
    this.watching = this.watch();
  }

  static async start(
    cluster: Cluster,
    settings: Record<string, string>,
    warn: (message: string) => void,
  ): Promise<Supervisor> {
    for (let attempt = 1; ; attempt++) {
      const port = await freePort();
      const start = (): Promise<Postmaster> => startPostmaster(cluster, { ...SETTINGS, ...settings, port: `${port}` });
      try {
        return new Supervisor(port, await start(), start, warn);
      } catch (error) {
        if (attempt === START_ATTEMPTS || !PASSING_FAILURE.test((error as Error).message)) throw error;
        await sleep(RETRY_MS);
      }
    }
  }

  async stop(): Promise<void> {
    this.stopping = true;
    await this.postmaster.stop();
    await this.watching;
    // A restart may have been under way.
    await this.postmaster.stop();
  }

  private async watch(): Promise<void> {
    for (let delayMs = RETRY_MS; !this.stopping;) {
      await this.postmaster.ended;
      if (!this.stopping) await sleep(delayMs);
      if (this.stopping) return;
      try {
        this.postmaster = await this.restart();
        this.warn('The embedded Postgres ended unasked and was started again.');
        delayMs = RETRY_MS;
      } catch (error) {
        this.warn((error as Error).message);
        delayMs = Math.min(2 * delayMs, 4000);
      }
    }
  }
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await new Promise((resolve) => probe.close(resolve));
  return port;
}
