import { Refusal, type EventOf, type Method, type Outcome, type ShopEvent } from '../../shop';
import { isOrdinal } from '../../store/database';
import { decisionPositions, type DecisionRange } from '../../store/projections/decisions';
import { termsOf } from '../../store/projections/event-index';
import { PositionSet } from '../../store/projections/position-set';
import type { Past } from '../log/past';
import { checkEventTypes, findPositions, numberList, type Condition } from './events';
import { pageOf, type Page, type PageRequest } from './paging';

export type DecisionEvent = EventOf<'DecisionMade'>;

/** A decision must pass every filter that is given. Its triggers' machines, jobs and actors count as its own. */
export interface DecisionFilter extends DecisionRange {
  readonly triggerTypes?: readonly string[] | null;
  readonly machineId?: string | null;
  readonly jobId?: string | null;
  readonly methods?: readonly Method[] | null;
  readonly outcomes?: readonly Outcome[] | null;
  readonly actor?: string | null;
}

export function isDecision(event: ShopEvent): event is DecisionEvent {
  return event.type === 'DecisionMade';
}

export async function decisionsAt(past: Past, positions: readonly number[]): Promise<DecisionEvent[]> {
  return (await past.log.eventsAt(positions)).filter(isDecision);
}

export async function pageOfDecisions(
  past: Past,
  filter: DecisionFilter,
  request: PageRequest,
): Promise<Page<DecisionEvent>> {
  const inRange = await positionsInRange(past, filter);
  const found = await findPositions(past, conditionsOf(filter));
  const positions = inRange === null ? found : (found?.intersect(inRange) ?? inRange);
  const load = (entries: number[]): Promise<DecisionEvent[]> => decisionsAt(past, entries);
  return pageOf({ name: 'decisions', load, ...numberList(positions, past.position) }, request);
}

/** A job's own events have one of these, and so have the decisions that it led to or that changed its work. */
export function concerningJob(jobId: string): Condition {
  return [`job:${jobId}`, `triggerJob:${jobId}`, `dropped:${jobId}`];
}

async function positionsInRange(past: Past, range: DecisionRange): Promise<PositionSet | null> {
  const { from, to, triggerPosition } = range;
  if (from != null && to != null && from > to) {
    throw Refusal.because('BAD_USER_INPUT', `${from.toISOString()} is after "to", ${to.toISOString()}.`, 'from');
  }
  if (triggerPosition != null && !isOrdinal(triggerPosition)) return new PositionSet();
  if (from == null && to == null && triggerPosition == null) return null;
  return PositionSet.of(await past.history((tables) => decisionPositions(tables, past.shopId, range)));
}

function conditionsOf({ triggerTypes, machineId, jobId, methods, outcomes, actor }: DecisionFilter): Condition[] {
  const conditions: Condition[] = [['type:DecisionMade']];
  if (triggerTypes != null) conditions.push(termsOf('trigger', checkEventTypes(triggerTypes, 'triggerTypes')));
  if (machineId != null) conditions.push([`machine:${machineId}`, `triggerMachine:${machineId}`]);
  if (jobId != null) conditions.push(concerningJob(jobId));
  if (methods != null) conditions.push(termsOf('method', methods));
  if (outcomes != null) conditions.push(termsOf('outcome', outcomes));
  if (actor != null) conditions.push([`actor:${actor}`, `triggerActor:${actor}`]);
  return conditions;
}
