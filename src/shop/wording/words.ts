// Times, durations and lists as a planner would write them.
import { toLocalTime } from '../calendar/zone';
import { DAY, HOUR, type Instant, MINUTE, toDate } from '../model/time';

/** In local time: 09:40 on the day of `near`, and else with its date, as Tue 2 Mar 09:40. */
export function formatInstant(instant: Instant, timeZone: string, near?: Instant): string {
  const local = toDate(toLocalTime(instant, timeZone));
  const [weekday, day, month, year, time] = local.toUTCString().split(/,? /);
  const clock = time.slice(0, 5);
  const reference = near === undefined ? null : toDate(toLocalTime(near, timeZone));
  if (reference?.toISOString().slice(0, 10) === local.toISOString().slice(0, 10)) return clock;
  const shownYear = reference?.getUTCFullYear() === local.getUTCFullYear() ? '' : ` ${year}`;
  return `${weekday} ${Number(day)} ${month}${shownYear} ${clock}`;
}

/** To two units at most: 45 s, 52 min, 3 h 5 min, 4 d 2 h. */
export function formatDuration(seconds: number): string {
  const size = Math.abs(seconds);
  if (size > 0 && size < MINUTE - 0.5) return `${Math.max(1, Math.round(size))} s`;
  const minutes = Math.round(size / MINUTE);
  if (minutes < 120) return `${minutes} min`;
  if (size < 2 * DAY) return twoUnits(minutes, 60, 'h', 'min');
  return twoUnits(Math.round(size / HOUR), 24, 'd', 'h');
}

function twoUnits(count: number, perLarge: number, large: string, small: string): string {
  const rest = count % perLarge;
  return `${Math.floor(count / perLarge)} ${large}${rest > 0 ? ` ${rest} ${small}` : ''}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** "A, B and C", or "A, B, C and 4 more". */
export function listed(items: readonly string[], most = 3): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown[shown.length - 1]}`;
}

/** A user's value in a message: quoted, with control characters made visible, and cut short where it is long. */
export function quoted(text: string): string {
  const escaped = JSON.stringify(text.length > 80 ? `${text.slice(0, 60)}…` : text);
  // JSON leaves these as they are, and they can steer a terminal or turn the text round.
  return escaped.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\uFFFD');
}
