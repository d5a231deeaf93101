import { DAY, HOUR, MINUTE, toDate, type CommandOf, type Instant, type JobView } from '../../shop';
import { chance } from './chance';

const WANTED = { pastSaving: 2, atRisk: 3, lateAsTheyCame: 2 };
const QUARTER_HOUR = 15 * MINUTE;

/** A nearer finish would leave the chart before a visitor has seen it. */
const SOONEST_SECONDS = 3 * HOUR;
const SAFE_SPARE_SECONDS = HOUR;

interface Order {
  readonly id: string;
  readonly dueAt: Instant;
  readonly endsAt: Instant;
  /** If it never queued and no machine closed. */
  readonly earliestEnd: Instant;
}

/**
 * Customers who want an order sooner, or agree to wait. They leave the shop a few late orders and a few close ones,
 * where fixed lead times would give it none on one day of the week and dozens on another.
 */
export function customerCalls(jobs: readonly JobView[], now: Instant): CommandOf<'ChangeJob'>[] {
  const orders = jobs.flatMap((job) => orderOf(job, now) ?? []).sort((a, b) => a.endsAt - b.endsAt);
  const dates = new Map<string, Instant>();
  const ask = (candidates: readonly Order[], count: number, dateFor: (order: Order) => Instant): void => {
    const unasked = candidates.filter(({ id }) => !dates.has(id));
    for (const order of unasked.slice(0, Math.max(0, count))) dates.set(order.id, dateFor(order));
  };

  const late = orders.filter(({ dueAt, endsAt }) => endsAt > dueAt);
  const mostLateFirst = late.toSorted((a, b) => b.endsAt - b.dueAt - (a.endsAt - a.dueAt));
  const longOverdue = late.filter(({ dueAt, endsAt }) => endsAt - dueAt > DAY);
  ask(mostLateFirst, Math.max(longOverdue.length, late.length - WANTED.lateAsTheyCame), withRoom);

  // Any other date might be met by the next search.
  const pastSaving = late.filter(({ id, dueAt, earliestEnd }) => dueAt < earliestEnd && !dates.has(id));
  const onTime = orders.filter(({ dueAt, endsAt }) => endsAt <= dueAt && endsAt > now + SOONEST_SECONDS);
  const leastHeldUp = onTime
    .filter(({ earliestEnd }) => earliestEnd > now + SOONEST_SECONDS)
    .sort((a, b) => a.endsAt - a.earliestEnd - (b.endsAt - b.earliestEnd));
  ask(leastHeldUp, WANTED.pastSaving - pastSaving.length, tooSoon);

  const isClose = ({ id, dueAt, endsAt }: Order): boolean => !dates.has(id) && dueAt - endsAt < SAFE_SPARE_SECONDS;
  ask(
    onTime.filter((order) => !isClose(order)),
    WANTED.atRisk - onTime.filter(isClose).length,
    justInTime,
  );

  return Array.from(dates, ([jobId, dueAt]) => ({ type: 'ChangeJob', jobId, dueAt: toDate(dueAt) }));
}

function withRoom({ id, endsAt }: Order): Instant {
  return Math.ceil(endsAt / HOUR + 4 + 20 * chance('room', id)) * HOUR;
}

function justInTime({ endsAt }: Order): Instant {
  return (Math.ceil(endsAt / QUARTER_HOUR) + 1) * QUARTER_HOUR;
}

function tooSoon({ id, earliestEnd }: Order): Instant {
  return (Math.floor(earliestEnd / QUARTER_HOUR) - 2 - Math.floor(6 * chance('call', id))) * QUARTER_HOUR;
}

/** Null for a visitor's own job, and for one that is in no plan. */
function orderOf({ definition: { id, dueAt }, endsAt, operations }: JobView, now: Instant): Order | null {
  if (!id.startsWith('WO-') || dueAt === null || endsAt === null) return null;
  let ready = now;
  let earliestEnd = now;
  for (const { status, expected, definition } of operations) {
    if (expected === null) continue;
    earliestEnd = status === 'PLANNED' ? ready + expected.workSeconds : expected.end;
    ready = Math.max(now, earliestEnd + definition.waitSeconds);
  }
  return { id, dueAt, endsAt, earliestEnd };
}
