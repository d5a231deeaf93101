// What falls due as time passes with no report.
import { Memo } from '../memo';
import type { NewEvent } from '../model/events';
import type { Placement } from '../model/plan';
import type { JobState, ShopState } from '../model/state';
import { type Instant, toSeconds } from '../model/time';
import { markFinishOverdue } from '../log/evolve-reports';
import { jobEnd } from '../plans/placements';
import { extendedEstimate } from '../policy';
import { type MachineTime, outagesOf, stopOf } from './outages';
import { hasUnstartedWork, type JobProgress, type Progress, progressAt } from './progress';
import { reportedRuns } from './reported-runs';

export interface Due {
  readonly at: Instant;
  /** The first second at which it is recorded. What is expected at `at` is overdue only once now is past that. */
  readonly recordedFrom: Instant;
  readonly event: () => NewEvent;
}

const nextDue = new Memo<ShopState, Instant | null>();

/** The first second at which catching up records anything. Null where only a command can move the clock. */
export function nextDueAt(state: ShopState): Instant | null {
  return state.archived || state.settings.clock === 'EVENT' ? null : quietUntil(state);
}

/** The same, on either clock. */
export function quietUntil(state: ShopState): Instant | null {
  let at = nextDue.get(state);
  if (at === undefined) {
    const progress = progressAt(state, state.now);
    let first = firstDue(progress)?.recordedFrom ?? Infinity;
    for (const job of progress.jobs.values())
      first = Math.min(first, doneAt(job, job.job.definition.operations.length) ?? first);
    at = first === Infinity ? null : first;
    nextDue.set(state, at);
  }
  return at;
}

/** Completions apart, since they change no plan. */
export function firstDue(progress: Progress): Due | null {
  const all = [...overdueEstimates(progress), ...overdueStarts(progress), ...dueSearches(progress)];
  return all.reduce<Due | null>((first, due) => (first && first.recordedFrom <= due.recordedFrom ? first : due), null);
}

/** When a job's first `count` steps will be done with no further report. */
function doneAt({ certain, expected, runs }: JobProgress, count: number): Instant | null {
  if (certain < count) return null;
  return Math.max(jobEnd(expected.slice(0, count)), runs.length === 0 ? expected[0].start + 1 : -Infinity);
}

export function overdueEstimates(progress: Progress): Due[] {
  return [
    ...[...progress.machines.values()].flatMap((time) => overdueRepair(progress, time)),
    ...overdueFinishes(progress),
  ];
}

function overdueRepair({ state }: Progress, { machine, stop }: MachineTime): Due[] {
  if (stop === null || machine.retiredAt !== null) return [];
  const at = stop.shortUntil ?? stop.expectedBackAt;
  const event = (): NewEvent => {
    const [outage] = outagesOf(machine.reports).slice(-1);
    const data = {
      machineId: machine.definition.id,
      expectedBackAt: stopOf(outage, at, state.settings).expectedBackAt,
    };
    return { type: stop.shortUntil === null ? 'RepairOverdue' : 'BreakdownConfirmed', data };
  };
  return [{ at, recordedFrom: at + 1, event }];
}

function overdueFinishes(progress: Progress): Due[] {
  const tolerance = toSeconds(progress.state.settings.toleranceMinutes);
  const due: Due[] = [];
  for (const { job, reported } of progress.jobs.values()) {
    for (let step = 0; step < reported.length; step++) {
      const { run, finishExpectedAt } = reported[step];
      // Interrupted work is waiting for a repair, which falls due by itself.
      if (finishExpectedAt === null || run.status === 'INTERRUPTED') continue;
      due.push(overdueFinish(progress, job, step, finishExpectedAt + tolerance));
    }
  }
  return due;
}

function overdueFinish(progress: Progress, job: JobState, step: number, at: Instant): Due {
  const event = (): NewEvent => {
    const extended = markFinishOverdue(job, job.definition.operations[step].id, at);
    const { jobId, operationId, machineId, end } = reportedRuns(progress, extended)[step].run;
    return { type: 'FinishOverdue', data: { jobId, operationId, machineId, expectedEndAt: end } };
  };
  return { at, recordedFrom: at + 1, event };
}

/** A free machine whose next operation is ready, and has not been reported to start. The whole machine is put back. */
export function overdueStarts(progress: Progress): Due[] {
  const { state, machines, now } = progress;
  if (state.settings.progress !== 'REPORTED') return [];
  const tolerance = toSeconds(state.settings.toleranceMinutes);

  return nextStarts(progress).flatMap(({ jobId, operationId, machineId, start }): Due[] => {
    const time = machines.get(machineId);
    if (time === undefined || time.stop !== null) return [];
    const { lateStart } = time.machine;
    const planned = Math.max(start, lateStart?.expectedAt ?? start);
    const since = lateStart?.since ?? planned;
    const event = (): NewEvent => {
      let expectedStartAt = extendedEstimate(since, planned);
      while (expectedStartAt <= now) expectedStartAt = extendedEstimate(since, expectedStartAt);
      return { type: 'StartOverdue', data: { jobId, operationId, machineId, since, expectedStartAt } };
    };
    return [{ at: planned + tolerance, recordedFrom: planned + tolerance + 1, event }];
  });
}

/** The next operation of each machine that runs nothing, where that operation waits for nothing else. */
function nextStarts({ state, jobs }: Progress): Placement[] {
  const busy = new Set<string>();
  const firstReady = new Map<string, Placement>();
  for (const { job, runs, expected } of jobs.values()) {
    let canGoOn = runs.length > 0 || job.definition.after.every((id) => !state.jobs.has(id));
    for (const { status, machineId } of runs) {
      if (status === 'DONE') continue;
      busy.add(machineId);
      canGoOn = false;
    }
    if (!canGoOn || expected.length <= runs.length) continue;
    const slot = expected[runs.length];
    if (slot.start <= (firstReady.get(slot.machineId)?.start ?? Infinity)) firstReady.set(slot.machineId, slot);
  }
  for (const machineId of busy) firstReady.delete(machineId);

  const lastStart = Math.max(...[...firstReady.values()].map(({ start }) => start));
  for (const { runs, expected } of jobs.values()) {
    for (let step = runs.length; step < expected.length && expected[step].start < lastStart; step++) {
      const { machineId, start } = expected[step];
      if (start < (firstReady.get(machineId)?.start ?? start)) firstReady.delete(machineId);
    }
  }
  return [...firstReady.values()];
}

export function dueSearches(progress: Progress): Due[] {
  const request = (by: 'PERIOD' | 'PARTIAL_SCHEDULE', at: Instant | null): Due[] =>
    at === null
      ? []
      : [
          {
            at,
            recordedFrom: at,
            event: () => ({ type: 'SearchRequested', data: { by, timeLimitMs: null, note: null } }),
          },
        ];
  return [
    ...request('PERIOD', progress.state.heldSearch?.until ?? null),
    ...request('PARTIAL_SCHEDULE', searchedPartEnd(progress)),
  ];
}

/** Null where it hangs on a report, or there is no work left to search. */
function searchedPartEnd({ state, jobs }: Progress): Instant | null {
  if (state.searchedUpTo === null || ![...jobs.values()].some(hasUnstartedWork)) return null;
  let end = state.now;
  for (const [jobId, operationId] of state.searchedUpTo) {
    const job = jobs.get(jobId);
    const count = (job?.expected.findIndex((slot) => slot.operationId === operationId) ?? -1) + 1;
    if (job === undefined || count === 0) continue;
    const at = doneAt(job, count);
    if (at === null) return null;
    end = Math.max(end, at);
  }
  return end;
}
