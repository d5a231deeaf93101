import type { Outcome } from '../../simulation/run/simulate';
import { TaskPool } from '../threads/task-pool';
import type { Batch, runBatch } from './simulation-worker';

export interface Replicated {
  readonly subject: Batch['subject'];
  readonly replications: number;
}

export interface RunOptions {
  readonly threads: number;
  readonly signal?: AbortSignal;
  /** Called with the number of replications that have just ended. */
  readonly onProgress?: (count: number) => void;
}

/** Enough for smooth progress and even load. Each batch costs a copy of its shop. */
const MOST_BATCHES = 50;

/**
 * Runs replications on threads of low priority, which end with the call. The outcomes are by subject, replication
 * and strategy, whichever thread ran them and whenever.
 */
export async function runReplications(all: readonly Replicated[], options: RunOptions): Promise<Outcome[][][]> {
  const { threads, signal, onProgress } = options;
  const outcomes = all.map((): Outcome[][] => []);
  const waiting = all.flatMap((each, index) => batchesOf(each).map((batch) => ({ batch, into: outcomes[index] })));
  const pool = new TaskPool({ threads });
  const filename = require.resolve('./simulation-worker');

  const work = async (): Promise<void> => {
    for (let next = waiting.shift(); next !== undefined; next = waiting.shift()) {
      const { batch, into } = next;
      const rows = await pool.run<typeof runBatch>(filename, 'runBatch', batch, { signal });
      rows.forEach((row, index) => (into[batch.replications[index]] = row));
      onProgress?.(rows.length);
    }
  };
  try {
    await Promise.all(Array.from({ length: threads }, work));
    return outcomes;
  } finally {
    await pool.close();
  }
}

function batchesOf({ subject, replications }: Replicated): Batch[] {
  const size = Math.ceil(replications / MOST_BATCHES);
  const all = Array.from({ length: replications }, (_, replication) => replication);
  return all
    .filter((first) => first % size === 0)
    .map((first) => ({ subject, replications: all.slice(first, first + size) }));
}
