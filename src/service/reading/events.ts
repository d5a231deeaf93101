import { EVENT_TYPES, Refusal, suggest, type ShopEvent } from '../../shop';
import { EVENT_INDEX, positionsWithAny, termsOf, type Term } from '../../store/projections/event-index';
import type { PositionSet } from '../../store/projections/position-set';
import type { Past } from '../log/past';
import { isOrdinalKey, pageOf, type OrderedList, type Page, type PageRequest } from './paging';

/** An event must pass every filter that is given. */
export interface EventFilter {
  readonly types?: readonly string[] | null;
  readonly machineId?: string | null;
  readonly jobId?: string | null;
  readonly actor?: string | null;
}

export interface EventRange {
  readonly after?: number | null;
  readonly upTo?: number | null;
}

/** Terms of which an event must have one. */
export type Condition = readonly Term[];

const SCAN_SIZE = 100;

export async function pageOfEvents(past: Past, filter: EventFilter, request: PageRequest): Promise<Page<ShopEvent>> {
  const positions = await findPositions(past, conditionsOf(filter));
  const load = (entries: number[]): Promise<ShopEvent[]> => past.log.eventsAt(entries);
  return pageOf({ name: 'events', load, ...numberList(positions, past.position) }, request);
}

export async function* scanEvents(past: Past, filter: EventFilter & EventRange): AsyncGenerator<ShopEvent> {
  const range = past.upTo(Math.min(past.position, filter.upTo ?? Infinity));
  let after = filter.after ?? 0;
  const positions = await findPositions(range, conditionsOf(filter), after);
  while (after < range.position) {
    const events =
      positions === null
        ? (await range.log.eventsAfter(after, range.position)).map(({ event }) => event)
        : await range.log.eventsAt(
            positions.slice({ after, before: range.position + 1, limit: SCAN_SIZE, fromEnd: false }),
          );
    yield* events;
    after = events.at(-1)?.position ?? range.position;
  }
}

/** Null, where there is no condition, stands for every position. The set may hold others outside the range. */
export async function findPositions(
  past: Past,
  conditions: readonly Condition[],
  after = 0,
): Promise<PositionSet | null> {
  let found: PositionSet | null = null;
  for (const terms of conditions) {
    const positions = await past.query(EVENT_INDEX, (tables) =>
      positionsWithAny(tables, past.shopId, terms, { after, upTo: past.position }),
    );
    found = found === null ? positions : positions.intersect(found);
  }
  return found;
}

/** The numbers from 1 to `last`, or those of them that are in a set. */
export function numberList(
  numbers: PositionSet | null,
  last: number,
): Omit<OrderedList<number, number, unknown>, 'name' | 'load'> {
  return {
    isKey: isOrdinalKey,
    keyOf: (number) => number,
    count: () => numbers?.countUpTo(last) ?? last,
    slice({ limit, fromEnd, ...bounds }) {
      const after = bounds.after ?? 0;
      const before = Math.min(bounds.before ?? Infinity, last + 1);
      if (numbers !== null) return numbers.slice({ after, before, limit, fromEnd });
      const length = Math.min(limit, before - after - 1);
      return Array.from({ length }, (_, index) => (fromEnd ? before - 1 - index : after + 1 + index));
    },
  };
}

export function checkEventTypes(types: readonly string[], where: string): readonly string[] {
  const known: readonly string[] = EVENT_TYPES;
  const index = types.findIndex((type) => !known.includes(type));
  if (index < 0) return types;
  const near = suggest(types[index], known);
  const wayOut = near === null ? `The types are ${known.join(', ')}.` : `Did you mean "${near}"?`;
  const message = `There is no type of event ${JSON.stringify(types[index].slice(0, 60))}. ${wayOut}`;
  throw Refusal.because('BAD_USER_INPUT', message, `${where}[${index}]`);
}

function conditionsOf({ types, machineId, jobId, actor }: EventFilter): Condition[] {
  const conditions: Condition[] = [];
  if (types != null) conditions.push(termsOf('type', checkEventTypes(types, 'types')));
  if (machineId != null) conditions.push([`machine:${machineId}`]);
  if (jobId != null) conditions.push([`job:${jobId}`]);
  if (actor != null) conditions.push([`actor:${actor}`]);
  return conditions;
}
