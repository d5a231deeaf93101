// frePPLe keeps a routing in two tables. "Operations" has a row for the routing, which names its item, and one for each
// step, whose owner is the routing and whose priority is its number. "Operation resources" gives each step's resource.
import { quoted } from '../../shop';
import { textOf, type Cell, type Row } from '../grids/grid';
import { type Findings } from '../reading/findings';
import type { FileField } from '../reading/mapping';
import { placeIn, type Column, type Headed } from './table';
import type { Term } from './vocabulary';

/** Where both tables are there, one table of routings takes their place. */
export function joinFrepple(tables: readonly Headed[], findings: Findings): readonly Headed[] {
  const has = (table: Headed, ...terms: Term[]): boolean => terms.some((term) => columnOf(table, term) !== undefined);
  const operations = tables.find(
    (table) =>
      has(table, 'name') &&
      has(table, 'part') &&
      has(table, 'time', 'timePerUnit') &&
      !has(table, 'machine', 'workCenter'),
  );
  const resources = tables.find(
    (table) =>
      has(table, 'operation') && has(table, 'machine') && !has(table, 'time', 'timePerUnit', 'part', 'job', 'order'),
  );
  if (!operations || !resources) return tables;
  return tables
    .filter((table) => table !== resources)
    .map((table) => (table === operations ? join(table, resources, findings) : table));
}

function join(operations: Headed, resources: Headed, findings: Findings): Headed {
  const resourceOf = new Map<string, string>();
  for (const row of resources.rows) {
    const operation = textIn(resources, row, 'operation');
    const message = `${quoted(operation)} needs a second resource, but an operation runs on one machine. Keep the row of the machine, or name a group of resources.`;
    if (resourceOf.has(operation))
      findings.problem('BAD_ROW', placeIn(resources.grid, row), message, { value: operation });
    else resourceOf.set(operation, textIn(resources, row, 'machine'));
  }

  const read = (row: Row, term: Term): string => textIn(operations, row, term);
  const itemOf = new Map(operations.rows.map((row) => [read(row, 'name'), read(row, 'part')]));
  const routings = new Set(operations.rows.map((row) => read(row, 'owner')));
  const width = Math.max(...operations.columns.map(({ index }) => index)) + 1;
  const rows = operations.rows
    .filter((row) => !routings.has(read(row, 'name')))
    .map((row): Row => {
      const owner = read(row, 'owner');
      const added = [
        itemOf.get(owner) ?? read(row, 'part'),
        owner === '' ? '1' : read(row, 'priority'),
        resourceOf.get(read(row, 'name')) ?? '',
      ];
      return { number: row.number, cells: [...padded(row.cells, width), ...added] };
    });

  const added = (['PART', 'STEP', 'MACHINE'] as const).map((mapped, at): Column => {
    const header =
      [columnOf(operations, 'part'), columnOf(operations, 'priority'), columnOf(resources, 'machine')][at]?.header ??
      'priority';
    const examples = [...new Set(rows.slice(0, 5).map(({ cells }) => textOf(cells[width + at])))];
    return { index: width + at, header, sense: null, mapped, unit: null, unitIsMapped: false, examples };
  });
  const kept = operations.columns.flatMap(keptColumn);
  const header = {
    ...operations.header,
    cells: [...padded(operations.header.cells, width), ...added.map((each) => each.header)],
  };
  return { grid: { ...operations.grid, endsAbruptly: false }, header, columns: [...kept, ...added], rows };
}

function keptColumn(column: Column): Column[] {
  const term = column.sense?.term;
  if (term === 'part' || term === 'priority' || term === 'owner') return [];
  const mapped: FileField | null = column.mapped ?? (term === 'name' ? 'STEP_NAME' : term === 'time' ? 'TIME' : null);
  // A duration that is a bare number is in seconds there.
  return [{ ...column, mapped, unit: column.unit ?? 'SECONDS' }];
}

function columnOf({ columns }: Headed, term: Term): Column | undefined {
  return columns.find(({ sense }) => sense?.term === term);
}

function textIn(table: Headed, { cells }: Row, term: Term): string {
  return textOf(cells[columnOf(table, term)?.index ?? -1]);
}

function padded(cells: readonly Cell[], width: number): Cell[] {
  return Array.from({ length: width }, (_, at) => cells[at] ?? '');
}
