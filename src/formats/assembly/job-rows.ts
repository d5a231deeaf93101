// Gathers the rows of all tables by the job or the part that they speak of.
import { quoted, type JobInput } from '../../shop';
import { textOf } from '../grids/grid';
import type { FileField } from '../reading/mapping';
import type { TableReader } from '../tables/table-reader';
import { nameKey, type Names } from './names';
import type { SourceRow } from './steps';
import { remarkOnStrayStop } from './stray-stops';

/** In the order in which they first appear. A row that names none belongs to the one above. */
export function groupRows(
  readers: readonly TableReader[],
  field: 'JOB' | 'PART',
  names: Names,
): Map<string, SourceRow[]> {
  const groups = new Map<string, SourceRow[]>();
  const noun = field.toLowerCase();
  for (const reader of readers) {
    let above: SourceRow[] | undefined;
    for (const row of reader.table.rows) {
      const text = reader.text(row, field);
      if (/^\d[.,]\d+E\+\d\d$/.test(text)) {
        const message = `${quoted(text)} is a long number that a spreadsheet has shortened. Format the column as text and save it again.`;
        reader.problem('BAD_VALUE', row, field, message);
      }
      if (text !== '') {
        const name = names.add(text);
        above = groups.get(name) ?? [];
        groups.set(name, above);
      }
      // An order is one row, so the next is never more of the same.
      const isOrphan = above === undefined || (text === '' && reader.table.kind === 'ORDERS');
      if (isOrphan) reader.problem('MISSING_VALUE', row, field, `The row names no ${noun}.`);
      else above?.push({ reader, row });
    }
  }
  for (const [name, [first]] of groups) if (first) remarkOnStrayStop(first, field, name, (each) => names.find(each));
  return groups;
}

export interface Stated<Value> {
  /** Null where every cell is empty. */
  readonly value: Value | null;
  readonly source: SourceRow;
}

/** What the rows of one job say in a column. They must agree. Undefined where no table has that column. */
function stated<Value extends string | number | Date>(
  rows: readonly SourceRow[],
  field: FileField,
  read: (source: SourceRow) => Value | null,
): Stated<Value> | undefined {
  let found: Stated<Value> | undefined;
  let foundText = '';
  for (const source of rows) {
    const { reader, row } = source;
    if (!reader.has(field)) continue;
    const text = textOf(reader.cell(row, field));
    if (found !== undefined && (text === '' || text === foundText)) continue;

    const value = read(source);
    if (found === undefined || found.value === null) [found, foundText] = [{ value, source }, text];
    else if (value !== null && comparable(value) !== comparable(found.value)) {
      const message = `${quoted(text)} differs from ${quoted(foundText)} in row ${found.source.row.number}, and a job has only one.`;
      reader.problem('CONFLICTING_VALUES', row, field, message);
    }
  }
  return found;
}

export function statedText(rows: readonly SourceRow[], field: FileField): Stated<string> | undefined {
  return stated(rows, field, ({ reader, row }) => (reader.isBlank(row, field) ? null : reader.text(row, field)));
}

type Facts = Pick<JobInput, 'releaseAt' | 'dueAt' | 'weight' | 'quantity'>;

/** A due date with no time is the end of that day, and a release date its start. */
export function statedFacts(rows: readonly SourceRow[]): { [Key in keyof Facts]: Stated<NonNullable<Facts[Key]>> } {
  return {
    releaseAt: stated(rows, 'RELEASE', ({ reader, row }) => reader.instant(row, 'RELEASE', 'START')),
    dueAt: stated(rows, 'DUE', ({ reader, row }) => reader.instant(row, 'DUE', 'END')),
    weight: stated(rows, 'WEIGHT', ({ reader, row }) => reader.number(row, 'WEIGHT')),
    quantity: stated(rows, 'QUANTITY', ({ reader, row }) => reader.number(row, 'QUANTITY')),
  };
}

function comparable(value: string | number | Date): string | number {
  return typeof value === 'string' ? nameKey(value) : Number(value);
}
