// An account of a job's time, in two sentences for a person.
import { formatDuration, formatInstant, listed } from '../../wording/words';
import { NEVER_READY } from '../trail';
import type { Circumstances } from './floor';
import type { Part } from './stretch';

const DELAYS_IN_SUMMARY = 4;
const NAMED_IN_A_QUEUE = 3;

/** A part, or all the queueing at one machine. In a busy shop no single job ahead explains much. */
interface Delay extends Part {
  readonly jobsAhead: readonly string[];
}

/** `parts` has the largest first. */
export function summaryOf(circumstances: Circumstances, finishes: boolean, parts: readonly Part[]): string {
  return `${standing(circumstances, finishes)} ${largestParts(circumstances, parts)}`.trim();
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
  const delays = delaysOf(parts.filter((part) => !isWork(part)));
  if (delays.length === 0) return parts.length === 0 ? '' : `All of its ${formatDuration(secondsOf(parts))} is work.`;

  const rest = delays.slice(DELAYS_IN_SUMMARY);
  const phrases = [
    `${formatDuration(secondsOf(parts.filter(isWork)))} of work`,
    ...delays
      .slice(0, DELAYS_IN_SUMMARY)
      .map((part) => `${formatDuration(part.seconds)} ${phrase(circumstances, part)}`),
    ...(rest.length === 0 ? [] : [`${formatDuration(secondsOf(rest))} of shorter waits`]),
  ];
  return `Its ${formatDuration(secondsOf(parts))} in the shop: ${listed(phrases, Infinity)}.`;
}

function delaysOf(parts: readonly Part[]): Delay[] {
  const delays = new Map<Part | string | null, Part & { seconds: number; jobsAhead: string[] }>();
  for (const part of parts) {
    const key = part.use === 'QUEUE' ? part.machineId : part;
    const delay = delays.get(key) ?? { ...part, seconds: 0, jobsAhead: [] };
    delay.seconds += part.seconds;
    if (part.otherJobId !== null) delay.jobsAhead.push(part.otherJobId);
    delays.set(key, delay);
  }
  return [...delays.values()].sort((a, b) => b.seconds - a.seconds);
}

function phrase({ state, outages, job }: Circumstances, delay: Delay): string {
  const { use, machineId, otherJobId, position, jobsAhead } = delay;
  const queue = jobsAhead.length > NAMED_IN_A_QUEUE ? `${jobsAhead.length} jobs` : listed(jobsAhead, Infinity);
  const machine = state.machines.get(machineId ?? '')?.definition.name ?? 'its next machine';
  const brokeAt = outages.get(machineId ?? '')?.find((outage) => outage.position === position)?.from ?? job.from;
  return {
    WORK: `of work on ${machine}`,
    SETUP: `of setup on ${machine}`,
    QUEUE: `behind ${queue} on ${machine}`,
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
