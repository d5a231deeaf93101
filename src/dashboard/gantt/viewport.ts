import { useState } from 'react';
import { DAY_MS, HOUR_MS, MINUTE_MS, type Interval } from '../time/durations';
import type { Plan } from './plan';

const SHORTEST_MS = 10 * MINUTE_MS;
const LONGEST_MS = 600 * DAY_MS;

/** What the first view gives an operation of middling length, which leaves room for its label. */
const PIXELS_PER_BAR = 80;
const SHARE_BEFORE_NOW = 0.12;

export interface Viewport {
  readonly view: Interval;
  /** By a share of its width. */
  readonly pan: (share: number) => void;
  /** A factor below 1 zooms in. The point at `anchor`, a share of the width, stays where it is. */
  readonly zoom: (factor: number, anchor?: number) => void;
  readonly fit: (interval: Interval) => void;
  /** Pans just where the interval is out of sight. */
  readonly reveal: (interval: Interval) => void;
  readonly goToNow: () => void;
}

/** The time that a chart shows. A new plan never moves it. Left alone, it keeps up with now, as a wall display must. */
export function useViewport(plan: Plan, now: number): Viewport {
  const [state, setState] = useState(() => ({ view: firstView(plan, now), followsNow: true, now }));
  if (state.now !== now) {
    const lost = losesSight(state.view, state.now, now, state.followsNow);
    setState({ ...state, now, view: lost ? around(now, lengthOf(state.view)) : state.view });
  }
  const change = (next: (view: Interval) => Interval): void =>
    setState((last) => ({ ...last, view: next(last.view), followsNow: false }));

  return {
    view: state.view,
    pan: (share) => change((view) => startingAt(view.from + share * lengthOf(view), lengthOf(view))),
    zoom: (factor, anchor = 0.5) =>
      change((view) => {
        const length = bounded(lengthOf(view) * factor);
        return startingAt(view.from + anchor * (lengthOf(view) - length), length);
      }),
    fit: (interval) => change(() => padded(interval)),
    reveal: ({ from, to }) => {
      if (to > state.view.from && from < state.view.to) return;
      change((view) => around(from, lengthOf(view)));
    },
    goToNow: () => setState((last) => ({ now, view: around(now, lengthOf(last.view)), followsNow: true })),
  };
}

export function lengthOf({ from, to }: Interval): number {
  return to - from;
}

/** Whether the view should move along, as now goes from `before` to `after`. A leap takes it along whoever set it. */
function losesSight(view: Interval, before: number, after: number, followsNow: boolean): boolean {
  const [was, is] = [before, after].map((time) => (time - view.from) / lengthOf(view));
  const leaves = was >= 0 && was <= 1 && (is < 0 || is > 1);
  const leaps = Math.abs(is - was) > 1 && (is < 0 || is > 1);
  return leaps || (followsNow && (leaves || (was <= 0.5 && is > 0.5)));
}

function firstView({ bars, extent }: Plan, now: number): Interval {
  if (extent === null) return around(now, 8 * HOUR_MS);
  const lengths = Array.from(bars.values(), lengthOf).sort((a, b) => a - b);
  const length = bounded(lengths[lengths.length >> 1] * (window.innerWidth / PIXELS_PER_BAR));
  if (lengthOf(extent) <= length || extent.to <= now) {
    const nowIsNear = now < extent.from && extent.to - now <= 2 * length;
    return padded(nowIsNear ? { from: now, to: extent.to } : extent);
  }
  // Over a weekend, the next work may be further off than the view is long.
  const next = [...bars.values()].find(({ to }) => to > now)?.from ?? now;
  return around(next - now > length / 2 ? next : now, length);
}

function around(time: number, length: number): Interval {
  return startingAt(time - SHARE_BEFORE_NOW * length, length);
}

function padded(interval: Interval): Interval {
  const length = bounded(lengthOf(interval) * 1.1);
  return startingAt(interval.from - length / 22, length);
}

function startingAt(from: number, length: number): Interval {
  return { from, to: from + length };
}

function bounded(length: number): number {
  return Math.min(LONGEST_MS, Math.max(SHORTEST_MS, length));
}
