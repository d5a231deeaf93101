import { quoted } from '../../shop';
import { printable } from '../writing/user-text';
import type { MappingOption } from './mapping';
import type { FileProblem } from './reading';

const MAX_PROBLEMS = 100;
const MAX_SHOWN_LENGTH = 60;

export interface Place {
  readonly file: string | null;
  readonly sheet?: string | null;
  readonly row?: number | null;
  readonly column?: string | null;
  /** In a file that is no table: a line of text, or the path of a JSON value. */
  readonly line?: number | null;
  readonly path?: string | null;
}

export interface Detail {
  readonly value?: string | null;
  readonly suggestion?: string | null;
  readonly option?: MappingOption | null;
}

export const NOWHERE: Place = { file: null };

/** Gathers problems and warnings, so that all of them are reported at once. */
export class Findings {
  readonly problems: FileProblem[] = [];
  readonly warnings: FileProblem[] = [];
  private readonly said = new Set<string>();

  /** Once it is, readers may stop: nothing more would be reported. */
  get full(): boolean {
    return this.problems.length >= MAX_PROBLEMS;
  }

  get warningsFull(): boolean {
    return this.warnings.length >= MAX_PROBLEMS;
  }

  problem(code: string, place: Place, message: string, detail: Detail = {}): void {
    this.add(this.problems, code, place, message, detail);
  }

  warn(code: string, place: Place, message: string, detail: Detail = {}): void {
    this.add(this.warnings, code, place, message, detail);
  }

  /** File by file and row by row, as the user will go through them. */
  problemsInOrder(): FileProblem[] {
    const tableOf = ({ file, sheet }: FileProblem): string => `${file}\n${sheet}`;
    const tables = this.problems.map(tableOf);
    const order = (problem: FileProblem): number => tables.indexOf(tableOf(problem));
    return this.problems.toSorted((a, b) => order(a) - order(b) || (a.row ?? 0) - (b.row ?? 0));
  }

  private add(list: FileProblem[], code: string, place: Place, message: string, detail: Detail): void {
    if (list.length >= MAX_PROBLEMS) return;
    const where = describePlace(place);
    // A routing's cell is read once for every order of its part.
    const key = `${where}\n${message}`;
    if (this.said.has(key)) return;
    this.said.add(key);

    const suggestion = detail.suggestion ?? null;
    list.push({
      code,
      message: suggestion === null ? message : `${message} Did you mean ${quoted(suggestion)}?`,
      where,
      file: place.file,
      sheet: place.sheet ?? null,
      row: place.row ?? place.line ?? null,
      column: place.column ?? null,
      value: detail.value == null ? null : shorten(detail.value),
      suggestion,
      option: detail.option ?? null,
    });
  }
}

export function describePlace({ file, sheet, row, column, line, path }: Place): string | null {
  if (file === null) return null;
  let text = file;
  if (sheet != null) text += `, sheet ${quoted(sheet)}`;
  if (row != null) text += `, row ${row}`;
  if (line != null) text += `, line ${line}`;
  if (column != null) text += `, column ${quoted(column)}`;
  return path ? `${text}, ${path}` : text;
}

/** A cell's value for a report: short, on one line, and unable to steer a terminal. */
export function shorten(text: string): string {
  const start = text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text;
  return printable(start.replace(/[\t\r\n]+/g, ' '));
}
