import { RULES_BY_OBJECTIVE } from '../../src/shop/model/settings';
import { type Objective, Random, type SearchOptions } from '../../src/solver';

/** A shop's default settings. */
export function optionsFor(objective: Objective, timeLimitMs = 1000): SearchOptions {
  const widths = { beamWidth: 5, filterWidth: 5, searchedOperations: null };
  return { objective, ...RULES_BY_OBJECTIVE[objective], ...widths, improve: true, seed: 1, timeLimitMs };
}

/** A stopwatch that moves on only when it is read: by up to a millisecond, and now and then by ten. */
export function tickingClock(seed: number): () => number {
  const random = new Random(seed);
  let nowMs = 0;
  return () => (nowMs += random.next() * (random.chance(0.05) ? 10 : 1));
}
