// The three layouts of the literature: OR-Library's pairs, Taillard's two matrices and Brandimarte's alternatives.
import { counted, quoted } from '../../shop';
import { isNumber, type InstanceText, type NumberLine } from './instances';

export interface BenchmarkJob {
  readonly line: number;
  /** For each operation, the machines that can do it. */
  readonly operations: readonly (readonly Choice[])[];
}

interface Choice {
  readonly machine: number;
  readonly time: number;
}

export interface Benchmark {
  readonly machineCount: number;
  /** The number of the first machine: 0 or 1. */
  readonly firstMachine: number;
  readonly jobs: readonly BenchmarkJob[];
}

export class LayoutError extends Error {
  constructor(
    readonly code: 'TRUNCATED_FILE' | 'BAD_VALUE',
    readonly line: number,
    message: string,
    readonly value: string | null = null,
  ) {
    super(message);
  }
}

interface Row {
  readonly line: number;
  readonly values: readonly number[];
}

interface Size {
  readonly jobs: number;
  readonly machines: number;
}

const MAX_MACHINES = 100_000;

export function parseInstance({ lines, labelled }: InstanceText): Benchmark {
  const rows = lines.map(toRow);
  const width = rows[0].values.length;
  const bare = { jobs: rows.length / 2, machines: width };
  if (isTaillard(rows, bare)) return taillard(rows, bare);

  const [head, ...body] = rows;
  const size = sizeOf(head);
  if (body.length === 0) throw truncated(head, `it announces ${counted(size.jobs, 'job')} and holds none`);
  if (labelled || isTaillard(body, size)) return taillard(body, size);

  const matrix = body.slice(0, -1).every(({ values }) => values.length === size.machines);
  const layouts = width === 3 ? [brandimarte, orLibrary] : [orLibrary, brandimarte];
  const mostlyMatrix = matrix && body.length > 1 && body[0].values.length === size.machines;
  try {
    return firstThatFits(layouts, body, size);
  } catch (error) {
    // Rows as wide as the shop that are no pairs are Taillard's, and he can say best what is wrong with them.
    if (mostlyMatrix && width !== 3) return taillard(body, size);
    throw error;
  }
}

/** Where none fits, the complaint is that of the likeliest. */
function firstThatFits(layouts: (typeof orLibrary)[], body: readonly Row[], size: Size): Benchmark {
  try {
    return layouts[0](body, size);
  } catch (error) {
    try {
      return layouts[1](body, size);
    } catch {
      throw error;
    }
  }
}

function toRow({ line, tokens }: NumberLine): Row {
  // Some generators end each job with "-1 -1".
  const kept = tokens.length > 2 && tokens.at(-1) === '-1' && tokens.at(-2) === '-1' ? tokens.slice(0, -2) : tokens;
  const values = kept.map((token) => {
    const value = isNumber(token) ? Number(token.replace(',', '.')) : NaN;
    if (!Number.isFinite(value)) throw new LayoutError('BAD_VALUE', line, `${quoted(token)} is not a number.`, token);
    if (value < 0) throw new LayoutError('BAD_VALUE', line, `${quoted(token)} is negative.`, token);
    return value;
  });
  return { line, values };
}

function sizeOf({ line, values }: Row): Size {
  const [jobs, machines] = values;
  const isCount = (value: number): boolean => Number.isInteger(value) && value > 0;
  if (values.length <= 6 && isCount(jobs) && isCount(machines) && machines <= MAX_MACHINES) return { jobs, machines };
  const found = values.join(' ');
  const message = `The first line of numbers should give the number of jobs and of machines, not ${quoted(found)}.`;
  throw new LayoutError('BAD_VALUE', line, message, found);
}

function orLibrary(body: readonly Row[], size: Size): Benchmark {
  const wrapped = body.length !== size.jobs && countOf(body) === 2 * size.jobs * size.machines;
  const rows = wrapped ? rewrap(body, 2 * size.machines) : body;
  expectRows(rows, size.jobs, 'job');
  const jobs = rows.map((row) => {
    const { line, values } = row;
    if (values.length % 2 === 1) {
      if (row === rows.at(-1)) throw truncated(row, 'its last machine has no time');
      throw new LayoutError(
        'BAD_VALUE',
        line,
        `A job is pairs of machine and time, but this has ${values.length} numbers.`,
      );
    }
    return { line, operations: pairsOf(values).map((choice) => [choice]) };
  });
  return numbered(jobs, size, 0);
}

function isTaillard(rows: readonly Row[], { jobs, machines }: Size): boolean {
  if (rows.length !== 2 * jobs || !Number.isInteger(jobs)) return false;
  if (rows.some(({ values }) => values.length !== machines)) return false;
  const isOrder = ({ values }: Row): boolean =>
    new Set(values).size === machines && values.every((value) => Number.isInteger(value) && value <= machines);
  return rows.slice(jobs).every(isOrder);
}

function taillard(body: readonly Row[], size: Size): Benchmark {
  const wrapped = body.length !== 2 * size.jobs && countOf(body) === 2 * size.jobs * size.machines;
  const rows = wrapped ? rewrap(body, size.machines) : body;
  expectRows(rows, 2 * size.jobs, 'row', ' of times and machines');
  for (const row of rows) {
    if (row.values.length === size.machines) continue;
    const found = `has ${counted(row.values.length, 'number')} where ${size.machines} are expected`;
    if (row === rows.at(-1) && row.values.length < size.machines) throw truncated(row, `its last row ${found}`);
    throw new LayoutError('BAD_VALUE', row.line, `This row ${found}.`);
  }
  const jobs = rows.slice(size.jobs).map(({ line, values }, job) => ({
    line,
    operations: values.map((machine, step) => [{ machine, time: rows[job].values[step] }]),
  }));
  return numbered(jobs, size, 1);
}

function brandimarte(body: readonly Row[], size: Size): Benchmark {
  const jobs: BenchmarkJob[] = [];
  let [row, column] = [0, 0];
  const next = (): number => {
    if (column === body[row].values.length) {
      if (row + 1 === body.length) throw truncated(body[row], `it ends within job ${jobs.length + 1} of ${size.jobs}`);
      [row, column] = [row + 1, 0];
    }
    return body[row].values[column++];
  };
  const nextCount = (what: string): number => {
    const count = next();
    if (Number.isInteger(count) && count > 0) return count;
    throw new LayoutError('BAD_VALUE', body[row].line, `${count} cannot be a number of ${what}.`, String(count));
  };

  while (jobs.length < size.jobs) {
    const operationCount = nextCount('operations');
    const { line } = body[row];
    const operations: Choice[][] = [];
    while (operations.length < operationCount) {
      const choices: Choice[] = [];
      for (let left = nextCount('machines'); left > 0; left--) choices.push({ machine: next(), time: next() });
      operations.push(choices);
    }
    jobs.push({ line, operations });
    // A job may run over several lines, but the next begins a new one.
    if (column < body[row].values.length) {
      throw new LayoutError(
        'BAD_VALUE',
        body[row].line,
        `Job ${jobs.length} has more numbers than its counts call for.`,
      );
    }
  }
  if (row + 1 < body.length) throw surplus(body[row + 1], counted(size.jobs, 'job'));
  return numbered(jobs, size, 1);
}

/** Machines count from 0 where one is numbered 0, from 1 where one has the highest number, and else as is `usual`. */
function numbered(jobs: readonly BenchmarkJob[], { machines: machineCount }: Size, usual: number): Benchmark {
  const used = new Set(jobs.flatMap((job) => job.operations.flat().map(({ machine }) => machine)));
  const firstMachine = used.has(0) ? 0 : used.has(machineCount) ? 1 : usual;
  const last = firstMachine + machineCount - 1;
  for (const { line, operations } of jobs) {
    const stray = operations.flat().find(({ machine }) => !Number.isInteger(machine) || machine > last);
    if (stray === undefined) continue;
    const message = `There is no machine ${stray.machine}: the file announces ${machineCount}, numbered ${firstMachine} to ${last}.`;
    throw new LayoutError('BAD_VALUE', line, message, String(stray.machine));
  }
  return { machineCount, firstMachine, jobs };
}

function expectRows(rows: readonly Row[], count: number, noun: string, detail = ''): void {
  const announced = counted(count, noun) + detail;
  if (rows.length > count) throw surplus(rows[count], announced);
  if (rows.length < count) throw truncated(rows[rows.length - 1], `it should hold ${announced} and has ${rows.length}`);
}

function truncated({ line }: Row, detail: string): LayoutError {
  return new LayoutError('TRUNCATED_FILE', line, `The file is truncated: ${detail}.`);
}

function surplus({ line }: Row, announced: string): LayoutError {
  return new LayoutError('BAD_VALUE', line, `The file should hold ${announced}, but its numbers go on.`);
}

function countOf(rows: readonly Row[]): number {
  return rows.reduce((count, { values }) => count + values.length, 0);
}

function pairsOf(values: readonly number[]): Choice[] {
  return Array.from({ length: values.length / 2 }, (_, pair) => ({
    machine: values[2 * pair],
    time: values[2 * pair + 1],
  }));
}

function rewrap(rows: readonly Row[], width: number): Row[] {
  const rewrapped: { line: number; values: number[] }[] = [];
  let count = 0;
  for (const { line, values } of rows) {
    for (const value of values) {
      if (count++ % width === 0) rewrapped.push({ line, values: [] });
      rewrapped[rewrapped.length - 1].values.push(value);
    }
  }
  return rewrapped;
}
