export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** Milliseconds since 1970, from included to excluded. */
export interface Interval {
  readonly from: number;
  readonly to: number;
}

export function toInterval({ startsAt, endsAt }: { startsAt: string; endsAt: string }): Interval {
  return { from: Date.parse(startsAt), to: Date.parse(endsAt) };
}

export function minutesBetween(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / MINUTE_MS;
}

/** The size of a duration in its two largest units, as "1 h 20 min". */
export function duration(minutes: number | null): string {
  if (minutes === null) return '–';
  const seconds = Math.round(Math.abs(minutes) * 60);
  if (seconds > 0 && seconds < 60) return `${seconds} s`;
  const whole = Math.round(seconds / 60);
  if (whole < 60) return `${whole} min`;
  if (whole < 48 * 60) return twoUnits(Math.floor(whole / 60), 'h', whole % 60, 'min');
  const hours = Math.round(whole / 60);
  return twoUnits(Math.floor(hours / 24), 'd', hours % 24, 'h');
}

/** As "20 min later". */
export function shift(minutes: number): string {
  return `${duration(minutes)} ${minutes < 0 ? 'earlier' : 'later'}`;
}

function twoUnits(large: number, largeUnit: string, small: number, smallUnit: string): string {
  return small === 0 ? `${large} ${largeUnit}` : `${large} ${largeUnit} ${small} ${smallUnit}`;
}
