import { graphql, type ResultOf } from '../api/graphql';
import type { Interval } from '../time/durations';

export const METRICS = graphql(`
  fragment Metrics on ScheduleMetrics {
    tardyJobs
    meanTardinessMinutes
    endsAt
    utilization
  }
`);

export const COLUMNS = graphql(`
  fragment Columns on OperationColumns {
    origin
    jobIds
    operationIds
    machineIds
    startSeconds
    endSeconds
    setupSeconds
    pauses {
      index
      startSeconds
      endSeconds
    }
  }
`);

export type Metrics = ResultOf<typeof METRICS>;

export type Columns = ResultOf<typeof COLUMNS>;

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

export function toPlan(columns: Columns): Plan {
  const bars = toBars(columns);

  return {
    bars: new Map(bars.map((bar) => [bar.key, bar])),
    routes: groupBars(bars, 'jobId'),
    extent: bars.length === 0 ? null : { from: bars[0].from, to: endOf(bars) },
  };
}

export function endOf(route: readonly Bar[]): number {
  return route.reduce((last, { to }) => Math.max(last, to), -Infinity);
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

function toBars(columns: Columns): Bar[] {
  if (columns.origin === null) return [];
  const origin = Date.parse(columns.origin);
  const timeOf = (seconds: number): number => origin + seconds * 1000;
  const bars = columns.jobIds.map((jobId, index) => {
    const operationId = columns.operationIds[index];
    const [from, to] = [timeOf(columns.startSeconds[index]), timeOf(columns.endSeconds[index])];
    return {
      key: barKey({ jobId, operationId }),
      jobId,
      operationId,
      machineId: columns.machineIds[index],
      setupMinutes: columns.setupSeconds[index] / 60,
      spans: [{ from, to }],
      from,
      to,
    };
  });
  for (const { index, startSeconds, endSeconds } of columns.pauses) {
    const { spans, to } = bars[index];
    spans[spans.length - 1].to = timeOf(startSeconds);
    spans.push({ from: timeOf(endSeconds), to });
  }
  return bars;
}
