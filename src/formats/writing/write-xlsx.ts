import type { Cell } from 'write-excel-file/node';
import { MINUTE, toDate } from '../../shop';
import { loadXlsxWriter } from '../libraries';
import { offsetsIn, type Sheet, type Value } from './sheet';

const MAX_SHEET_NAME_LENGTH = 31;
const MAX_CELL_LENGTH = 32_767;
const [NARROWEST, WIDEST] = [9, 70];
const ROWS_MEASURED = 200;

/** Instants become date cells in the shop's local time, since a workbook knows no zones. */
export function writeXlsx(sheets: readonly Sheet[], timeZone: string): Promise<Buffer> {
  const offsetAt = offsetsIn(timeZone);
  const taken = new Set(['history']);
  const written = sheets.map(({ name, headers, rows }) => ({
    sheet: sheetName(name, taken),
    stickyRowsCount: 1,
    columns: headers.map((header, column) => ({ width: widthOf(header, rows, column) })),
    data: [
      headers.map((header): Cell => ({ value: header, type: String, fontWeight: 'bold' })),
      ...rows.map((row) => row.map((value) => toCell(value, offsetAt))),
    ],
  }));
  return loadXlsxWriter()(written).toBuffer();
}

function toCell(value: Value, offsetAt: (instant: number) => number): Cell {
  if (value === null || value === '') return null;
  if (typeof value === 'number') return value;
  // The format keeps it text when someone edits the cell, too.
  if (typeof value === 'string')
    return { value: escapeText(value), type: String, ...(value.length < 256 && { format: '@' }) };
  if ('date' in value) return { value: new Date(`${value.date}T00:00:00Z`), type: Date, format: 'yyyy-mm-dd' };
  const format = value.at % MINUTE === 0 ? 'yyyy-mm-dd hh:mm' : 'yyyy-mm-dd hh:mm:ss';
  return { value: toDate(value.at + offsetAt(value.at)), type: Date, format };
}

/** A workbook writes a character that XML cannot hold as _x0007_, so text that looks like that is escaped too. */
function escapeText(text: string): string {
  const code = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).padStart(4, '0').toUpperCase()}_`;
  return text.slice(0, MAX_CELL_LENGTH).replace(/_(?=x[\da-f]{4}_)|[^\P{Cc}\t\n]|\uFFFD/giu, code);
}

/** Excel refuses a workbook whose sheet names are too long, repeat in any case, or hold certain characters. */
function sheetName(wanted: string, taken: Set<string>): string {
  const allowed = wanted.replace(/[\\/?*[\]:<>&"\p{C}]|^'/gu, '_');
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? '' : ` (${copy})`;
    const start = allowed.slice(0, MAX_SHEET_NAME_LENGTH - suffix.length).replace(/['\ud800-\udbff]$/, '_');
    const name = (start || '_') + suffix;
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}

function widthOf(header: string, rows: Sheet['rows'], column: number): number {
  const lengths = rows.slice(0, ROWS_MEASURED).map(({ [column]: value }) => {
    if (typeof value !== 'object') return String(value).length;
    return value === null ? 0 : 'date' in value ? 10 : 18;
  });
  return Math.min(WIDEST, Math.max(NARROWEST, header.length, ...lengths) + 2);
}
