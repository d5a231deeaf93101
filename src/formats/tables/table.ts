import type { Grid, Row } from '../grids/grid';
import type { Place } from '../reading/findings';
import type { FileField, TimeUnit } from '../reading/mapping';
import type { TableKind } from '../reading/reading';
import type { HeaderSense } from './headers';

export type GridKind = Exclude<TableKind, 'BENCHMARK' | 'JSON'>;

export interface Column {
  readonly index: number;
  readonly header: string;
  readonly sense: HeaderSense | null;
  /** What the mapping says that it is. */
  readonly mapped: FileField | null;
  /** From the mapping, the header or a row of units. */
  readonly unit: TimeUnit | null;
  readonly unitIsMapped: boolean;
  /** Its first few different values. */
  readonly examples: readonly string[];
}

export type Fields = ReadonlyMap<FileField, Column>;

/** A grid whose header has been found. */
export interface Headed {
  readonly grid: Grid;
  readonly header: Row;
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
}

/** One that has been recognised. Its rows are the rows of data alone. */
export interface Table extends Headed {
  readonly kind: GridKind;
  readonly fields: Fields;
}

export const TIME_FIELDS: readonly FileField[] = ['TIME', 'TIME_PER_UNIT', 'SETUP', 'WAIT', 'CHANGEOVER'];

export function placeIn({ file, sheet }: Grid, row?: Row, column?: Column): Place {
  return { file, sheet, row: row?.number, column: column?.header };
}
