// Gives the columns of a table to the fields of a kind.
import type { FileField } from '../reading/mapping';
import { ANY_OPERATIONS, LAYOUTS, ORDERS, ROUTINGS, type Layout, type Source } from './kinds';
import type { Column, Fields, GridKind } from './table';

export interface Recognition {
  readonly kind: GridKind;
  readonly fields: Fields;
}

export function recognise(columns: readonly Column[]): Recognition | null {
  for (const layout of LAYOUTS) {
    const recognition = fit(layout, columns);
    if (recognition) return recognition;
  }
  return null;
}

/** For a table that the other tables of the import show to be one of these. */
export function recogniseAs(kind: 'ORDERS' | 'ROUTINGS', columns: readonly Column[]): Recognition | null {
  return fit(kind === 'ORDERS' ? ORDERS : ROUTINGS, columns);
}

/** How far a table that fits no kind comes as a table of operations, and what it lacks. */
export function nearestFit(columns: readonly Column[]): { fields: Fields; missing: FileField[] } {
  const fields = assign(ANY_OPERATIONS, columns);
  const missing = ANY_OPERATIONS.needs
    .filter((choices) => !choices.some((field) => fields.has(field)))
    .map(([field]) => field);
  return { fields, missing: missing.filter((field) => field !== 'JOB' || !fields.has('PART')) };
}

function fit(layout: Layout, columns: readonly Column[]): Recognition | null {
  const fields = assign(layout, columns);
  if (!layout.needs.every((choices) => choices.some((field) => fields.has(field)))) return null;
  const used = new Set(fields.values());
  const isForeign = ({ mapped, sense }: Column): boolean =>
    mapped === null ? sense !== null && (layout.foreign ?? []).includes(sense.term) : isOfWork(mapped);
  const spare = columns.filter((column) => !used.has(column));
  return layout.foreign && spare.some(isForeign) ? null : { kind: layout.kind, fields };
}

function isOfWork(field: FileField): boolean {
  return ['JOB', 'PART', 'STEP', 'TIME', 'TIME_PER_UNIT', 'MACHINE', 'DUE'].includes(field);
}

function assign({ sources }: Layout, columns: readonly Column[]): Map<FileField, Column> {
  const fields = new Map<FileField, Column>();
  const free = new Set(columns.filter(({ mapped }) => mapped === null));
  for (const [field, list] of Object.entries(sources) as [FileField, readonly Source[]][]) {
    const column = columns.find(({ mapped }) => mapped === field) ?? bestColumn(list, [...free]);
    if (column === undefined) continue;
    fields.set(field, column);
    free.delete(column);
  }
  countTotalOnce(fields);
  return fields;
}

/** A total holds the setup and the time of every piece, so it serves only where it is all that is known of the run. */
function countTotalOnce(fields: Map<FileField, Column>): void {
  if (!isTotal(fields.get('TIME'))) return;
  if (fields.has('TIME_PER_UNIT')) fields.delete('TIME');
  else if (fields.get('SETUP')?.mapped === null) fields.delete('SETUP');
}

export function isTotal(column: Column | undefined): column is Column {
  return column?.mapped === null && column.sense?.term === 'totalTime';
}

function bestColumn(sources: readonly Source[], columns: readonly Column[]): Column | undefined {
  // A column with values beats an empty one of a better name.
  const order = (column: Column): number => (column.sense?.rank ?? 0) + (column.examples.length === 0 ? 1000 : 0);
  for (const source of sources) {
    const [term, holds] = typeof source === 'string' ? [source, null] : source;
    const fitting = columns.filter((column) => column.sense?.term === term && (holds?.(column) ?? true));
    if (fitting.length > 0) return fitting.toSorted((a, b) => order(a) - order(b))[0];
  }
  return undefined;
}
