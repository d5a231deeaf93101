// Accounts for every second of a job's time in the shop.
import { type Interval, toSeconds } from '../../model/time';
import { formatDuration, formatInstant, listed } from '../../wording/words';
import { NEVER_READY, type Trail } from '../trail';
import { chainOf, type Link } from './chain';
import { type Circumstances, Floor } from './floor';
import { type Cause, type Stretch, stretchOf } from './stretch';

/** A stretch of the job's own time, with the operation that it was on or was waiting to start. */
export interface TimelineEntry extends Stretch {
  readonly operationId: string;
}

export interface Part extends Cause {
  readonly seconds: number;
}

export interface Lateness extends Interval {
  /** False for a job that is cancelled or not planned to its end, which is accounted for as far as it has come. */
  readonly finishes: boolean;
  readonly tardinessSeconds: number;
  /** In order, from `from` to `to` with no gap and no overlap. */
  readonly timeline: readonly TimelineEntry[];
  /** The timeline summed by cause, the largest first. */
  readonly parts: readonly Part[];
  readonly chain: readonly Link[];
  readonly chainCutShort: boolean;
  readonly summary: string;
}

const PARTS_IN_SUMMARY = 4;

export function explainLateness(circumstances: Circumstances): Lateness {
  const { job, state } = circumstances;
  const floor = new Floor(circumstances);
  const timeline = timelineOf(floor, job);
  const finishes = job.status !== 'CANCELLED' && job.visits.every(({ stage }) => stage !== 'UNPLANNED');
  const account = {
    from: job.from,
    to: job.to,
    finishes,
    tardinessSeconds: finishes && job.dueAt !== null ? Math.max(0, job.to - job.dueAt) : 0,
    timeline,
    parts: partsOf(timeline),
    ...chainOf(floor, job, toSeconds(state.settings.toleranceMinutes)),
  };
  return {
    ...account,
    summary: `${standing(circumstances, finishes)} ${largestParts(circumstances, account.parts)}`.trim(),
  };
}

/** Where reports have two steps overlap, the earlier keeps the time that they share. */
function timelineOf(floor: Floor, job: Trail): TimelineEntry[] {
  const timeline: TimelineEntry[] = [];
  let reached = job.from;
  const advance = (to: number): Interval => ({ from: reached, to: (reached = Math.max(reached, to)) });

  job.visits.forEach((visit, index) => {
    const { operationId, readyAt, start, end } = visit;
    const stretches = [
      stretchOf('WAIT', advance(Math.min(readyAt, start))),
      ...floor.waitsOf(job, index, advance(start)),
      ...floor.runOf(visit, advance(end)),
    ];
    for (const stretch of stretches) if (stretch.to > stretch.from) timeline.push({ ...stretch, operationId });
  });
  return timeline;
}

function partsOf(timeline: readonly Stretch[]): Part[] {
  const parts = new Map<string, Part>();
  for (const { use, machineId, otherJobId, position, from, to } of timeline) {
    const key = JSON.stringify([use, machineId, otherJobId, position]);
    parts.set(key, { use, machineId, otherJobId, position, seconds: (parts.get(key)?.seconds ?? 0) + to - from });
  }
  return [...parts.values()].sort((a, b) => b.seconds - a.seconds);
}

function standing({ state, job }: Circumstances, finishes: boolean): string {
  const { jobId, status, dueAt, to } = job;
  if (status === 'CANCELLED') return `${jobId} was cancelled.`;
  if (!finishes) {
    const [part] = job.needs.find(([, readyAt]) => readyAt === NEVER_READY) ?? [];
    if (state.jobs.get(jobId)?.held) return `${jobId} is held, and has no planned finish.`;
    return part === undefined
      ? `${jobId} has yet to be planned.`
      : `${jobId} needs ${part}, which has no planned finish.`;
  }
  if (dueAt === null) return `${jobId} has no due date.`;
  const margin = to === dueAt ? 'just on time' : `${formatDuration(to - dueAt)} ${to > dueAt ? 'late' : 'early'}`;
  return `${jobId} ${status === 'DONE' ? 'finished' : 'is planned to finish'} ${margin}.`;
}

function largestParts(circumstances: Circumstances, parts: readonly Part[]): string {
  const secondsOf = (some: readonly Part[]): number => some.reduce((total, { seconds }) => total + seconds, 0);
  const isWork = ({ use }: Part): boolean => use === 'WORK' || use === 'SETUP';
  const delays = parts.filter((part) => !isWork(part));
  if (delays.length === 0) return parts.length === 0 ? '' : `All of its ${formatDuration(secondsOf(parts))} is work.`;

  const rest = delays.slice(PARTS_IN_SUMMARY);
  const phrases = [
    `${formatDuration(secondsOf(parts.filter(isWork)))} of work`,
    ...delays
      .slice(0, PARTS_IN_SUMMARY)
      .map((part) => `${formatDuration(part.seconds)} ${phrase(circumstances, part)}`),
    ...(rest.length === 0 ? [] : [`${formatDuration(secondsOf(rest))} of shorter waits`]),
  ];
  return `Its ${formatDuration(secondsOf(parts))} in the shop: ${listed(phrases, Infinity)}.`;
}

function phrase({ state, outages, job }: Circumstances, { use, machineId, otherJobId, position }: Cause): string {
  const machine = state.machines.get(machineId ?? '')?.definition.name ?? 'its next machine';
  const brokeAt = outages.get(machineId ?? '')?.find((outage) => outage.position === position)?.from ?? job.from;
  return {
    WORK: `of work on ${machine}`,
    SETUP: `of setup on ${machine}`,
    QUEUE: `behind ${otherJobId} on ${machine}`,
    BREAKDOWN: `for the breakdown of ${machine} at ${formatInstant(brokeAt, state.timeZone, job.to)}`,
    CLOSED: `while ${machine} is closed`,
    MAINTENANCE: `for maintenance of ${machine}`,
    WAIT: 'of waits between steps',
    NEEDED_JOB: `waiting for ${otherJobId}`,
    NOT_ADDED: 'before it was added',
    HOLD: 'on hold',
    PLANNER: `until the start that a planner set on ${machine}`,
    IDLE: `while ${machine} stands idle`,
  }[use];
}
