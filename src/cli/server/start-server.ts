import type { Logger } from 'pino';
import { startApi } from '../../api';
import { openAccess } from '../../service/access';
import { startDemo } from '../../service/demo';
import { UsageError } from '../usage-error';
import { checkOptions, isLoopback } from './check-options';
import { explainListenError, resolveHost } from './listen';
import { DEFAULT_HOST, DEFAULT_PORT, type RunningServer, type ServerOptions } from './options';
import { limitsOf, startService } from './start-service';
import { Teardown } from './teardown';

export interface StartedServer extends RunningServer {
  readonly needsSignIn: boolean;
  readonly logger: Logger;
}

export async function startServer(options: ServerOptions): Promise<StartedServer> {
  checkOptions(options);
  const { port = DEFAULT_PORT, worker = true, adminKey, oidc, allowedOrigins } = options;
  const host = await resolveHost(options.host ?? DEFAULT_HOST);

  return Teardown.around(async (teardown) => {
    const service = await startService(options, teardown);
    const { database, logger } = service;
    const warn = (message: string): void => logger.warn(message);
    const access = teardown.add(await openAccess({ database, adminKey, provider: oidc, warn }));
    if (!access.required && !isLoopback(host)) {
      throw new UsageError(
        `Listening on ${host} would let anyone on the network change every shop, as no access control is set up. ` +
          'Set BEAMSHOP_ADMIN_KEY to a long secret, run "beamshop keys create", or give --oidc-issuer.',
      );
    }

    if (worker) await service.startWorker();
    if (options.demo) teardown.add(await startDemo(service, { awaitSearches: worker }));
    try {
      const api = await startApi({ host, port, service, access, logger, limits: limitsOf(options), allowedOrigins });
      return { url: teardown.add(api).url, needsSignIn: access.required, logger };
    } catch (error) {
      throw explainListenError(host, port, error);
    }
  });
}
