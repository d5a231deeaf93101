import type { Machine } from '../shop/live-shop';
import type { Interval } from '../time/durations';
import { byName } from '../ui/words';
import { endOf, groupBars, type Bar, type Moves, type Plan } from './plan';
import type { Backdrop, JobFacts } from './use-backdrop';

export type Grouping = 'machine' | 'job';

export interface Row {
  /** Of a machine or of a job. */
  readonly id: string;
  readonly bars: readonly Bar[];
}

/** What a chart shows, in times and rows. */
export interface Scene extends Backdrop {
  readonly grouping: Grouping;
  readonly plan: Plan;
  readonly rows: readonly Row[];
  readonly rowOf: (bar: Pick<Bar, 'jobId' | 'machineId'>) => number;
  readonly moves: Moves;
  /** By how many milliseconds each late job misses its due date. */
  readonly lateMs: ReadonlyMap<string, number>;
  readonly now: number;
  readonly selectedJobId: string | null;
  /** The jobs that a search has found. Null with no search. */
  readonly found: ReadonlySet<string> | null;
  readonly machineName: (id: string) => string;
}

/** Where a scene falls on the canvas, in CSS pixels. */
export class Geometry {
  readonly barHeight: number;

  constructor(
    readonly view: Interval,
    readonly width: number,
    readonly height: number,
    readonly rowHeight: number,
    readonly scrollTop: number,
  ) {
    this.barHeight = Math.min(30, rowHeight - 10);
  }

  x(time: number): number {
    return ((time - this.view.from) / (this.view.to - this.view.from)) * this.width;
  }

  timeAt(x: number): number {
    return this.view.from + (x / this.width) * (this.view.to - this.view.from);
  }

  rowTop(row: number): number {
    return row * this.rowHeight - this.scrollTop;
  }

  barTop(row: number): number {
    return Math.round(this.rowTop(row) + (this.rowHeight - this.barHeight) / 2);
  }

  rowAt(y: number): number {
    return Math.floor((y + this.scrollTop) / this.rowHeight);
  }

  /** The rows in sight, each with its index. */
  visible(rows: readonly Row[]): [Row, number][] {
    const first = Math.max(0, this.rowAt(0));
    return rows.slice(first, this.rowAt(this.height) + 1).map((row, index) => [row, first + index]);
  }

  shows({ from, to }: Interval): boolean {
    return to >= this.view.from && from <= this.view.to;
  }
}

export function machineRows(plan: Plan, machines: readonly Machine[]): Row[] {
  const bars = groupBars(plan.bars.values(), 'machineId');
  return machines
    .filter(({ id, retiredAt }) => retiredAt === null || bars.has(id))
    .map(({ id }) => ({ id, bars: bars.get(id) ?? [] }));
}

/** By due date, which no new version changes, so the rows stay where they are. */
export function jobRows(plan: Plan, jobs: ReadonlyMap<string, JobFacts>): Row[] {
  const due = (id: string): number => jobs.get(id)?.dueAt ?? Number.MAX_SAFE_INTEGER;
  return Array.from(plan.routes, ([id, bars]) => ({ id, bars })).sort(
    (a, b) => due(a.id) - due(b.id) || byName(a.id, b.id),
  );
}

export function latenessOf(plan: Plan, jobs: ReadonlyMap<string, JobFacts>): Map<string, number> {
  const lateMs = new Map<string, number>();
  for (const [jobId, route] of plan.routes) {
    const late = endOf(route) - (jobs.get(jobId)?.dueAt ?? Infinity);
    if (late > 0) lateMs.set(jobId, late);
  }
  return lateMs;
}

/** The bar under a point. One too thin to hit counts from a few pixels off. */
export function barAt(scene: Scene, geometry: Geometry, x: number, y: number): Bar | null {
  const bars = scene.rows[geometry.rowAt(y)]?.bars ?? [];
  const within = (slack: number): Bar | undefined =>
    bars.findLast(({ from, to }) => geometry.x(from) - slack <= x && x <= geometry.x(to) + slack);
  return within(0) ?? within(4) ?? null;
}
