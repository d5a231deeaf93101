import { LRUCache } from 'lru-cache';
import type { Plan, ShopState } from '../../shop';
import type { ChainedEvent } from '../../store/log/stored-event';

export interface CachedEvent extends ChainedEvent {
  readonly bytes: number;
}

/** What all the loaded shops of a process share. A key is `<the log's serial>:<a position or a version>`. */
export class LogCache {
  readonly events = new LRUCache<string, CachedEvent>({
    maxSize: 24 * 1024 * 1024,
    sizeCalculation: ({ bytes }) => bytes,
  });

  readonly pastStates = new LRUCache<string, ShopState>({ max: 32, maxSize: 150_000, sizeCalculation: weightOf });

  readonly plans = new LRUCache<string, Plan>({
    max: 2000,
    maxSize: 300_000,
    sizeCalculation: (plan) => [...plan.values()].reduce((sum, placements) => sum + placements.length, 1),
  });
}

/** A state's memory, counted in operations. */
export function weightOf({ jobs, machines }: ShopState): number {
  let weight = 1 + machines.size;
  for (const job of jobs.values()) weight += job.definition.operations.length;
  return weight;
}
