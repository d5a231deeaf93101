import { Temporal } from 'temporal-polyfill';

/** An instant as the API writes it, or in milliseconds. */
type Time = string | number;

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** Writes and reads times on the shop's clock, whatever zone the browser is in. */
export class Zone {
  constructor(readonly name: string) {}

  local(time: Time): Temporal.ZonedDateTime {
    const ms = typeof time === 'string' ? Date.parse(time) : Math.round(time);
    return Temporal.Instant.fromEpochMilliseconds(ms).toZonedDateTimeISO(this.name);
  }

  /** As 14:05. */
  time(time: Time): string {
    return this.local(time).toPlainTime().toString({ smallestUnit: 'minute' });
  }

  /** As 1 Mar. */
  date(time: Time): string {
    const { day, month } = this.local(time);
    return `${day} ${MONTHS[month - 1]}`;
  }

  /** As Mon 1 Mar. */
  day(time: Time): string {
    return `${WEEKDAYS[this.local(time).dayOfWeek - 1]} ${this.date(time)}`;
  }

  /** As Mar 2027. */
  month(time: Time): string {
    const { month, year } = this.local(time);
    return `${MONTHS[month - 1]} ${year}`;
  }

  /** As Mon 1 Mar 14:05. */
  dayAndTime(time: Time | null): string {
    return time === null ? '–' : `${this.day(time)} ${this.time(time)}`;
  }

  /** As `dayAndTime`, but midnight is 24:00 of the day that it ends, which is the date that a spreadsheet gave. */
  deadline(time: Time | null, { withYear = false } = {}): string {
    if (time === null) return '–';
    const endsDay = this.time(time) === '00:00';
    const day = endsDay ? this.local(time).startOfDay().epochMilliseconds - 1 : time;
    return `${this.day(day)}${withYear ? ` ${this.local(day).year}` : ''} ${endsDay ? '24:00' : this.time(time)}`;
  }

  /** Without the day where that is the day of `near`. */
  timeNear(time: Time, near: Time): string {
    return this.dateInput(time) === this.dateInput(near) ? this.time(time) : this.dayAndTime(time);
  }

  range(from: Time, to: Time): string {
    return `${this.dayAndTime(from)} – ${this.timeNear(to, from)}`;
  }

  /** The value of an input of type date. */
  dateInput(time: Time): string {
    return this.local(time).toPlainDate().toString();
  }

  /** The value of an input of type datetime-local. */
  timeInput(time: Time | null): string {
    return time === null ? '' : this.local(time).toPlainDateTime().toString({ smallestUnit: 'minute' });
  }

  /** The instant of either input's value. A time that the clocks skip moves forward, and a repeated one is the first. */
  read(input: string): string {
    return new Date(Temporal.PlainDateTime.from(input).toZonedDateTime(this.name).epochMilliseconds).toISOString();
  }

  /** The instant at which the day after a date input's value begins. */
  readEndOfDay(input: string): string {
    return this.read(Temporal.PlainDate.from(input).add({ days: 1 }).toString());
  }
}

/** Whether a text is a date, and not one whose year is still being typed. */
export function isDateInput(text: string | null): text is string {
  return (
    text !== null &&
    /^(19|2\d)\d\d-\d\d-\d\d$/.test(text) &&
    !Number.isNaN(Date.parse(text)) &&
    new Date(text).toISOString().startsWith(text)
  );
}

/** The zones that the browser knows, and one that it may know under another name. */
export function timeZoneOptions(present: string): [string, string][] {
  const names = new Set([present, 'UTC', ...Intl.supportedValuesOf('timeZone')]);
  return [...names].sort().map((name) => [name, name.replaceAll('_', ' ')]);
}
