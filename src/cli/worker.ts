import type { Command } from 'commander';
import { DEFAULT_SHOP_LIMITS } from '../shop';
import { checkOptions } from './server/check-options';
import { addLimitFlags, addServiceFlags, readServiceFlags, setting, wholeNumber } from './server/flags';
import { DEFAULT_HOST } from './server/options';
import { startService } from './server/start-service';
import { Teardown } from './server/teardown';
import { runUntilSignal } from './server/until-signal';
import { serveWorkerProbes } from './server/worker-probes';
import { UsageError } from './usage-error';

interface WorkerFlags {
  readonly metricsPort?: number;
  readonly metricsHost: string;
}

export function registerWorker(program: Command): void {
  const command = program
    .command('worker')
    .description('Run searches, timers and simulations for the servers that share its database.');
  addServiceFlags(command)
    .addOption(
      setting('--metrics-port <port>', 'serve /metrics, /healthz and /readyz, with no sign-in').argParser(wholeNumber),
    )
    .addOption(setting('--metrics-host <address>', 'the address for that').default(DEFAULT_HOST));

  addLimitFlags(command, Object.keys(DEFAULT_SHOP_LIMITS)).action(async ({ metricsPort, metricsHost }: WorkerFlags) => {
    const { data, databaseUrl, ...options } = readServiceFlags(command);
    checkOptions({ ...options, port: metricsPort });
    if (data !== undefined) {
      throw new UsageError(
        'A worker shares a database with servers: name it with --database-url or DATABASE_URL. A server on the embedded database runs its own worker.',
      );
    }
    await runUntilSignal(() =>
      Teardown.around(async (teardown) => {
        const service = await startService({ ...options, databaseUrl }, teardown);
        const probes =
          metricsPort === undefined ? null : teardown.add(await serveWorkerProbes(service, metricsHost, metricsPort));
        await service.startWorker();
        service.logger.info({ url: probes?.url }, 'The worker is ready.');
        return {};
      }),
    );
  });
}
