import { DAY, HOUR, MINUTE, quoted } from '../../shop';
import { textOf, type Cell, type Row } from '../grids/grid';
import { NO_RESULT } from '../grids/read-xlsx';
import { type Detail, type Findings, type Place } from '../reading/findings';
import { optionName, type DecimalMark, type FileField, type Mapping } from '../reading/mapping';
import { dateOfSerial, lacksYear, meansNoDate, parseDate, parseTimeOfDay, type ParsedDate } from '../values/dates';
import { MINUTES_IN, parseDuration, unitNamed } from '../values/durations';
import type { LocalClock } from '../values/local-clock';
import { AMBIGUOUS, parseNumber } from '../values/numbers';
import { isPlaceholder } from '../values/words';
import type { Conventions } from './conventions';
import { placeIn, type Table } from './table';

interface ReaderContext {
  readonly findings: Findings;
  readonly mapping: Mapping;
  readonly conventions: Conventions;
  readonly clock: LocalClock;
}

const SPREADSHEET_ERROR = /^#(N\/A|NV|REF!|BEZUG!|VALUE!|WERT!|DIV\/0!|NAME\?|NUM!|NULL!|NO RESULT!|#{2,})$/;
const PIECES = / ?(pcs?|pieces?|ea|nos|units?|stk|stück|st|pièces?|uds?|piezas?)\.?$/i;

/** Reads the cells of one table as values. Each method gives null for an empty cell, and after it reports a bad one. */
export class TableReader {
  private readonly warned = new Set<string>();
  /** Columns of ids from a program that keeps every number as a float, and so writes 501.0 for 501. */
  private readonly floatIds: ReadonlySet<FileField>;
  private readonly dates = new Map<string, ParsedDate>();

  constructor(
    readonly table: Table,
    readonly context: ReaderContext,
  ) {
    const holdsFloats = (field: FileField): boolean =>
      table.fields.get(field)?.examples.every((example) => /^\d+\.0$/.test(example)) ?? false;
    this.floatIds = new Set((['JOB', 'PART', 'MACHINE', 'WORK_CENTER', 'AFTER'] as const).filter(holdsFloats));
  }

  has(field: FileField): boolean {
    return this.table.fields.has(field);
  }

  place(row: Row, field?: FileField): Place {
    return placeIn(this.table.grid, row, field && this.table.fields.get(field));
  }

  problem(code: string, row: Row, field: FileField, message: string, detail: Detail = {}): null {
    const value = textOf(this.cell(row, field));
    this.context.findings.problem(code, this.place(row, field), message, { value, ...detail });
    return null;
  }

  /** Says a thing once for a column, at the first row that gives cause. */
  warn(code: string, row: Row, field: FileField, message: () => string, detail: Detail = {}): void {
    const key = `${code} ${field}`;
    if (this.warned.has(key)) return;
    this.warned.add(key);
    const value = textOf(this.cell(row, field));
    this.context.findings.warn(code, this.place(row, field), message(), { value, ...detail });
  }

  cell(row: Row, field: FileField): Cell {
    const column = this.table.fields.get(field);
    const cell = column === undefined ? '' : (row.cells[column.index] ?? '');
    return typeof cell === 'string' && this.floatIds.has(field) ? cell.replace(/^(\d+)\.0$/, '$1') : cell;
  }

  /** For a cell that holds a value and no name, where a dash or "n/a" is as good as nothing. */
  isBlank(row: Row, field: FileField): boolean {
    const cell = this.cell(row, field);
    return typeof cell === 'string' && (cell === '' || isPlaceholder(cell));
  }

  /** Gives '' for an empty cell. */
  text(row: Row, field: FileField): string {
    const text = textOf(this.cell(row, field));
    if (text.startsWith('#')) this.isError(row, field);
    return text;
  }

  number(row: Row, field: FileField): number | null {
    if (this.isBlank(row, field) || this.isError(row, field)) return null;
    const cell = this.cell(row, field);
    const text = textOf(cell);
    const bare = text.length > 40 ? text : text.replace(PIECES, '');
    const typed = typeof cell === 'object' && cell.type === 'NUMBER';
    const value = typed ? cell.value : this.withMark(row, field, text, (mark) => parseNumber(bare, mark));
    if (value === AMBIGUOUS) return null;
    if (value === null) return this.problem('BAD_VALUE', row, field, `${quoted(text)} is not a number.`);
    return value < 0 ? this.problem('BAD_VALUE', row, field, `${quoted(text)} is negative.`) : value;
  }

  /** `cell` stands in for the field's own where that holds several times. */
  minutes(row: Row, field: FileField, cell = this.cell(row, field)): number | null {
    if (this.isBlank(row, field) || this.isError(row, field)) return null;
    const text = textOf(cell);
    const minutes = this.minutesIn(cell, row, field);
    if (minutes === AMBIGUOUS) return null;
    if (minutes === null || !Number.isFinite(minutes)) {
      const message = `${quoted(text)} is not a length of time. Write it as 90, 90 min, 1.5 h or 1:30.`;
      return this.problem('BAD_VALUE', row, field, message, { value: text });
    }
    if (minutes < 0) return this.problem('BAD_VALUE', row, field, `${quoted(text)} is negative.`, { value: text });
    // 0.1 hours are 6 minutes, not 6.000000000000001. A third of a minute stays as it is.
    const rounded = Math.round(minutes * 1e6) / 1e6;
    return Math.abs(rounded - minutes) < 1e-10 ? rounded : minutes;
  }

  date(row: Row, field: FileField): ParsedDate | null {
    if (this.isBlank(row, field) || this.isError(row, field)) return null;
    const cell = this.cell(row, field);
    const text = textOf(cell);
    if (meansNoDate(text)) {
      this.warn('NO_DATE_ASSUMED', row, field, () => `${quoted(text)} was read as no date.`);
      return null;
    }
    const date = typeof cell === 'string' ? this.dateIn(cell, field) : dateInTypedCell(cell);
    if (date === AMBIGUOUS) {
      const message = `${quoted(text)} may have its day or its month first, and the other dates do not settle it. Set ${optionName('dateOrder')}.`;
      return this.problem('AMBIGUOUS_DATE', row, field, message, { option: 'dateOrder' });
    }
    if (date === null) {
      const order = this.context.mapping.dateOrder;
      const under = order && parseDate(text, null) !== null ? ` under the date order ${order}` : '';
      const why = lacksYear(text) ? 'has no year' : `is not a date${under}`;
      const message = `${quoted(text)} ${why}. Write it as 2027-03-15 or 2027-03-15 16:00.`;
      return this.problem('BAD_VALUE', row, field, message, { option: under ? 'dateOrder' : null });
    }
    if (date.shortYear) {
      const read = (): string => new Date(date.localTime * 1000).toISOString().slice(0, 10);
      this.warn(
        'YEAR_ASSUMED',
        row,
        field,
        () => `${quoted(text)} has a year of two digits, and was read as ${read()}.`,
      );
    }
    return date;
  }

  instant(row: Row, field: FileField, edge: 'START' | 'END'): Date | null {
    const date = this.date(row, field);
    return date && this.context.clock.toDate(date, edge);
  }

  /** Seconds since midnight, or null with nothing reported: the caller may yet read the cell as a date. */
  timeOfDay(row: Row, field: FileField): number | null {
    const cell = this.cell(row, field);
    if (typeof cell === 'string' && !/^\d{1,2}[.,]\d$|^0[.,]\d{3,}$/.test(cell)) return parseTimeOfDay(cell);
    const { type, value } = typeof cell === 'string' ? { type: 'NUMBER', value: Number(cell.replace(',', '.')) } : cell;
    // A bare number is a share of the day, as Excel keeps it, or hours, as Odoo does.
    const seconds = type === 'NUMBER' ? value * (value < 1 ? DAY : HOUR) : value;
    return type !== 'DATE' && seconds >= 0 && seconds <= DAY ? Math.round(seconds) : null;
  }

  private minutesIn(cell: Cell, row: Row, field: FileField): number | typeof AMBIGUOUS | null {
    if (typeof cell === 'object') {
      if (cell.type === 'DATE') return null;
      return cell.type === 'TIME' ? cell.value / MINUTE : this.inUnit(cell.value, row, field);
    }
    const duration = this.withMark(row, field, cell, (mark) => parseDuration(cell, mark));
    if (duration === null || duration === AMBIGUOUS) return duration;
    if (duration.form === 'BARE') return this.inUnit(duration.amount, row, field);

    const column = this.table.fields.get(field);
    if (duration.form === 'UNITS' || column === undefined) return duration.minutes;
    const { unit, unitIsMapped, header } = column;
    if (unit === 'SECONDS' || (unit === 'MINUTES' && (unitIsMapped || /m:ss/i.test(header))))
      return duration.minutes / 60;
    // A piece more often takes a minute and a half than an hour and a half.
    if (unit !== 'MINUTES' && (unit !== null || field !== 'TIME_PER_UNIT')) return duration.minutes;
    const message = (): string =>
      `${quoted(cell)} was read as hours and minutes. If it is minutes and seconds, give the column the unit MINUTES with ${optionName('columns')}.`;
    this.warn('CLOCK_ASSUMED', row, field, message, { option: 'columns' });
    return duration.minutes;
  }

  private inUnit(amount: number, row: Row, field: FileField): number {
    const unit =
      this.table.fields.get(field)?.unit ??
      unitNamed(textOf(this.cell(row, 'UNIT')).toLowerCase().replace(/\.$/, '')) ??
      this.context.mapping.unit;
    if (unit == null && amount !== 0) {
      const message = (): string =>
        `No unit is given, so minutes were assumed. Put one in the header, as "(h)", or set ${optionName('unit')}.`;
      this.warn('UNIT_ASSUMED', row, field, message, { option: 'unit' });
    }
    return amount * MINUTES_IN[unit ?? 'MINUTES'];
  }

  /** Looks for the decimal mark only when a value needs it. Gives AMBIGUOUS once that has been reported. */
  private withMark<Value>(
    row: Row,
    field: FileField,
    text: string,
    parse: (mark: DecimalMark | null) => Value | typeof AMBIGUOUS,
  ): Value | typeof AMBIGUOUS {
    const unsettled = parse(null);
    const column = this.table.fields.get(field);
    if (unsettled !== AMBIGUOUS || column === undefined) return unsettled;
    const mark = this.context.conventions.decimalMark(this.table, column);
    if (mark !== null) return parse(mark);

    const detail = { value: text, option: 'decimalMark' } as const;
    // Where commas part the cells, a point is all but sure to be the decimal one.
    if (this.table.grid.delimiter === ',' && !text.includes(',')) {
      const message = (): string =>
        `The point in ${quoted(text)} was read as a decimal point. If it parts thousands, set ${optionName('decimalMark')} to COMMA.`;
      this.warn('DECIMAL_MARK_ASSUMED', row, field, message, detail);
      return parse('POINT');
    }
    const message = `${quoted(text)} may have a decimal mark or a thousands separator, and the other numbers do not settle it. Set ${optionName('decimalMark')}.`;
    this.problem('AMBIGUOUS_NUMBER', row, field, message, detail);
    return AMBIGUOUS;
  }

  private dateIn(text: string, field: FileField): ParsedDate | typeof AMBIGUOUS | null {
    const key = `${field} ${text}`;
    const column = this.table.fields.get(field);
    let date = this.dates.get(key) ?? parseDate(text, this.context.mapping.dateOrder ?? null);
    if (date === AMBIGUOUS && column) date = parseDate(text, this.context.conventions.dateOrder(this.table, column));
    if (date !== null && date !== AMBIGUOUS) this.dates.set(key, date);
    return date;
  }

  private isError(row: Row, field: FileField): boolean {
    const cell = this.cell(row, field);
    if (typeof cell !== 'string' || !cell.startsWith('#') || !SPREADSHEET_ERROR.test(cell)) return false;
    const message =
      cell === NO_RESULT
        ? 'The formula was saved without its result. Open the workbook in a spreadsheet and save it again.'
        : `The cell holds the spreadsheet error ${cell}.`;
    this.problem('BAD_VALUE', row, field, message);
    return true;
  }
}

function dateInTypedCell({ type, value }: Exclude<Cell, string>): ParsedDate | null {
  if (type === 'NUMBER') return dateOfSerial(value);
  return type === 'DATE' && value > 0 ? { localTime: value, hasTime: value % DAY !== 0, offsetSeconds: null } : null;
}
