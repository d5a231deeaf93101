/** Arithmetic in working time. The last window opens by the horizon and never closes, so all work ends. */
export class Calendar {
  private readonly opens: Float64Array;
  private readonly closes: Float64Array;
  /** The open time in all windows up to and including each. */
  private readonly openThrough: Float64Array;
  private readonly openBefore: Float64Array;

  constructor(windows: readonly number[], horizon: number) {
    const opens: number[] = [];
    const closes: number[] = [];
    let lastOpens = horizon;
    for (let at = 0; at < windows.length && windows[at] < horizon; at += 2) {
      if (windows[at + 1] >= horizon) lastOpens = windows[at];
      else if (windows[at + 1] > windows[at]) {
        opens.push(windows[at]);
        closes.push(windows[at + 1]);
      }
    }
    this.opens = Float64Array.from([...opens, lastOpens]);
    this.closes = Float64Array.from([...closes, Infinity]);
    this.openBefore = new Float64Array(this.opens.length);
    this.openThrough = new Float64Array(this.opens.length);
    for (let window = 0, total = 0; window < this.opens.length; window++) {
      this.openBefore[window] = total;
      total += this.closes[window] - this.opens[window];
      this.openThrough[window] = total;
    }
  }

  /** The first open instant at or after `time`. */
  nextOpen(time: number): number {
    return Math.max(time, this.opens[firstAbove(this.closes, time)]);
  }

  /** The first instant at or after `time` from which one window holds `duration`. */
  nextFit(time: number, duration: number): number {
    for (let window = firstAbove(this.closes, time); ; window++) {
      const start = Math.max(time, this.opens[window]);
      if (start + duration <= this.closes[window]) return start;
    }
  }

  /** When work of a positive `duration` ends, if it begins at the open instant `start` and pauses while closed. */
  endOf(start: number, duration: number): number {
    const first = firstAbove(this.closes, start);
    if (start + duration <= this.closes[first]) return start + duration;
    const total = this.openBefore[first] + (start - this.opens[first]) + duration;
    const last = firstAtLeast(this.openThrough, total);
    return this.opens[last] + (total - this.openBefore[last]);
  }

  /** The open time from `from` to `to`. */
  openBetween(from: number, to: number): number {
    return this.openUntil(to) - this.openUntil(from);
  }

  /** The last start from which work of a positive `duration` ends by `end`. Minus infinity where there is none. */
  latestStart(end: number, duration: number, pausable: boolean): number {
    if (end === Infinity) return Infinity;
    let left = duration;
    for (let window = firstAbove(this.closes, end); window >= 0; window--) {
      const until = Math.min(end, this.closes[window]);
      if (until - left >= this.opens[window]) return until - left;
      if (pausable) left -= Math.max(0, until - this.opens[window]);
    }
    return -Infinity;
  }

  private openUntil(time: number): number {
    const window = firstAbove(this.closes, time);
    return this.openBefore[window] + Math.max(0, time - this.opens[window]);
  }
}

// Both searches rely on the last element being infinite.

function firstAbove(ascending: Float64Array, value: number): number {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

function firstAtLeast(ascending: Float64Array, value: number): number {
  const above = firstAbove(ascending, value);
  return above > 0 && ascending[above - 1] === value ? above - 1 : above;
}
