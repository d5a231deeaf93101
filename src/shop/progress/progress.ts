// The present of a shop: what has started, and when everything is expected to run if the plan's order is kept.
import { Memo } from '../memo';
import type { Placement } from '../model/plan';
import type { JobState, Run, ShopState } from '../model/state';
import type { Instant } from '../model/time';
import { Fleet } from '../routing';
import { followPlan } from './follow-plan';
import { machineTimeAt } from './outages';
import type { Moment, ReportedRun } from './reported-runs';

export interface JobProgress {
  readonly job: JobState;
  readonly reported: readonly ReportedRun[];
  /** The operations that have started. They are always the first of the routing. */
  readonly runs: readonly Run[];
  /** The runs, and then the unstarted operations as far as the plan holds them. */
  readonly expected: readonly Placement[];
  /** How many of those will be done in time with no further report. */
  readonly certain: number;
}

export interface Progress extends Moment {
  /** In the order of the state's jobs. */
  readonly jobs: ReadonlyMap<string, JobProgress>;
}

const latest = new Memo<ShopState, Progress>();

export function progressAt(state: ShopState, now: Instant): Progress {
  let progress = latest.get(state);
  if (progress?.now !== now) {
    const assumedUntil = state.settings.progress === 'AS_PLANNED' ? Infinity : (state.assumedUntil ?? -Infinity);
    progress = progressAssuming(state, now, assumedUntil);
    latest.set(state, progress);
  }
  return progress;
}

/** With no start assumed from `assumedUntil` on. */
export function progressAssuming(state: ShopState, now: Instant, assumedUntil: Instant): Progress {
  const machines = new Map([...state.machines].map(([id, machine]) => [id, machineTimeAt(state, machine, now)]));
  const moment = { state, now, machines };
  return { ...moment, jobs: followPlan(moment, assumedUntil) };
}

export function isComplete({ job, runs }: JobProgress): boolean {
  return runs.length === job.definition.operations.length && runs.every(({ status }) => status === 'DONE');
}

export function hasUnstartedWork({ job, runs }: JobProgress): boolean {
  return runs.length < job.definition.operations.length;
}

/** The jobs with an unstarted step that no machine in service can do, as when a late report undoes work on a retired one. */
export function strandedJobs({ state, jobs }: Progress): string[] {
  const fleet = new Fleet(state.machines);
  const isStranded = ({ job, runs }: JobProgress): boolean =>
    job.definition.operations.some(
      (operation, step) => step >= runs.length && fleet.machinesFor(operation).length === 0,
    );
  return [...jobs].filter(([, job]) => isStranded(job)).map(([id]) => id);
}

/** The jobs that are on hold or stranded, and the unstarted ones that wait for them. */
export function heldJobs(progress: Progress): ReadonlySet<string> {
  const { state, jobs } = progress;
  const held = new Set(strandedJobs(progress));
  for (const [id, { held: onHold }] of state.jobs) if (onHold) held.add(id);
  if (held.size === 0) return held;

  const waitingFor = new Map<string, string[]>();
  for (const [id, { job, runs }] of jobs) {
    if (runs.length > 0) continue;
    for (const part of job.definition.after) waitingFor.set(part, [...(waitingFor.get(part) ?? []), id]);
  }
  // A set visits what is added to it on the way.
  for (const id of held) for (const waiting of waitingFor.get(id) ?? []) held.add(waiting);
  return held;
}
