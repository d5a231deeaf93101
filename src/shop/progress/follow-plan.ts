// Walks the plan in order of start. An operation that no report speaks of is taken to start as planned, or as soon
// after as the facts allow: behind its job's previous step, its machine's previous work, and any breakdown.
import type { OperationDefinition } from '../model/definitions';
import type { Placement } from '../model/plan';
import type { JobState, Run } from '../model/state';
import { type Instant, toSeconds } from '../model/time';
import {
  byStart,
  findPlacement,
  NO_PAUSES,
  placementsOf,
  placementsOfJob,
  planInForce,
  spansOf,
} from '../plans/placements';
import { overlaps } from '../calendar/windows';
import { secondsOf } from '../routing';
import { type Earliest, MachineLane } from './machine-lane';
import type { MachineTime } from './outages';
import type { JobProgress } from './progress';
import { isForgotten, machineTimeOf, type Moment, type ReportedRun, reportedRuns } from './reported-runs';
import { pausesUntil, workingTimeOf } from './run-times';

interface Track extends JobProgress {
  readonly placements: readonly Placement[];
  readonly runs: Run[];
  readonly expected: Placement[];
  certain: number;
  /** When the next step can start. */
  readyAt: Instant;
}

export function followPlan(moment: Moment, assumedUntil: Instant): ReadonlyMap<string, JobProgress> {
  return new PlanWalk(moment, assumedUntil).walk();
}

class PlanWalk {
  private readonly tracks = new Map<string, Track>();
  private readonly lanes = new Map<string, MachineLane>();
  private readonly toleranceSeconds: number;

  constructor(
    private readonly moment: Moment,
    private readonly assumedUntil: Instant,
  ) {
    const { state } = moment;
    this.toleranceSeconds = toSeconds(state.settings.toleranceMinutes);
    for (const [id, job] of state.jobs) this.tracks.set(id, this.newTrack(job));
    for (const runs of state.closedOffPlan.values()) {
      for (const run of runs) if (run.startedAt !== null) this.lane(run.machineId).addReported(run, undefined);
    }
  }

  walk(): ReadonlyMap<string, JobProgress> {
    for (const placed of this.inPlannedOrder()) {
      const track = this.tracks.get(placed.jobId);
      if (track === undefined) this.passClosedJob(placed);
      else this.advanceThrough(track, placed.operationId);
    }
    for (const track of this.tracks.values()) this.advance(track, track.reported.length);
    return this.tracks;
  }

  private newTrack(job: JobState): Track {
    const placements = placementsOfJob(this.moment.state, job);
    const reported = reportedRuns(this.moment, job);
    reported.forEach(({ run, startIsReported }, step) => {
      if (startIsReported) this.lane(run.machineId).addReported(run, findPlacement(placements, run.operationId, step));
    });
    return { job, placements, reported, runs: [], expected: [], certain: 0, readyAt: -Infinity };
  }

  private inPlannedOrder(): readonly Placement[] {
    const { state } = this.moment;
    const planned = placementsOf(planInForce(state));
    const standingIn = [...state.jobs.values()].filter(({ standIns }) => standIns !== null);
    if (standingIn.length === 0) return planned;
    const others = planned.filter(({ jobId }) => !state.jobs.get(jobId)?.standIns);
    return [...others, ...standingIn.flatMap(({ standIns }) => standIns ?? [])].sort(byStart);
  }

  private passClosedJob(placed: Placement): void {
    const run = findPlacement(this.moment.state.closedOffPlan.get(placed.jobId) ?? [], placed.operationId);
    if (run?.machineId === placed.machineId) this.lane(run.machineId).pass(placed, run.end, true);
  }

  private advanceThrough(track: Track, operationId: string): void {
    const { operations } = track.job.definition;
    const next = track.expected.length;
    const step = operations.at(next)?.id === operationId ? next : operations.findIndex(({ id }) => id === operationId);
    this.advance(track, step + 1);
  }

  /** Works out the job's first `count` steps, stopping short at one that neither a report nor the plan has. */
  private advance(track: Track, count: number): void {
    for (let step = track.expected.length; step < count; step++) {
      const operation = track.job.definition.operations[step];
      const placed = findPlacement(track.placements, operation.id, step);
      if (step < track.reported.length) {
        this.takeReported(track, operation, track.reported[step], placed);
        continue;
      }
      const ready = step === 0 ? this.partsReady(track) : { at: track.readyAt, certain: track.certain === step };
      if (placed === undefined || ready === null) return;
      this.takePlanned(track, operation, placed, ready);
    }
  }

  /** Null where a job that this one waits for is not planned to its end. */
  private partsReady({ job }: Track): Earliest | null {
    let at = -Infinity;
    let certain = true;
    for (const partId of job.definition.after) {
      const part = this.tracks.get(partId);
      if (part === undefined) {
        at = Math.max(at, job.partsReady.find(([id]) => id === partId)?.[1] ?? at);
        continue;
      }
      const count = part.job.definition.operations.length;
      this.advance(part, count);
      if (part.expected.length < count) return null;
      at = Math.max(at, part.readyAt);
      certain &&= part.certain === count;
    }
    return { at, certain };
  }

  private takeReported(
    track: Track,
    operation: OperationDefinition,
    reported: ReportedRun,
    placed: Placement | undefined,
  ): void {
    let { run } = reported;
    const done = run.status === 'DONE';
    if (placed?.machineId === run.machineId) {
      const lane = this.lane(run.machineId);
      const freeAt = lane.freeFor(placed).at;
      if (done && !reported.startIsReported && run.startedAt !== null && freeAt > run.start && freeAt < run.end) {
        const pauses = pausesUntil(machineTimeOf(this.moment, run.machineId).workable, freeAt, run.end, secondsOf(run));
        run = { ...run, start: freeAt, startedAt: freeAt, pauses };
      }
      lane.pass(placed, run.end, done);
    }
    track.runs.push(run);
    this.extend(track, operation, run, done);
  }

  private takePlanned(track: Track, operation: OperationDefinition, placed: Placement, ready: Earliest): void {
    const { now } = this.moment;
    const time = machineTimeOf(this.moment, placed.machineId);
    const lane = this.lane(placed.machineId);
    const seconds = secondsOf(placed);
    const earliest = lane.earliestStart(placed, ready, this.toleranceSeconds, (at) =>
      firstStart(time, placed, operation, at),
    );
    const slot = slotFrom(time, placed, operation, earliest.at, now);

    // Nothing ends on a machine that is down, and nothing starts there, until its repair is reported.
    const heldByStop = time.stop !== null && (seconds > 0 ? slot.end : slot.end + 1) > time.stop.from;
    const assumable = earliest.certain && slot.start < this.assumedUntil;
    const follows = track.runs.length === track.expected.length;
    const instant = seconds === 0 && track.runs.length > 0 && slot.start === now && !heldByStop;
    if (assumable && follows && (slot.start < now || instant)) {
      const status = heldByStop ? 'INTERRUPTED' : slot.end <= now ? 'DONE' : 'RUNNING';
      track.runs.push({ ...slot, status, startedAt: slot.start, assumed: true, plannedStart: placed.start });
    }
    const certain = assumable && !heldByStop;
    lane.pass(placed, slot.end, certain);
    this.extend(track, operation, track.runs.at(track.expected.length) ?? slot, certain);
  }

  private extend(track: Track, operation: OperationDefinition, slot: Placement, certain: boolean): void {
    if (certain && track.certain === track.expected.length) track.certain++;
    track.expected.push(slot);
    track.readyAt = Math.max(track.readyAt, slot.end + operation.waitSeconds);
  }

  private lane(machineId: string): MachineLane {
    let lane = this.lanes.get(machineId);
    if (lane === undefined) this.lanes.set(machineId, (lane = new MachineLane()));
    return lane;
  }
}

/** The first instant from `at` on at which the machine can begin the operation. */
function firstStart(time: MachineTime, placed: Placement, { pausable }: OperationDefinition, at: Instant): Instant {
  const outage = time.outages.findLast(({ from }) => from <= at);
  const upAt = Math.max(at, outage?.to ?? at);
  const seconds = secondsOf(placed);
  if (upAt === placed.start || seconds === 0) return upAt;
  return (pausable ? null : time.hours.firstUnbroken(upAt, seconds)) ?? time.workable.nextOpen(upAt);
}

function slotFrom(
  time: MachineTime,
  placed: Placement,
  operation: OperationDefinition,
  start: Instant,
  now: Instant,
): Placement {
  if (start === placed.start) {
    // Any change of the calendar revises the plan, so work that is still to come and clear of outages stands as it is.
    const lastOutageEnd = time.outages.at(-1)?.to ?? -Infinity;
    if (placed.status === 'PLANNED' && start >= now && start >= lastOutageEnd) return placed;
    const isHit = (): boolean => spansOf(placed).some((span) => time.outages.some((outage) => overlaps(span, outage)));
    if (isForgotten(time, placed) && !isHit()) return placed;
  }
  const seconds = secondsOf(placed);
  const timeline = operation.pausable ? time.workable : workingTimeOf(time, start, seconds, false);
  const end = timeline.endOf(start, seconds);
  const pauses = end - start === seconds ? NO_PAUSES : timeline.closed({ from: start, to: end });
  const { jobId, operationId, machineId, setupSeconds, workSeconds } = placed;
  return { jobId, operationId, machineId, start, end, setupSeconds, workSeconds, pauses, status: 'PLANNED' };
}
