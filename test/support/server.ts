import { pino } from 'pino';
import { DEFAULT_LIMITS, startApi, type ApiOptions } from '../../src/api';
import { openService, type Service } from '../../src/service';
import { OPEN_ACCESS } from '../../src/service/access';
import { ApiClient } from './api-client';
import { createDatabase } from './postgres';

export interface TestServerOptions extends Partial<
  Pick<ApiOptions, 'access' | 'limits' | 'allowedOrigins' | 'dashboardFolder' | 'port'>
> {
  /** Default: a database of its own, which `close` drops. */
  readonly databaseUrl?: string;
  /** False runs no searches and no timers. */
  readonly worker?: boolean;
  /** The server's time in milliseconds. */
  readonly clock?: () => number;
}

interface Running {
  readonly url: string;
  readonly service: Service;
  stop(): Promise<void>;
}

/** A real server in this process, on a free port and real Postgres. It is its own client, with no key. */
export async function startTestServer(options: TestServerOptions = {}): Promise<TestServer> {
  const database = options.databaseUrl === undefined ? await createDatabase() : { url: options.databaseUrl };
  const log: string[] = [];
  return new TestServer(await run(database.url, options, log), database, options, log);
}

export class TestServer extends ApiClient {
  private readonly clients: ApiClient[] = [this];

  constructor(
    private running: Running,
    private readonly database: { url: string; drop?(): Promise<void> },
    private readonly options: TestServerOptions,
    /** Every line that the server has logged, at any level. */
    readonly log: string[],
  ) {
    super(running.url);
  }

  get service(): Service {
    return this.running.service;
  }

  get databaseUrl(): string {
    return this.database.url;
  }

  /** A client that signs in with this key or token. */
  as(key: string): ApiClient {
    const client = new ApiClient(this.url, key);
    this.clients.push(client);
    return client;
  }

  /** Stops it as SIGTERM would. Sockets are left to hear of that from the server. */
  stop(): Promise<void> {
    return this.running.stop();
  }

  /** A new service and a new server, on the same port and database. */
  async restart(): Promise<void> {
    await this.stop();
    this.running = await run(this.database.url, { ...this.options, port: Number(new URL(this.url).port) }, this.log);
  }

  async close(): Promise<void> {
    for (const client of this.clients) client.closeSockets();
    await this.stop();
    await this.database.drop?.();
  }
}

async function run(databaseUrl: string, options: TestServerOptions, log: string[]): Promise<Running> {
  const logger = pino({ level: 'debug' }, { write: (line: string) => void log.push(line) });
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const service = await openService({ databaseUrl, logger, limits, clock: options.clock, searchThreads: 1 });
  if (options.worker ?? true) await service.startWorker();
  const api = await startApi({ host: '127.0.0.1', port: 0, access: OPEN_ACCESS, ...options, service, logger });
  let stopping: Promise<void> | undefined;
  return { url: api.url, service, stop: () => (stopping ??= api.close().then(() => service.close())) };
}
