import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { isOutage } from '../store/outage';

/** Runs `step` after every pause until `signal` aborts. A step that fails is logged, and the next one goes ahead. */
export async function repeat(
  what: string,
  { pauseMs, signal, logger }: { pauseMs: number; signal: AbortSignal; logger: Logger },
  step: () => Promise<unknown>,
): Promise<void> {
  for (;;) {
    await sleep(pauseMs, null, { signal }).catch(() => {});
    if (signal.aborted) return;
    await step().catch((error: unknown) => logFailure(logger, what, error));
  }
}

/** An outage is logged by the store, and not by everything that runs into it. */
export function logFailure(logger: Logger, what: string, error: unknown, shopId?: string): void {
  logger[isOutage(error) ? 'debug' : 'error']({ err: error, shopId }, `${what} failed.`);
}
