import { Refusal } from '../model/refusal';
import { DAY, type Instant, type Interval } from '../model/time';
import { append, intervalsOf, overlaps, subtract, totalSeconds, unite, type Windows } from './windows';

const REACH_YEARS = 60;

/** How far ahead anything is planned. It bounds every walk along a calendar. */
export const REACH_SECONDS = REACH_YEARS * 365 * DAY;

/** Long enough to hold every weekday, holiday and change of the clocks. */
const PATTERN_SECONDS = 400 * DAY;

const CHUNK_SECONDS = 28 * DAY;

const NEVER: Windows = [];

export function beyondReach(): Refusal {
  return Refusal.because(
    'LIMIT_EXCEEDED',
    `The work would not end within ${REACH_YEARS} years. Check the times, the release dates and the calendars.`,
  );
}

/** When a machine can work, without beginning or end. It is worked out in chunks, as they are asked for. */
export class Timeline {
  static readonly ALWAYS_OPEN = new Timeline(({ from, to }) => [from, to]);

  private readonly chunks = new Map<number, Windows>();

  constructor(private readonly windowsIn: (chunk: Interval) => Windows) {}

  without(closed: readonly Interval[]): Timeline {
    return this.amended(closed, (windows, chunk) => subtract(windows, unite(closed, chunk)));
  }

  with(open: readonly Interval[]): Timeline {
    return this.amended(open, (windows, chunk) => unite([...intervalsOf(windows), ...open], chunk));
  }

  windows({ from, to }: Interval): Windows {
    const windows: Instant[] = [];
    if (this === Timeline.ALWAYS_OPEN) append(windows, from, to);
    else this.walk(from, to, (open, close) => void append(windows, open, close));
    return windows;
  }

  openSeconds(interval: Interval): number {
    return totalSeconds(this.windows(interval));
  }

  closed(interval: Interval): Windows {
    if (this === Timeline.ALWAYS_OPEN || interval.to <= interval.from) return NEVER;
    return subtract([interval.from, interval.to], this.windows(interval));
  }

  isOpen(at: Instant): boolean {
    return this.windows({ from: at, to: at + 1 }).length > 0;
  }

  nextOpen(from: Instant): Instant {
    return this.endOf(from, 1) - 1;
  }

  /** When this much work ends, if it begins at `from` and pauses while the machine is closed. */
  endOf(from: Instant, workSeconds: number): Instant {
    if (workSeconds === 0 || this === Timeline.ALWAYS_OPEN) return from + workSeconds;
    let left = workSeconds;
    const end = this.walk(from, from + REACH_SECONDS, (open, close) => {
      if (close - open >= left) return open + left;
      left -= close - open;
      return undefined;
    });
    if (end === null) throw beyondReach();
    return end;
  }

  /** The first start from which this much work runs with no pause, or null where no window is long enough. */
  firstUnbroken(from: Instant, workSeconds: number): Instant | null {
    if (workSeconds === 0 || this === Timeline.ALWAYS_OPEN) return from;
    let start = from;
    let lastClose = from;
    return this.walk(from, from + PATTERN_SECONDS + workSeconds, (open, close) => {
      if (open !== lastClose) start = open;
      lastClose = close;
      return close - start >= workSeconds ? start : undefined;
    });
  }

  /** Visits the open time between `from` and `to` until a visit gives an answer. A chunk's edge splits a window. */
  private walk(
    from: Instant,
    to: Instant,
    visit: (open: Instant, close: Instant) => Instant | undefined,
  ): Instant | null {
    for (let index = Math.floor(from / CHUNK_SECONDS); index * CHUNK_SECONDS < to; index++) {
      const windows = this.chunk(index);
      for (let at = 0; at < windows.length && windows[at] < to; at += 2) {
        if (windows[at + 1] <= from) continue;
        const answer = visit(Math.max(windows[at], from), Math.min(windows[at + 1], to));
        if (answer !== undefined) return answer;
      }
    }
    return null;
  }

  private chunk(index: number): Windows {
    let windows = this.chunks.get(index);
    if (windows === undefined) {
      windows = this.windowsIn({ from: index * CHUNK_SECONDS, to: (index + 1) * CHUNK_SECONDS });
      this.chunks.set(index, windows);
    }
    return windows;
  }

  private amended(intervals: readonly Interval[], amend: (windows: Windows, chunk: Interval) => Windows): Timeline {
    if (intervals.length === 0) return this;
    return new Timeline((chunk) => {
      const windows = this.chunk(chunk.from / CHUNK_SECONDS);
      return intervals.some((interval) => overlaps(interval, chunk)) ? amend(windows, chunk) : windows;
    });
  }
}
