// The runs that a job's reports vouch for. Times that no report gives come from the plan in an AS_PLANNED shop,
// and are otherwise worked back from the reports, so that they do not depend on the order in which those arrived.
import type { Timeline } from '../calendar/timeline';
import { Memo } from '../memo';
import type { OperationDefinition } from '../model/definitions';
import type { Placement } from '../model/plan';
import type { JobState, Run, ShopState } from '../model/state';
import { type Instant, toSeconds } from '../model/time';
import { findPlacement, placementsOfJob, sameSlot } from '../plans/placements';
import { extendedEstimate } from '../policy';
import { anyMachineFor, remainingDurationOn, secondsOf } from '../routing';
import { factsOf, type OperationFacts } from './operation-facts';
import type { MachineTime } from './outages';
import { pausesUntil, workingTimeOf } from './run-times';

export interface Moment {
  readonly state: ShopState;
  readonly now: Instant;
  readonly machines: ReadonlyMap<string, MachineTime>;
}

export interface ReportedRun {
  readonly run: Run;
  /** Whether a report gives its start. */
  readonly startIsReported: boolean;
  /** While its finish has yet to be reported: when that is expected, which may have passed. */
  readonly finishExpectedAt: Instant | null;
}

interface Step {
  readonly job: JobState;
  readonly operation: OperationDefinition;
  readonly facts: OperationFacts;
  readonly placed: Placement | undefined;
}

interface KnownRuns {
  readonly settings: ShopState['settings'];
  readonly placements: readonly Placement[];
  /** Of each run's machine. The list is a new one whenever that machine's time has changed in any way. */
  readonly outages: readonly MachineTime['outages'][];
  readonly runs: readonly ReportedRun[];
}

const known = new Memo<JobState, KnownRuns>();

export function machineTimeOf({ machines }: Moment, machineId: string): MachineTime {
  const time = machines.get(machineId);
  if (time === undefined) throw new Error(`The shop has no machine "${machineId}".`);
  return time;
}

/** A report changes one job, so the runs of the others are kept for as long as all that they rest on is the same. */
export function reportedRuns(moment: Moment, job: JobState): readonly ReportedRun[] {
  if (job.reports.length === 0) return [];
  const { settings } = moment.state;
  const placements = placementsOfJob(moment.state, job);
  const last = known.get(job);
  const stillHolds = ({ run, finishExpectedAt }: ReportedRun, step: number): boolean =>
    machineTimeOf(moment, run.machineId).outages === last?.outages[step] &&
    (finishExpectedAt === null || (finishExpectedAt === run.end && moment.now <= run.end));
  if (last?.settings === settings && last.placements === placements && last.runs.every(stillHolds)) return last.runs;

  const runs = workOutRuns(moment, job, placements);
  const outages = runs.map(({ run }) => machineTimeOf(moment, run.machineId).outages);
  known.set(job, { settings, placements, outages, runs });
  return runs;
}

function workOutRuns(moment: Moment, job: JobState, placements: readonly Placement[]): ReportedRun[] {
  const steps = factsOf(job).map((facts, index): Step => {
    const operation = job.definition.operations[index];
    return { job, operation, facts, placed: findPlacement(placements, operation.id, index) };
  });

  let previousEnd = moment.state.startedAt;
  return workedBack(steps).map((latest, index) => {
    const reported = runOf(moment, steps[index], latest, previousEnd);
    // A step that is reported to run on after a later one has no end yet, and its estimate must not move the past.
    previousEnd = reported.run.status === 'DONE' ? reported.run.end : reported.run.start;
    return reported;
  });
}

/** The latest that each step can have run, if every step took its usual time. */
function workedBack(steps: readonly Step[]): { start: Instant; end: Instant }[] {
  const times = [];
  let nextStart = Infinity;
  for (const { job, operation, facts } of steps.toReversed()) {
    const seconds = secondsOf(remainingDurationOn(job, operation, facts.machineId, facts.quantity));
    const end = facts.finishedAt ?? Math.min(facts.doneBy ?? Infinity, nextStart - operation.waitSeconds);
    const fromProgress = facts.remaining && facts.remaining.at - Math.max(0, seconds - facts.remaining.seconds);
    nextStart = facts.startedAt ?? fromProgress ?? end - seconds;
    times.push({ start: nextStart, end });
  }
  return times.reverse();
}

function runOf(
  moment: Moment,
  step: Step,
  latest: { start: Instant; end: Instant },
  previousEnd: Instant,
): ReportedRun {
  const { job, operation, facts, placed } = step;
  const machineId = facts.machineId ?? placed?.machineId ?? anyMachineFor(moment.state.machines, operation);
  const time = machineTimeOf(moment, machineId);
  const { setupSeconds, workSeconds } =
    placed?.machineId === machineId ? placed : remainingDurationOn(job, operation, machineId, facts.quantity);
  const seconds = setupSeconds + workSeconds;

  const startedBy = facts.firstAt ?? facts.doneBy ?? moment.now;
  const asPlanned = moment.state.settings.progress === 'AS_PLANNED';
  const followsPlan = asPlanned && placed !== undefined && placed.start <= startedBy;
  const start =
    facts.startedAt ?? Math.min(startedBy, Math.max(previousEnd, followsPlan ? placed.start : latest.start));
  const timeline =
    facts.startedAt === null && operation.pausable
      ? time.workable
      : workingTimeOf(time, start, seconds, operation.pausable);

  const { doneBy } = facts;
  const assumedEnd = followsPlan ? expectedEnd(moment.state, step, timeline, start, seconds) : latest.end;
  const doneAt =
    facts.finishedAt ?? (doneBy === null ? null : Math.min(doneBy, Math.max(assumedEnd, facts.remaining?.at ?? start)));
  const finishExpectedAt = doneAt === null ? expectedEnd(moment.state, step, timeline, start, seconds) : null;
  const end = doneAt ?? Math.max(finishExpectedAt ?? start, moment.now, time.stop ? outageEnd(time) : start);

  const run: Run = {
    jobId: job.definition.id,
    operationId: operation.id,
    machineId,
    start,
    end,
    setupSeconds,
    workSeconds,
    pauses: pausesUntil(timeline, start, end, seconds),
    status: doneAt !== null ? 'DONE' : time.stop ? 'INTERRUPTED' : 'RUNNING',
    startedAt: facts.startedAt ?? (asPlanned ? start : null),
    assumed: facts.finishedAt === null && doneBy !== null,
    plannedStart: job.promised.find(([operationId]) => operationId === operation.id)?.[2] ?? null,
  };
  const keepsPauses =
    placed !== undefined && isForgotten(time, placed) && sameSlot({ ...run, pauses: placed.pauses }, placed);
  return {
    run: keepsPauses ? { ...run, pauses: placed.pauses } : run,
    startIsReported: facts.startedAt !== null,
    finishExpectedAt,
  };
}

/** Whether the machine's reports from that time have been dropped, so that the placement knows more than they do. */
export function isForgotten({ machine }: MachineTime, placed: Placement): boolean {
  return placed.status === 'DONE' && placed.start < (machine.forgottenUntil ?? -Infinity);
}

/** By its latest progress, with each extension that has been recorded since. */
function expectedEnd(
  state: ShopState,
  { job, operation, facts }: Step,
  timeline: Timeline,
  start: Instant,
  seconds: number,
): Instant {
  let end = facts.remaining
    ? timeline.endOf(facts.remaining.at, facts.remaining.seconds)
    : timeline.endOf(start, seconds);
  const overdueAt = job.overdue.find(([operationId]) => operationId === operation.id)?.[1] ?? -Infinity;
  while (end + toSeconds(state.settings.toleranceMinutes) <= overdueAt) {
    const worked = timeline.openSeconds({ from: start, to: end });
    end = timeline.endOf(end, extendedEstimate(0, worked) - worked);
  }
  return end;
}

function outageEnd({ outages }: MachineTime): Instant {
  return outages[outages.length - 1].to;
}
