import { DEFAULT_FILE_LIMITS } from '../formats/reading/reading';
import { DEFAULT_SHOP_LIMITS } from '../shop';

/** What each one counts is in src/api/limits.ts, with the limits on requests. */
export const DEFAULT_SERVICE_LIMITS = {
  ...DEFAULT_SHOP_LIMITS,
  ...DEFAULT_FILE_LIMITS,
  workbookRows: 100_000,
  // A year by the hour.
  buckets: 10_000,
  whatIfChanges: 100,
  whatIfSearchMs: 5000,
  whatIfTimeMs: 60_000,
  // A search is repeated one thread after another, so this allows for a minute's search on ten.
  replayTimeMs: 600_000,
  adviceRequests: 5,
  adviceOperations: 10_000,
  advicePlans: 100_000,
  threadMemoryMb: 2048,
};

export type ServiceLimits = Readonly<typeof DEFAULT_SERVICE_LIMITS>;
