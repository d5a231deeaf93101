// Settles 03/04/2027 and 1,500 by the values around them that can be read only one way.
import type { DateOrder, DecimalMark, FileField, Mapping } from '../reading/mapping';
import { orderShownBy } from '../values/dates';
import { markShownBy } from '../values/numbers';
import { parseRoute } from '../values/routes';
import { TIME_FIELDS, type Column, type Table } from './table';

const NUMBER_FIELDS: readonly FileField[] = [...TIME_FIELDS, 'QUANTITY', 'WEIGHT', 'ROUTE'];

export class Conventions {
  private readonly orders = new Evidence<DateOrder>((text) => [orderShownBy(text)]);
  private readonly marks = new Evidence<DecimalMark>(marksIn);

  constructor(
    private readonly tables: readonly Table[],
    private readonly mapping: Mapping,
  ) {}

  /** Columns that are not used count too: an order date of 15/03 settles the due dates beside it. */
  dateOrder(table: Table, column: Column): DateOrder | null {
    const mayHoldDates = (each: Table): readonly Column[] => {
      const names = (['JOB', 'PART', 'STEP', 'MACHINE'] as const).map((field) => each.fields.get(field));
      return each.columns.filter((other) => !names.includes(other));
    };
    return this.mapping.dateOrder ?? this.orders.settle(table, column, this.tables, mayHoldDates);
  }

  decimalMark(table: Table, column: Column): DecimalMark | null {
    const numberColumns = ({ fields }: Table): Column[] => NUMBER_FIELDS.flatMap((field) => fields.get(field) ?? []);
    return this.mapping.decimalMark ?? this.marks.settle(table, column, this.tables, numberColumns);
  }
}

class Evidence<Convention> {
  private readonly byColumn = new Map<Column, Set<Convention>>();

  constructor(private readonly shownBy: (text: string) => (Convention | null)[]) {}

  /** The column speaks first, then its table, then the other tables. Where the first that speaks is divided, none holds. */
  settle(
    table: Table,
    column: Column,
    all: readonly Table[],
    columnsOf: (table: Table) => readonly Column[],
  ): Convention | null {
    const inTable = (each: Table): Convention[] => columnsOf(each).flatMap((other) => [...this.inColumn(each, other)]);
    const circles = [() => [...this.inColumn(table, column)], () => inTable(table), () => all.flatMap(inTable)];
    for (const circle of circles) {
      const [first, ...others] = new Set(circle());
      if (first !== undefined) return others.length === 0 ? first : null;
    }
    return null;
  }

  private inColumn({ rows }: Table, column: Column): Set<Convention> {
    let found = this.byColumn.get(column);
    if (found === undefined) {
      const texts = new Set(rows.map(({ cells }) => cells[column.index]).filter((cell) => typeof cell === 'string'));
      found = new Set([...texts].flatMap(this.shownBy).filter((convention) => convention !== null));
      this.byColumn.set(column, found);
    }
    return found;
  }
}

function marksIn(text: string): (DecimalMark | null)[] {
  const times = /[[(=]/.test(text) ? parseRoute(text).flatMap((step) => step.map(({ time }) => time ?? '')) : [text];
  const numbers = times.flatMap((time) => (time.includes(':') ? [] : (time.slice(0, 80).match(/[\d.,]*\d/g) ?? [])));
  return numbers.map(markShownBy);
}
