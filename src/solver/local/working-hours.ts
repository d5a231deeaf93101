// All calendars of a problem in one table of windows. A search keeps, for each operation, the window in which it
// ends, so timing the next one on its machine starts there and looks nothing up.

import type { Problem } from '../problem';

export class WorkingHours {
  /** Of each machine. Its last window never closes. */
  readonly firstWindow: Int32Array;
  /** For each machine, elapsed time per unit of open time, on average. */
  readonly stretch: Float64Array;
  readonly opens: Float64Array;
  readonly closes: Float64Array;
  private readonly openBefore: Float64Array;

  constructor({ calendars, horizon, machines }: Problem) {
    const opens: number[] = [];
    const closes: number[] = [];
    const openBefore: number[] = [];
    const addCalendar = (calendar: readonly number[], openFrom: number): { first: number; stretch: number } => {
      const first = opens.length;
      let open = 0;
      let lastOpens = openFrom;
      for (let index = 0; index < calendar.length; index += 2) {
        if (calendar[index + 1] >= openFrom) {
          lastOpens = Math.min(calendar[index], openFrom);
          break;
        }
        opens.push(calendar[index]);
        closes.push(calendar[index + 1]);
        openBefore.push(open);
        open += calendar[index + 1] - calendar[index];
      }
      opens.push(lastOpens);
      closes.push(Infinity);
      openBefore.push(open);
      return { first, stretch: open > 0 ? Math.max(1, lastOpens / open) : 1 };
    };

    const alwaysOpen = addCalendar([], 0);
    const added = calendars.map((calendar) => addCalendar(calendar, horizon));
    const ofMachines = machines.map(({ calendar }) => (calendar === null ? alwaysOpen : added[calendar]));
    this.firstWindow = Int32Array.from(ofMachines, ({ first }) => first);
    this.stretch = Float64Array.from(ofMachines, ({ stretch }) => stretch);
    this.opens = new Float64Array(opens);
    this.closes = new Float64Array(closes);
    this.openBefore = new Float64Array(openBefore);
  }

  /** The first window, from `window` on, that closes after `time`. */
  windowAt(window: number, time: number): number {
    while (this.closes[window] <= time) window++;
    return window;
  }

  /** As `windowAt`, but it also looks back, as far as `first`. */
  windowNear(window: number, time: number, first: number): number {
    while (window > first && this.closes[window - 1] > time) window--;
    return this.windowAt(window, time);
  }

  /** The first window, from `window` on, in which unbroken work of `length` can start at `earliest` or later. */
  windowHolding(window: number, earliest: number, length: number): number {
    while (this.closes[window] - length < earliest || this.closes[window] - length < this.opens[window]) window++;
    return window;
  }

  /** The open time up to `time`, which is in `window` or in the gap before it. */
  openTime(window: number, time: number): number {
    const inWindow = time - this.opens[window];
    return this.openBefore[window] + (inWindow > 0 ? inWindow : 0);
  }

  /** The first window, from `window` on, by whose close there has been `openTime`. */
  windowReaching(window: number, openTime: number): number {
    while (this.openBefore[window] + this.closes[window] - this.opens[window] < openTime) window++;
    return window;
  }

  /** The instant in `window` by which there has been `openTime`. */
  instant(window: number, openTime: number): number {
    return this.opens[window] + openTime - this.openBefore[window];
  }
}
