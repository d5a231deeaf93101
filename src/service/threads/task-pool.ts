import type { Piscina } from 'piscina';
import { isOutOfMemory, startThreads } from './start-threads';

export interface TaskPoolOptions {
  /** How many tasks run at once. */
  readonly threads?: number;
  /** How many more may wait. */
  readonly maxWaiting?: number;
  /** The heap of each thread. */
  readonly memoryMb?: number;
}

export class TaskPoolFullError extends Error {
  override readonly name = 'TaskPoolFullError';
}

export class TaskOutOfMemoryError extends Error {
  override readonly name = 'TaskOutOfMemoryError';
}

const IDLE_TIMEOUT_MS = 60_000;

// On macOS a thread cannot lower its own priority without lowering that of the whole process.
const NICE_INCREMENT = process.platform === 'linux' ? 10 : 0;

/** Runs work that can wait, such as parsing a file or a simulation, where it delays neither requests nor searches. */
export class TaskPool {
  private readonly options: Required<TaskPoolOptions>;
  private threads: Piscina | null = null;
  private unfinished = 0;
  private closed = false;

  constructor({ threads = 2, maxWaiting = 32, memoryMb = 2048 }: TaskPoolOptions = {}) {
    this.options = { threads, maxWaiting, memoryMb };
  }

  /**
   * Calls the export `name` of the module at `filename` (from `require.resolve`) on another thread. The input, the
   * result and any error are copied, so a class does not survive: return expected failures as values.
   * Aborting ends the thread, and rejects with the signal's reason.
   */
  async run<Task extends (input: never) => unknown>(
    filename: string,
    name: string,
    input: Parameters<Task>[0],
    { signal }: { signal?: AbortSignal } = {},
  ): Promise<Awaited<ReturnType<Task>>> {
    const { threads, maxWaiting, memoryMb } = this.options;
    if (this.closed) throw new Error('The task pool is closed.');
    if (this.unfinished >= threads + maxWaiting) {
      throw new TaskPoolFullError(`${this.unfinished} tasks are already running or waiting. Try again shortly.`);
    }
    this.threads ??= startThreads(memoryMb, {
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: IDLE_TIMEOUT_MS,
      niceIncrement: NICE_INCREMENT,
      stricterFIFO: true,
    });

    this.unfinished++;
    try {
      return (await this.threads.run(input, { filename, name, signal })) as Awaited<ReturnType<Task>>;
    } catch (error) {
      signal?.throwIfAborted();
      if (isOutOfMemory(error)) throw new TaskOutOfMemoryError(`The task needed more than ${memoryMb} MB of memory.`);
      throw error;
    } finally {
      this.unfinished--;
    }
  }

  /** Ends the threads. Unfinished tasks reject. */
  async close(): Promise<void> {
    this.closed = true;
    await this.threads?.destroy();
  }
}
