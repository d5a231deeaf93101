import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import { collectDefaultMetrics } from 'prom-client';
import { DEFAULT_LIMITS, type Limits } from '../../api/limits';
import { openService, type Service } from '../../service';
import { putRequestsFirst } from '../../service/threads/start-threads';
import { openEmbeddedPostgres } from '../../store/embedded';
import { chooseDatabase, explainConnectionError } from '../database-options';
import type { ServerOptions } from './options';
import type { Teardown } from './teardown';

/** What a server and a worker both run on. */
export async function startService(options: ServerOptions, teardown: Teardown): Promise<Service> {
  putRequestsFirst();
  const logger = createLogger(options);
  const choice = chooseDatabase(options, {});
  const warn = (message: string): void => logger.warn(message);
  const databaseUrl =
    'data' in choice
      ? teardown.add(await openEmbeddedPostgres({ folder: choice.data, use: 'server', warn })).url
      : choice.databaseUrl;
  const settings = { databaseUrl, logger, limits: limitsOf(options), searchThreads: options.threads };
  const service = await openService(settings).catch((error: unknown) => {
    throw explainConnectionError(databaseUrl, error);
  });
  collectDefaultMetrics({ register: service.registry });
  return teardown.add(service);
}

export function limitsOf({ limits = {} }: ServerOptions): Limits {
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
}

function createLogger({ logLevel = 'info' }: ServerOptions): Logger {
  const formatters = { level: (level: string) => ({ level }) };
  return pino({ level: logLevel, timestamp: stdTimeFunctions.isoTime, formatters }, destination(process.stderr.fd));
}
