// Dates and times of day as people write them, to the seconds on a local clock since 1970.
import { DAY, HOUR, MINUTE } from '../../shop';
import type { DateOrder } from '../reading/mapping';
import { AMBIGUOUS, MAX_VALUE_LENGTH } from './numbers';
import { weekdayNamed } from './weekdays';
import { plainLetters } from './words';

export interface ParsedDate {
  readonly localTime: number;
  readonly hasTime: boolean;
  /** Null where none is written, and the shop's zone holds. */
  readonly offsetSeconds: number | null;
  readonly shortYear?: boolean;
}

const MONTHS = [
  'january jan januar janner janvier janv enero ene',
  'february feb februar fevrier fev fevr febrero',
  'march mar marz maerz mrz mars marzo',
  'april apr avril avr abril abr',
  'may mai mayo',
  'june jun juni juin junio',
  'july jul juli juillet juil julio',
  'august aug aout agosto ago',
  'september sep sept septembre septiembre',
  'october oct oktober okt octobre octubre',
  'november nov novembre noviembre',
  'december dec dezember dez decembre diciembre dic',
].map((names) => names.split(' '));

const SERIAL_OF_1970 = 25_569;
/** From 1954 to 2119. A smaller number in a column of dates is more likely a count of days or a week. */
const [FIRST_SERIAL, LAST_SERIAL] = [20_000, 80_000];

const TIME =
  /(?:t|,? (?:at |um |a |a las )?)(\d{1,2}(?:[:h]\d\d(?::\d\d(?:[.,]\d+)?)?|\.\d\d(?= uhr|$)|h|(?= ?[ap]\.? ?m| uhr))(?: ?[ap]\.? ?m\.?| uhr)?) ?(z|utc|gmt|(?:utc|gmt)?[-+]\d\d(?::?\d\d)?)?$/;

const NO_DATE =
  /^(0000-00-00|00[./]00[./]0000|0001-01-01|1753-01-01|1899-12-3[01]|1900-01-0[01]|0?[01][./]0?[01][./]1900|9999-12-31|(31[./]12|12\/31)[./]9999)([ T][\d:.]{1,16}Z?)?$/;

/** The order is needed only for a date such as 03/04/2027. Null for text that is no date. */
export function parseDate(text: string, order: DateOrder | null): ParsedDate | typeof AMBIGUOUS | null {
  if (text.length > MAX_VALUE_LENGTH) return null;
  const plain = plainLetters(text).replace(/\s+/g, ' ');
  if (/^\d{5}([.,]\d+)?$/.test(plain)) return dateOfSerial(Number(plain.replace(',', '.')));

  const time = TIME.exec(plain);
  const seconds = time ? parseTimeOfDay(time[1]) : 0;
  const day = parseDay(time ? plain.slice(0, time.index) : plain, order);
  if (day === null || seconds === null) return null;
  if (day === AMBIGUOUS) return day;
  const offsetSeconds = time?.[2] === undefined ? null : parseOffset(time[2]);
  return { localTime: day.midnight + seconds, hasTime: time !== null, offsetSeconds, shortYear: day.shortYear };
}

/** ERPs fill a date that nobody gave with zeros, or with the first or the last day that they can store. */
export function meansNoDate(text: string): boolean {
  return NO_DATE.test(text);
}

/** A spreadsheet shows a date that was typed as 15/3 as 15-Mar, and saves it so in a CSV file. */
export function lacksYear(text: string): boolean {
  const dated = ['/', ' ', ''].map((separator) => parseDate(`${text}${separator}2028`, null));
  return /\D/.test(text) && dated.some((date) => date !== null);
}

/** The order that a date gives away, as 15/03/2027 does. */
export function orderShownBy(text: string): DateOrder | null {
  const match = /(?<![\d/-])(\d\d?)([/-])(\d\d?)\2(\d{4}|\d\d)(?!\d)/.exec(text.slice(0, MAX_VALUE_LENGTH));
  if (!match) return null;
  const [first, second] = [Number(match[1]), Number(match[3])];
  if (first > 12 === second > 12 || Math.max(first, second) > 31) return null;
  return first > 12 ? 'DAY_FIRST' : 'MONTH_FIRST';
}

export function dateOfSerial(serial: number): ParsedDate | null {
  if (Number.isInteger(serial) && serial > 19_000_000 && serial < 22_000_000) {
    const compact = parseDate(String(serial), null);
    return compact === AMBIGUOUS ? null : compact;
  }
  if (serial < FIRST_SERIAL || serial > LAST_SERIAL) return null;
  const localTime = localTimeOfSerial(serial);
  return { localTime, hasTime: localTime % DAY !== 0, offsetSeconds: null };
}

/** A serial that was printed with four or five decimals is up to a few seconds off the minute that was typed. */
export function localTimeOfSerial(serial: number): number {
  const seconds = (serial - SERIAL_OF_1970) * DAY;
  const minute = Math.round(seconds / MINUTE) * MINUTE;
  const printedShort = Number(serial.toFixed(4)) === serial && Math.abs(seconds - minute) <= 4.32;
  return printedShort ? minute : Math.round(seconds);
}

/** Seconds since midnight, up to 24:00. */
export function parseTimeOfDay(text: string): number | null {
  const pattern = /^(\d{1,2})(?:[:h.](\d\d)(?::(\d\d)(?:[.,]\d+)?)?)? ?(?:h|uhr|([ap])\.? ?m\.?)?$/;
  const match = pattern.exec(plainLetters(text.slice(0, MAX_VALUE_LENGTH)).replace(/^(\d\d)(\d\d)$/, '$1:$2'));
  if (!match) return null;
  const [hour, minute, second] = match.slice(1, 4).map((part) => Number(part ?? 0));
  const half = match[4] as string | undefined;
  if (minute > 59 || second > 59 || (half !== undefined && (hour < 1 || hour > 12))) return null;
  const hours = half === undefined ? hour : (hour % 12) + (half === 'p' ? 12 : 0);
  const seconds = hours * HOUR + minute * MINUTE + second;
  return seconds <= DAY ? seconds : null;
}

interface Day {
  readonly midnight: number;
  readonly shortYear: boolean;
}

function parseDay(text: string, order: DateOrder | null): Day | typeof AMBIGUOUS | null {
  const yearFirst =
    /^(\d{4}) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?)[.日]?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return dayOf(yearFirst[1], Number(yearFirst[2]), Number(yearFirst[3]));

  const numeric = /^(?:([a-z]+)[.,]* )?(\d\d?)([-/.]) ?(\d\d?)\3 ?(\d{4}|\d\d)\.?$/.exec(text);
  if (!numeric) return parseNamedMonth(text);
  const [, weekday, first, separator, second, year] = numeric;
  if (weekday !== undefined && weekdayNamed(weekday) === null) return null;
  const dayFirst = dayOf(year, Number(second), Number(first));
  const monthFirst = dayOf(year, Number(first), Number(second));
  if (separator === '.' || order === 'DAY_FIRST') return dayFirst;
  if (order === 'MONTH_FIRST') return monthFirst;
  return dayFirst && monthFirst && dayFirst.midnight !== monthFirst.midnight ? AMBIGUOUS : (dayFirst ?? monthFirst);
}

/** As 2 Mar 2027, Tuesday, March 2nd, 2027, 2-Mar-27 and 2 de marzo de 2027. */
function parseNamedMonth(text: string): Day | null {
  const tokens = text.replace(/(?<=\d)(st|nd|rd|th|er)\b/, '').match(/[a-z]+|\d+/g) ?? [];
  const numbers = tokens.filter((token) => /\d/.test(token));
  const words = tokens.filter((token) => !/\d/.test(token) && !['de', 'del', 'of', 'the', 'den', 'le'].includes(token));
  const month = MONTHS.findIndex((names) => names.includes(words.at(-1) ?? '')) + 1;
  const onlyWeekdayBesides = words.length === 1 || (words.length === 2 && weekdayNamed(words[0]) !== null);
  if (month === 0 || numbers.length !== 2 || !onlyWeekdayBesides) return null;
  const [day, year] = numbers[0].length === 4 ? numbers.toReversed() : numbers;
  return year.length === 2 || year.length === 4 ? dayOf(year, month, Number(day)) : null;
}

function dayOf(writtenYear: string, month: number, day: number): Day | null {
  const shortYear = writtenYear.length === 2;
  const year = Number(writtenYear) + (shortYear ? 2000 : 0);
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = year >= 1900 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? { midnight: date.getTime() / 1000, shortYear } : null;
}

function parseOffset(text: string): number {
  const match = /([-+])(\d\d):?(\d\d)?/.exec(text);
  if (!match) return 0;
  return (match[1] === '-' ? -1 : 1) * (Number(match[2]) * HOUR + Number(match[3] ?? 0) * MINUTE);
}
