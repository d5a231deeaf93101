// Settles 03/04/2027 and 1,500 by the values around them that can be read only one way.
import type { Findings } from '../reading/findings';
import { optionName, type DateOrder, type DecimalMark, type FileField, type Mapping } from '../reading/mapping';
import { orderShownBy } from '../values/dates';
import { markShownBy } from '../values/numbers';
import { parseRoute } from '../values/routes';
import { placeIn, TIME_FIELDS, type Column, type Table } from './table';

interface Question<Answer> {
  readonly option: 'dateOrder' | 'decimalMark';
  readonly columnsOf: (table: Table) => readonly Column[];
  readonly shownBy: (text: string) => (Answer | null)[];
}

const NAME_FIELDS: readonly FileField[] = ['JOB', 'PART', 'STEP', 'MACHINE'];
const NUMBER_FIELDS: readonly FileField[] = [...TIME_FIELDS, 'QUANTITY', 'WEIGHT', 'ROUTE'];

/** Columns that are not used count too: an order date of 15/03 settles the due dates beside it. */
const DATE_ORDER: Question<DateOrder> = {
  option: 'dateOrder',
  columnsOf: ({ columns, fields }) =>
    columns.filter((column) => !NAME_FIELDS.some((field) => fields.get(field) === column)),
  shownBy: (text) => [orderShownBy(text)],
};

const DECIMAL_MARK: Question<DecimalMark> = {
  option: 'decimalMark',
  columnsOf: ({ fields }) => NUMBER_FIELDS.flatMap((field) => fields.get(field) ?? []),
  shownBy(text) {
    const times = /[[(=]/.test(text) ? parseRoute(text).flatMap((step) => step.map(({ time }) => time ?? '')) : [text];
    const numbers = times.flatMap((time) => (time.includes(':') ? [] : (time.slice(0, 80).match(/[\d.,]*\d/g) ?? [])));
    return numbers.map(markShownBy);
  },
};

export class Conventions {
  private readonly orders: Evidence<DateOrder>;
  private readonly marks: Evidence<DecimalMark>;

  constructor(
    tables: readonly Table[],
    private readonly mapping: Mapping,
    findings: Findings,
  ) {
    this.orders = new Evidence(DATE_ORDER, tables, findings);
    this.marks = new Evidence(DECIMAL_MARK, tables, findings);
  }

  dateOrder(table: Table, column: Column): DateOrder | null {
    return this.mapping.dateOrder ?? this.orders.answerFor(table, column);
  }

  decimalMark(table: Table, column: Column): DecimalMark | null {
    return this.mapping.decimalMark ?? this.marks.answerFor(table, column);
  }
}

class Evidence<Answer extends string> {
  private readonly shown = new Map<Column, Answer[]>();
  private readonly answers = new Map<Column, Answer | null>();

  constructor(
    private readonly question: Question<Answer>,
    private readonly tables: readonly Table[],
    private readonly findings: Findings,
  ) {}

  answerFor(table: Table, column: Column): Answer | null {
    if (!this.answers.has(column)) this.answers.set(column, this.settle(table, column));
    return this.answers.get(column) ?? null;
  }

  /** The column speaks first, then its table, then the other tables. Where the first that speaks is divided, none holds. */
  private settle(table: Table, column: Column): Answer | null {
    const inColumn = this.inColumn(table, column);
    const own = inColumn.length > 0 ? inColumn : this.inTable(table);
    const [answer, ...others] = new Set(own.length > 0 ? own : this.tables.flatMap((each) => this.inTable(each)));
    if (answer === undefined || others.length > 0) return null;
    if (own.length === 0) {
      // Another program may have written the other table.
      const { option } = this.question;
      const message = `Some values here could be read two ways. They were read as those of the other tables are: ${answer}. If that is wrong, set ${optionName(option)}.`;
      this.findings.warn('CONVENTION_ASSUMED', placeIn(table.grid, table.header, column), message, { option });
    }
    return answer;
  }

  private inTable(table: Table): Answer[] {
    return this.question.columnsOf(table).flatMap((column) => this.inColumn(table, column));
  }

  private inColumn({ rows }: Table, column: Column): Answer[] {
    let found = this.shown.get(column);
    if (found === undefined) {
      const texts = new Set(rows.map(({ cells }) => cells[column.index]).filter((cell) => typeof cell === 'string'));
      found = [...new Set([...texts].flatMap(this.question.shownBy).filter((answer) => answer !== null))];
      this.shown.set(column, found);
    }
    return found;
  }
}
