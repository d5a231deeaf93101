import type { SearchLoad } from '../../store/queue/wake-ups';

/** Limits shrink so that all the searches now waiting could be through in this time. */
const DRAIN_MS = 3000;
const SHORTEST_MS = 50;

/** The most that a search may take while others wait, or null while none does. */
export function fairTimeLimitMs({ waiting, running }: SearchLoad): number | null {
  if (waiting === 0) return null;
  return Math.max(SHORTEST_MS, Math.floor((DRAIN_MS * Math.max(1, running)) / (waiting + 1)));
}
