// The shifts and the holidays that one row gives.
import { DAY, HOUR, MINUTE, quoted, WEEKDAYS, type ShiftInput } from '../../shop';
import type { Row } from '../grids/grid';
import type { TableReader } from '../tables/table-reader';
import { parseTimeOfDay } from '../values/dates';
import { parseWeekdays } from '../values/weekdays';

type Hours = Pick<ShiftInput, 'from' | 'to'>;

const LONGEST_CLOSURE_DAYS = 366;
const MOST_RANGES_IN_A_CELL = 24;

export function shiftsIn(reader: TableReader, row: Row): ShiftInput[] {
  const noDays = reader.isBlank(row, 'DAYS');
  const noTimes = reader.isBlank(row, 'FROM') && reader.isBlank(row, 'TO');
  if (noDays && noTimes) return [];
  if (noDays) reader.warn('DAYS_ASSUMED', row, 'FROM', () => 'No days are given, so the shift is worked on all seven.');
  if (noTimes)
    reader.warn('HOURS_ASSUMED', row, 'DAYS', () => 'No times are given, so these days are worked round the clock.');

  const written = reader.text(row, 'DAYS');
  const days = noDays ? WEEKDAYS : parseWeekdays(written);
  if (days === null) {
    reader.problem(
      'BAD_VALUE',
      row,
      'DAYS',
      `${quoted(written)} is not a list of weekdays. Write it as Mon-Fri or Mon, Wed.`,
    );
  }
  const hours = noTimes
    ? [{ from: '00:00', to: '00:00' }]
    : reader.has('TO')
      ? hoursInTwoCells(reader, row)
      : hoursInOneCell(reader, row);
  return days === null ? [] : hours.map((each) => ({ days, ...each }));
}

function hoursInTwoCells(reader: TableReader, row: Row): Hours[] {
  const [from, to] = (['FROM', 'TO'] as const).map((field) => {
    if (reader.isBlank(row, field))
      return reader.problem('MISSING_VALUE', row, field, 'A shift needs both its start and its end.');
    const message = `${quoted(reader.text(row, field))} is not a time of day. Write it as 06:00.`;
    return reader.timeOfDay(row, field) ?? reader.problem('BAD_VALUE', row, field, message);
  });
  return from === null || to === null ? [] : [{ from: onTheClock(from), to: onTheClock(to) }];
}

/** As "07:00-12:00, 12:30-15:30". */
function hoursInOneCell(reader: TableReader, row: Row): Hours[] {
  const text = reader.text(row, 'FROM');
  const ranges = text.split(/[,;|&\n]/, MOST_RANGES_IN_A_CELL);
  const hours = ranges.flatMap((range) => {
    const ends = range.split(/[-–]/, 3).map((end) => parseTimeOfDay(end.trim()));
    const [from, to] = ends;
    return ends.length === 2 && from !== null && to !== null ? [{ from: onTheClock(from), to: onTheClock(to) }] : [];
  });
  if (hours.length < ranges.length) {
    reader.problem(
      'BAD_VALUE',
      row,
      'FROM',
      `${quoted(text)} is not a shift. Write it as 06:00-14:00, or add a column "To".`,
    );
  }
  return hours;
}

function onTheClock(seconds: number): string {
  const time = (Math.round(seconds / MINUTE) * MINUTE) % DAY;
  return [Math.floor(time / HOUR), (time % HOUR) / MINUTE].map((part) => String(part).padStart(2, '0')).join(':');
}

/** One date, or each from the first to the last. */
export function holidaysIn(reader: TableReader, row: Row): string[] {
  if (reader.isBlank(row, 'DATE')) reader.problem('MISSING_VALUE', row, 'DATE', 'The row gives no date.');
  const first = reader.date(row, 'DATE');
  const last = reader.date(row, 'TO') ?? first;
  if (first === null || last === null) return [];
  const [firstDay, lastDay] = [first, last].map(({ localTime }) => Math.floor(localTime / DAY));
  if (lastDay < firstDay || lastDay - firstDay > LONGEST_CLOSURE_DAYS) {
    reader.problem('BAD_VALUE', row, 'TO', 'The last day must come after the first, and within a year of it.');
    return [];
  }
  return Array.from({ length: lastDay - firstDay + 1 }, (_, day) =>
    new Date((firstDay + day) * DAY * 1000).toISOString().slice(0, 10),
  );
}
