import type { Temporal } from 'temporal-polyfill';
import { DAY_MS, MINUTE_MS, type Interval } from '../time/durations';
import type { Zone } from '../time/zone';

const MINUTE_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720];
const TICK_PIXELS = 56;

interface Tick {
  readonly at: number;
  readonly label: string;
}

export interface Ticks {
  /** Days or months. The first may lie before the view. */
  readonly major: readonly Tick[];
  readonly minor: readonly Tick[];
  /** Whether a minor tick names the day that begins at it, and not an instant. */
  readonly ofDays: boolean;
}

/** Round times on the shop's clock, so a day on which the clocks change has 23 or 25 hours. */
export function ticksOf(view: Interval, width: number, zone: Zone): Ticks {
  const leastStepMs = ((view.to - view.from) / Math.max(width, 1)) * TICK_PIXELS;
  const today = zone.local(view.from).startOfDay();
  const every = (first: Temporal.ZonedDateTime, step: Temporal.DurationLike): number[] => {
    const times: number[] = [];
    for (let at = first; at.epochMilliseconds < view.to; at = at.add(step).startOfDay())
      times.push(at.epochMilliseconds);
    return times;
  };

  const stepMinutes = MINUTE_STEPS.find((minutes) => minutes * MINUTE_MS >= leastStepMs);
  if (stepMinutes !== undefined) {
    return {
      major: every(today, { days: 1 }).map((at) => ({ at, label: zone.day(at) })),
      minor: clockTimes(view, stepMinutes, zone).map((at) => ({ at, label: zone.time(at) })),
      ofDays: false,
    };
  }
  const monday = today.subtract({ days: today.dayOfWeek - 1 });
  const weeks = Math.ceil(leastStepMs / (7 * DAY_MS));
  const days = leastStepMs <= 2 * DAY_MS ? every(today, { days: 1 }) : every(monday, { weeks });
  const label = (at: number): string =>
    leastStepMs <= DAY_MS ? zone.day(at).slice(0, -4) : String(zone.local(at).day);
  return {
    major: every(today.with({ day: 1 }), { months: 1 }).map((at) => ({ at, label: zone.month(at) })),
    minor: days.filter((at) => at >= view.from).map((at) => ({ at, label: label(at) })),
    ofDays: true,
  };
}

function clockTimes(view: Interval, stepMinutes: number, zone: Zone): number[] {
  const stepMs = stepMinutes * MINUTE_MS;
  const offsetAt = (time: number): number => zone.local(time).offsetNanoseconds / 1e6;
  const times: number[] = [];
  for (const offset of new Set([offsetAt(view.from), offsetAt(view.to)])) {
    for (let at = Math.ceil((view.from + offset) / stepMs) * stepMs - offset; at < view.to; at += stepMs) {
      if (offsetAt(at) === offset) times.push(at);
    }
  }
  return times;
}
