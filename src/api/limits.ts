import { DEFAULT_SHOP_LIMITS, Refusal } from '../service';
import type * as model from '../shop';

interface Limit {
  readonly default: number;
  readonly description: string;
}

const MEGABYTE = 1024 * 1024;

const REQUEST_LIMITS = {
  bodyBytes: { default: 32 * MEGABYTE, description: 'Bytes in a request body or a socket message' },
  queryLength: { default: 1_000_000, description: 'Characters in a GraphQL document, not counting its variables' },
  tokens: { default: 50_000, description: 'Tokens in a GraphQL document' },
  depth: { default: 15, description: 'Levels of fields in an operation' },
  aliases: { default: 100, description: 'Aliases in an operation' },
  cost: { default: 1_000_000, description: 'Estimated cost of an operation, worked out before it runs' },
  resultRows: { default: 300_000, description: 'Items in all the lists of one answer, counted as it runs' },
  pageSize: { default: 100, description: 'Items in a page of a connection' },
  calendarDays: { default: 732, description: "Days in a range of a machine's open or closed hours" },
  batchSize: { default: 1000, description: 'Events in one POST /events' },
  subscriptionsPerSocket: { default: 100, description: 'Operations running at once on one socket' },
  unsentBytes: { default: 64 * MEGABYTE, description: 'Bytes that may wait for a socket whose client is not reading' },
  requestsPerSecond: { default: 5000, description: 'HTTP requests and socket operations of one caller, per server' },
} satisfies Record<string, Limit>;

/** The shop holds these itself, so they are given to the service as well. */
const SHOP_LIMITS: Record<keyof model.ShopLimits, Limit> = {
  openOperations: { default: DEFAULT_SHOP_LIMITS.openOperations, description: 'Operations of open jobs in one shop' },
  machines: { default: DEFAULT_SHOP_LIMITS.machines, description: 'Machines in one shop' },
  searchTimeMs: { default: DEFAULT_SHOP_LIMITS.searchTimeMs, description: 'Milliseconds that one search may be given' },
  nameLength: { default: DEFAULT_SHOP_LIMITS.nameLength, description: 'Characters in an id, a name or a family' },
  noteLength: { default: DEFAULT_SHOP_LIMITS.noteLength, description: 'Characters in a note' },
};

/** Every limit that can be set. The flags of `serve` and the table in docs/limits.md follow from it. */
export const LIMITS = { ...REQUEST_LIMITS, ...SHOP_LIMITS };

export type LimitName = keyof typeof LIMITS;

export type Limits = Readonly<Record<LimitName, number>>;

export const DEFAULT_LIMITS = Object.fromEntries(
  Object.entries(LIMITS).map(([name, limit]) => [name, limit.default]),
) as Limits;

/** `found` says what went past the limit, as a sentence with no full stop. */
export function describeLimit(limits: Limits, name: LimitName, found: string): string {
  return `${found}: the limit ${name} is ${limits[name]}.`;
}

export function limitExceeded(limits: Limits, name: LimitName, found: string, where: string | null = null): Refusal {
  return Refusal.because('LIMIT_EXCEEDED', describeLimit(limits, name, found), where);
}
