// How work that has started passes through a machine's time.
import { Timeline } from '../calendar/timeline';
import { totalSeconds } from '../calendar/windows';
import { type Instant, MINUTE } from '../model/time';
import type { MachineTime } from './outages';

/**
 * When the machine works on an operation that started at `start`. Work that is reported to start in closed hours
 * goes on through them. Work that may not pause runs on past closing time, and after a breakdown waits for a window
 * that holds the rest.
 */
export function workingTimeOf(time: MachineTime, start: Instant, seconds: number, pausable: boolean): Timeline {
  const { hours, outages, workable } = time;
  if (!pausable && hours.firstUnbroken(start, seconds) !== null) return unbrokenTime(time, start, seconds);
  if (hours.isOpen(start)) return workable;
  return hours.with([{ from: start, to: hours.nextOpen(start) }]).without(outages);
}

function unbrokenTime({ hours, outages }: MachineTime, start: Instant, seconds: number): Timeline {
  const waits = [];
  let resumesAt = start;
  let left = seconds;
  for (const { from, to } of outages) {
    if (to <= resumesAt) continue;
    if (from >= resumesAt + left) break;
    left -= Math.max(0, from - resumesAt);
    resumesAt = hours.firstUnbroken(to, left) ?? to;
    waits.push({ from, to: resumesAt });
  }
  return Timeline.ALWAYS_OPEN.without([...outages, ...waits]);
}

/** The pauses of work that is known to have ended at `end`. Where that is in closed hours, its last part ran in them. */
export function pausesUntil(timeline: Timeline, start: Instant, end: Instant, seconds: number): readonly Instant[] {
  const pauses = timeline.closed({ from: start, to: end });
  if (pauses.at(-1) !== end) return pauses;

  const worked = end - start - totalSeconds(pauses);
  const resumedAt = end - Math.max(MINUTE, seconds - worked);
  return resumedAt > pauses[pauses.length - 2] ? pauses.with(-1, resumedAt) : pauses.slice(0, -2);
}
