import { Piscina } from 'piscina';

type PiscinaOptions = NonNullable<ConstructorParameters<typeof Piscina>[0]>;

let niceness = { searches: 0, tasks: 0 };

/**
 * For a process that answers requests: when cores are short they come before searches, and searches before work that
 * can wait. It holds for threads started later, and only on Linux, where a thread has a priority of its own.
 */
export function putRequestsFirst(): void {
  if (process.platform === 'linux') niceness = { searches: 10, tasks: 19 };
}

/** A piscina pool whose threads load compiled modules, or TypeScript where this file is itself run as TypeScript. */
export function startThreads(work: keyof typeof niceness, memoryMb: number, options: PiscinaOptions): Piscina {
  const threads = new Piscina({
    execArgv: __filename.endsWith('.ts') ? ['--require', require.resolve('@swc-node/register')] : [],
    resourceLimits: { maxOldGenerationSizeMb: memoryMb },
    recordTiming: false,
    niceIncrement: niceness[work],
    ...options,
  });
  // Only the death of an idle thread is reported here. No task is lost with it, and piscina replaces the thread.
  threads.on('error', () => {});
  return threads;
}

export function isOutOfMemory(error: unknown): boolean {
  return typeof error === 'object' && error !== null && 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY';
}
