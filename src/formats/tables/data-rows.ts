// Sets apart the rows under a header that are no data: totals, repeated headers, comments and footers.
import { quoted } from '../../shop';
import { textOf, type Row } from '../grids/grid';
import { type Findings } from '../reading/findings';
import type { FileField } from '../reading/mapping';
import { isPlaceholder } from '../values/words';
import { placeIn, type Fields, type Headed } from './table';

const TOTAL_WORD =
  '(?:(?:grand |sub|sub-|sous-)?totals?|totaux|total général|sum|(?:gesamt|zwischen)?summe|(?:ins)?gesamt|(?:gesamt)?ergebnis|somme|suma)';
const TOTAL = new RegExp(`^${TOTAL_WORD}(?![\\p{L}\\p{N}-])|\\s${TOTAL_WORD}:?$`, 'iu');
const NUMERIC = /^[-+]?[\d\s.,:'’]+(\s?[a-z]{1,7}\.?)?$/i;

/** The fields that say what a row is about. A row of sums has none of them. */
const KEYS: readonly FileField[] = ['JOB', 'PART', 'MACHINE', 'WORK_CENTER', 'ROUTE'];

export function dataRows(table: Headed, fields: Fields, findings: Findings): Row[] {
  const { grid, header, rows } = table;
  const keys = KEYS.flatMap((field) => fields.get(field)?.index ?? []);
  const used = [...fields.values()].map(({ index }) => index);
  const headers = header.cells.map(textOf);
  const firstHeader = headers.findIndex((text) => text !== '');
  checkLastRow(table, findings);

  return rows.filter((row, at) => {
    const { cells } = row;
    const repeatsHeader =
      cells[firstHeader] === headers[firstHeader] && headers.every((text, column) => text === textOf(cells[column]));
    if (repeatsHeader) return false;
    const keyTexts = keys.map((column) => textOf(cells[column]));
    const isLast = at === rows.length - 1;
    if (!isLast && keys.length > 1 && keyTexts.every((text) => text !== '') && cells.length <= headers.length)
      return true;

    const saysNothing = used.every(
      (column) => cells[column] === undefined || cells[column] === '' || isPlaceholder(textOf(cells[column])),
    );
    if (saysNothing) return false;
    const filled = cells.map(textOf).filter((text) => text !== '');
    if (isTotal(filled, keyTexts)) return false;
    const afterGap = at > 0 && row.number > rows[at - 1].number + 1;
    const isRemark =
      headers.length > 1 &&
      filled.length === 1 &&
      (/^(# |\/\/)/.test(filled[0]) || (isLast && afterGap && /\s/.test(filled[0])));
    const isBareSum = isLast && keys.length > 1 && keyTexts.every((text) => text === '') && isSum(row, table, fields);
    if (isRemark || isBareSum) {
      const message = `The row was left out as ${isRemark ? 'a remark' : 'a row of totals'}: ${quoted(filled.join(' '))}.`;
      findings.warn('UNUSED_ROW', placeIn(grid, row), message);
      return false;
    }
    checkWidth(table, row, findings);
    return true;
  });
}

/** A job may be called Total too, but its row names a machine or a part besides. */
function isTotal(filled: readonly string[], keyTexts: readonly string[]): boolean {
  const label = filled.find((text) => text.length < 80 && TOTAL.test(text));
  if (label === undefined || keyTexts.some((text) => text !== '' && text !== label && !NUMERIC.test(text.slice(0, 40))))
    return false;
  const hasEveryKey = keyTexts.length > 1 && keyTexts.every((text) => text !== '');
  return !hasEveryKey && filled.every((text) => text === label || NUMERIC.test(text.slice(0, 40)));
}

function isSum({ cells }: Row, { rows }: Headed, fields: Fields): boolean {
  const step = fields.get('STEP');
  if (rows.length < 3 || (step && textOf(cells[step.index]) !== '')) return false;
  const valueOf = (text: string): number => Number(text.replace(',', '.'));
  return cells.every((cell, column) => {
    if (cell === '') return true;
    const sum = rows.slice(0, -1).reduce((total, row) => total + valueOf(textOf(row.cells[column])), 0);
    return Math.abs(sum - valueOf(textOf(cell))) < 0.01;
  });
}

/** A delimiter inside an unquoted value moves every later value one column on. */
function checkWidth({ grid, header }: Headed, row: Row, findings: Findings): void {
  if (grid.delimiter === null) return;
  const beyond = row.cells.slice(header.cells.length).find((cell) => cell !== '');
  if (beyond === undefined) return;
  const message = `The row has ${row.cells.length} cells and the header has ${header.cells.length}. Put a value that holds ${JSON.stringify(grid.delimiter)} in quotation marks.`;
  findings.problem('BAD_ROW', placeIn(grid, row), message, { value: textOf(beyond) });
}

function checkLastRow({ grid, header, rows }: Headed, findings: Findings): void {
  const last = rows.at(-1);
  if (!grid.endsAbruptly || last === undefined || rows.length < 3) return;
  const width = header.cells.findLastIndex((cell) => cell !== '') + 1;
  const isWhole = ({ cells }: Row): boolean => cells.length >= width;
  const isFooter = last.number > rows[rows.length - 2].number + 1 || TOTAL.test(textOf(last.cells[0]).slice(0, 80));
  if (isWhole(last) || isFooter || !rows.slice(0, -1).every(isWhole)) return;
  const message = `The file is truncated: its last row has ${last.cells.length} of ${width} cells. If that row is whole, end it with a line break.`;
  findings.problem('TRUNCATED_FILE', placeIn(grid, last), message);
}
