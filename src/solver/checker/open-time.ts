/** How much of [from, to) lies in the windows, a flat list of opens and closes, or past the horizon. */
export function openTimeBetween(windows: readonly number[], horizon: number, from: number, to: number): number {
  const until = Math.min(to, horizon);
  let open = Math.max(0, to - Math.max(from, horizon));
  for (let at = 2 * windowsClosedBy(windows, from); at < windows.length && windows[at] < until; at += 2) {
    open += Math.max(0, Math.min(until, windows[at + 1]) - Math.max(from, windows[at]));
  }
  return open;
}

/** Whether the unit of time that begins at `time` is open. */
export function isOpenAt(windows: readonly number[], horizon: number, time: number): boolean {
  return openTimeBetween(windows, horizon, time, time + 1) === 1;
}

function windowsClosedBy(windows: readonly number[], time: number): number {
  let closed = 0;
  for (let stride = 1 << (31 - Math.clz32(windows.length + 1)); stride >= 1; stride >>= 1) {
    const close = 2 * (closed + stride) - 1;
    if (close < windows.length && windows[close] <= time) closed += stride;
  }
  return closed;
}
