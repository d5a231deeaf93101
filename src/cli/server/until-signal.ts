import { captureStrayOutput, createLogger } from './json-log';

const STOP_WITHIN_MS = 25_000;

export interface Running {
  close(): Promise<void>;
  /** Resolves if there is no more reason to run. */
  readonly ended?: Promise<void>;
}

/** Starts something, and stops it in good order on SIGTERM or Ctrl-C, also where the signal comes during the start. */
export async function runUntilSignal(start: () => Promise<Running>): Promise<void> {
  // What this one logs is printed at any --log-level.
  const logger = createLogger({});
  const release = captureStrayOutput(logger);
  const giveUp = (): never => {
    logger.fatal(`Beamshop did not stop within ${STOP_WITHIN_MS / 1000} s. All that it acknowledged is recorded.`);
    process.exit(1);
  };
  // The listeners stay: under `npm start` one Ctrl-C arrives twice, and the second must not cut the stop short.
  const signalled = new Promise<void>((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
  void signalled.then(() => setTimeout(giveUp, STOP_WITHIN_MS).unref());

  const running = await start().catch((error: unknown) => {
    // A refusal to start is for whoever typed the command.
    release();
    throw error;
  });
  await Promise.race([signalled, running.ended ?? signalled]);
  await running.close();
}
