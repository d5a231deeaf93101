import { DAY, HOUR, MINUTE, toLocalTime, type Instant, type Interval, type Placement } from '../../shop';

export interface Tick {
  readonly at: Instant;
  readonly label: string;
}

const CLOCK_STEPS = [
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR),
  ...[1, 2, 7, 14, 28].map((days) => days * DAY),
];

/** From the first start to the last end, and at least a minute. */
export function extentOf(placements: readonly Placement[]): Interval {
  const from = placements.at(0)?.start ?? 0;
  return { from, to: placements.reduce((latest, { end }) => Math.max(latest, end), from + MINUTE) };
}

/** At most `most` round local times. A label names the day where that is not the day of the one before. */
export function clockTicks({ from, to }: Interval, timeZone: string, most: number): Tick[] {
  const least = (to - from) / most;
  const step = CLOCK_STEPS.find((each) => each >= least) ?? Math.ceil(least / (28 * DAY)) * 28 * DAY;
  const offsetAt = (instant: Instant): number => toLocalTime(instant, timeZone) - instant;
  const unit = Math.min(step, DAY);
  const ticks: Tick[] = [];
  let dayBefore = '';
  for (let local = Math.ceil((from + offsetAt(from)) / unit) * unit; local - offsetAt(to) <= to; local += step) {
    const [weekday, day, month, , time] = new Date(local * 1000).toUTCString().split(/,? /);
    const date = `${weekday} ${Number(day)} ${month}`;
    const label = step >= DAY ? date : `${date === dayBefore ? '' : `${date} `}${time.slice(0, 5)}`;
    ticks.push({ at: local - offsetAt(local - offsetAt(from)), label });
    dayBefore = date;
  }
  return ticks;
}

/** At most `most` round numbers of minutes since `origin`. */
export function minuteTicks({ from, to }: Interval, origin: Instant, most: number): Tick[] {
  const least = Math.max(1, (to - from) / MINUTE / most);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const ticks: Tick[] = [];
  for (
    let minutes = Math.ceil((from - origin) / MINUTE / step) * step;
    origin + minutes * MINUTE <= to;
    minutes += step
  ) {
    ticks.push({ at: origin + minutes * MINUTE, label: String(minutes) });
  }
  return ticks;
}
