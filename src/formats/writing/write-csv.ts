import { loadPapa } from '../libraries';
import type { DecimalMark } from '../reading/mapping';
import { isoWithOffset, offsetsIn, type Sheet, type Value } from './sheet';

/** What a spreadsheet would run as a formula, also behind spaces or behind the apostrophes that escape one. */
const FORMULA = /^(?:[\t\r]|['\s]*[=+\-@＝＋－＠])/;

/** Writes a table piece by piece. With a decimal comma, semicolons part the cells, as Excel there expects. */
export class CsvWriter {
  private readonly offsetAt: (instant: number) => number;

  constructor(
    timeZone: string,
    private readonly decimalMark: DecimalMark = 'POINT',
  ) {
    this.offsetAt = offsetsIn(timeZone);
  }

  /** The byte-order mark tells Excel that this is UTF-8. */
  header(headers: Sheet['headers']): string {
    return `\uFEFF${this.lines([headers])}`;
  }

  lines(rows: Sheet['rows']): string {
    if (rows.length === 0) return '';
    const cells = rows.map((row) => row.map((value) => this.text(value)));
    // A spreadsheet that splits at another delimiter than ours must not find a formula in the middle of a cell.
    const quotes = (cell: string): boolean => /[,;\t]/.test(cell) && !/^-?\d+,\d+$/.test(cell);
    return `${loadPapa().unparse(cells, { delimiter: this.decimalMark === 'COMMA' ? ';' : ',', quotes })}\r\n`;
  }

  private text(value: Value): string {
    if (value === null) return '';
    if (typeof value === 'string') return FORMULA.test(value) ? `'${value}` : value;
    if (typeof value === 'number')
      return this.decimalMark === 'COMMA' ? String(value).replace('.', ',') : String(value);
    return 'date' in value ? value.date : isoWithOffset(value.at, this.offsetAt(value.at));
  }
}
