import { graphql, type ResultOf } from '../api/graphql';
import { toInterval, type Interval } from '../time/durations';

export const METRICS = graphql(`
  fragment Metrics on ScheduleMetrics {
    tardyJobs
    meanTardinessMinutes
    endsAt
    utilization
  }
`);

export const PLACEMENT = graphql(`
  fragment Placement on ScheduledOperation {
    jobId
    operationId
    machineId
    startsAt
    endsAt
    setupMinutes
    spans {
      startsAt
      endsAt
    }
  }
`);

export type Metrics = ResultOf<typeof METRICS>;

type Placement = ResultOf<typeof PLACEMENT>;

/** An operation as it is drawn. */
export interface Bar extends Interval {
  readonly key: string;
  readonly jobId: string;
  readonly operationId: string;
  readonly machineId: string;
  readonly setupMinutes: number;
  /** When the machine works on it. One at least. */
  readonly spans: readonly Interval[];
}

export interface Plan {
  /** By key, in order of start. */
  readonly bars: ReadonlyMap<string, Bar>;
  /** The bars of each job, in order. */
  readonly routes: ReadonlyMap<string, readonly Bar[]>;
  readonly extent: Interval | null;
}

/** For each bar that is new or in another place: where it was, or null where it is new. */
export type Moves = ReadonlyMap<string, Bar | null>;

export function barKey({ jobId, operationId }: { jobId: string; operationId: string }): string {
  // No id holds a NUL.
  return `${jobId}\0${operationId}`;
}

export function toPlan(placements: readonly Placement[]): Plan {
  const bars = placements.map(toBar);
  const lastEnd = bars.reduce((last, { to }) => Math.max(last, to), -Infinity);
  return {
    bars: new Map(bars.map((bar) => [bar.key, bar])),
    routes: groupBars(bars, 'jobId'),
    extent: bars.length === 0 ? null : { from: bars[0].from, to: lastEnd },
  };
}

export function groupBars(bars: Iterable<Bar>, by: 'jobId' | 'machineId'): Map<string, Bar[]> {
  const groups = new Map<string, Bar[]>();
  for (const bar of bars) {
    const group = groups.get(bar[by]);
    if (group === undefined) groups.set(bar[by], [bar]);
    else group.push(bar);
  }
  return groups;
}

export function movesBetween(before: Plan | null, after: Plan): Moves {
  const moves = new Map<string, Bar | null>();
  if (before === null) return moves;
  for (const bar of after.bars.values()) {
    const old = before.bars.get(bar.key);
    const stayed = old?.from === bar.from && old.to === bar.to && old.machineId === bar.machineId;
    if (!stayed) moves.set(bar.key, old ?? null);
  }
  return moves;
}

function toBar(placement: Placement): Bar {
  const { jobId, operationId, machineId, setupMinutes } = placement;
  const whole = toInterval(placement);
  const unpaused = placement.spans.every(
    ({ startsAt, endsAt }) => startsAt === placement.startsAt && endsAt === placement.endsAt,
  );
  const spans = unpaused ? [whole] : placement.spans.map(toInterval);
  return { key: barKey(placement), jobId, operationId, machineId, setupMinutes, spans, from: whole.from, to: whole.to };
}
