// The log and the decisions have no bound, so they are turned into rows one event at a time.
import { subjectsOf, summarize, type ShopEvent, type ShopState } from '../../shop';
import { at, inMinutes, type Value } from '../writing/sheet';

interface LogTable {
  readonly name: string;
  readonly headers: readonly string[];
  /** Null for an event that the table leaves out. */
  rowOf(event: ShopEvent, shop: Pick<ShopState, 'timeZone' | 'machines'>): Value[] | null;
}

const MOST_SUBJECTS = 20;

export const EVENTS_TABLE: LogTable = {
  name: 'Events',
  headers: ['Position', 'Type', 'Occurred', 'Recorded', 'Actor', 'Machines', 'Jobs', 'Summary'],
  rowOf(event, { timeZone, machines }) {
    const { machineIds, jobIds } = subjectsOf(event);
    const recorded = Math.floor(event.recordedAtMs / 1000);
    return [
      event.position,
      event.type,
      at(event.occurredAt),
      at(recorded),
      event.actor,
      listOf([...machineIds]),
      listOf([...jobIds]),
      summarize(event, timeZone, machines),
    ];
  },
};

export const DECISIONS_TABLE: LogTable = {
  name: 'Decisions',
  headers: [
    'Position',
    'Decided',
    'Method',
    'Outcome',
    'Version',
    'Triggers',
    'Moved operations',
    'Total shift (min)',
    'Makespan (min)',
    'Mean tardiness (min)',
    'Late jobs',
    'Compute (ms)',
    'Actor',
    'Reason',
  ],
  rowOf(event) {
    if (event.type !== 'DecisionMade') return null;
    const { method, outcome, version, triggers, result, candidates, computeMs, reason } = event.data;
    const metrics = result?.metrics ?? candidates.find(({ chosen }) => chosen)?.metrics;
    const minutes = (seconds: number | null | undefined): Value => (seconds == null ? null : inMinutes(seconds));
    return [
      ...[event.position, at(event.now), method, outcome, version, listOf(triggers.map(String))],
      ...[result?.movedCount ?? null, minutes(result?.totalShiftSeconds)],
      ...[minutes(metrics?.makespanSeconds), minutes(metrics?.meanTardinessSeconds), metrics?.tardyJobs ?? null],
      ...[Number(computeMs.toFixed(1)), event.actor, reason],
    ];
  },
};

function listOf(ids: readonly string[]): string {
  const more = ids.length > MOST_SUBJECTS ? ` and ${ids.length - MOST_SUBJECTS} more` : '';
  return ids.slice(0, MOST_SUBJECTS).join(' | ') + more;
}
