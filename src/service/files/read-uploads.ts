import type { FileLimits, Reading, ReadOptions } from '../../formats';
import { Refusal } from '../../shop';
import { TaskOutOfMemoryError, TaskPoolFullError, type TaskPool } from '../threads/task-pool';
import type { FileInput, readUploads } from './read-task';

/** No file within the limits comes near it. It frees the thread from one made to hold it. */
const READ_TIMEOUT_MS = 120_000;

export interface FileHost {
  readonly tasks: TaskPool;
  readonly limits: FileLimits;
}

/** Reads files off the event loop. */
export async function readOnThread(
  { tasks, limits }: FileHost,
  files: readonly FileInput[],
  options: ReadOptions,
): Promise<Reading> {
  const signal = AbortSignal.timeout(READ_TIMEOUT_MS);
  try {
    const task = { files, options: { ...options, limits } };
    return await tasks.run<typeof readUploads>(require.resolve('./read-task'), 'readUploads', task, { signal });
  } catch (error) {
    if (error instanceof TaskPoolFullError) throw Refusal.because('UNAVAILABLE', error.message);
    if (!signal.aborted && !(error instanceof TaskOutOfMemoryError)) throw error;
    throw Refusal.because('LIMIT_EXCEEDED', 'The files are too large to read. Split them up.', 'files');
  }
}
