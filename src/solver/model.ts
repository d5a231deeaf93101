import { Calendar } from './calendar';
import type { Job, Operation, Problem } from './problem';

/** Stands for no operation, option or machine in an array of indexes. */
export const NONE = -1;

/**
 * A problem as flat arrays. Operations are numbered as in a Solution. An option is one operation on one machine,
 * and options are numbered in the order of their operations, so a lower option never belongs to a higher job.
 */
export class Model {
  readonly jobCount: number;
  readonly machineCount: number;
  readonly operationCount: number;
  readonly optionCount: number;

  /** By job, and one more, so that a job's operations end where the next job's begin. */
  readonly firstOperation: Int32Array;
  /** By job. Infinite where there is none. */
  readonly due: Float64Array;
  /** By job: the jobs that wait for it. */
  readonly successorJobs: number[][];
  /** Every operation, each after all that it waits for. */
  readonly precedenceOrder: Int32Array;

  // By operation.
  readonly jobOf: Int32Array;
  /** With one more, as `firstOperation` has. */
  readonly firstOption: Int32Array;
  /** Setup and work on its fastest machine. */
  readonly length: Float64Array;
  /** The lengths of this operation and the rest of its job. */
  readonly workLeft: Float64Array;
  readonly wait: Float64Array;
  readonly notBefore: Float64Array;
  readonly pausable: Uint8Array;
  readonly pinned: Uint8Array;
  /** The option that the plan in force uses, or NONE. */
  readonly previousOption: Int32Array;
  readonly operations: readonly Operation[];

  // By option.
  readonly optionOperation: Int32Array;
  readonly optionMachine: Int32Array;
  readonly optionSetup: Float64Array;
  /** Setup and work. */
  readonly optionLength: Float64Array;

  /** By machine. Null where it is always open. */
  readonly calendars: readonly (Calendar | null)[];

  constructor(readonly problem: Problem) {
    const { jobs, machines } = problem;
    this.operations = jobs.flatMap((job) => job.operations);
    this.jobCount = jobs.length;
    this.machineCount = machines.length;
    this.operationCount = this.operations.length;
    this.optionCount = this.operations.reduce((count, operation) => count + operation.options.length, 0);

    this.firstOperation = new Int32Array(this.jobCount + 1);
    this.due = new Float64Array(this.jobCount);
    this.successorJobs = jobs.map(() => []);
    this.jobOf = new Int32Array(this.operationCount);
    this.firstOption = new Int32Array(this.operationCount + 1);
    this.length = new Float64Array(this.operationCount).fill(Infinity);
    this.workLeft = new Float64Array(this.operationCount);
    this.wait = new Float64Array(this.operationCount);
    this.notBefore = new Float64Array(this.operationCount);
    this.pausable = new Uint8Array(this.operationCount);
    this.pinned = new Uint8Array(this.operationCount);
    this.previousOption = new Int32Array(this.operationCount).fill(NONE);
    this.optionOperation = new Int32Array(this.optionCount);
    this.optionMachine = new Int32Array(this.optionCount);
    this.optionSetup = new Float64Array(this.optionCount);
    this.optionLength = new Float64Array(this.optionCount);

    this.operations.forEach((operation, index) => this.addOperation(operation, index));
    jobs.forEach((job, index) => this.addJob(job, index));
    this.precedenceOrder = this.orderByPrecedence();

    const calendars = problem.calendars.map((windows) => new Calendar(windows, problem.horizon));
    this.calendars = machines.map(({ calendar }) => (calendar === null ? null : calendars[calendar]));
  }

  /** Calls `visit` with each operation that this one directly waits for. */
  forEachPredecessor(operation: number, visit: (predecessor: number) => void): void {
    const job = this.jobOf[operation];
    if (operation > this.firstOperation[job]) visit(operation - 1);
    else for (const other of this.problem.jobs[job].after) visit(this.firstOperation[other + 1] - 1);
  }

  /** The earliest start that an operation's own limits and the given ends of its predecessors allow. */
  readyAfter(operation: number, ends: Float64Array): number {
    let ready = Math.max(this.notBefore[operation], this.problem.jobs[this.jobOf[operation]].readyAt);
    this.forEachPredecessor(operation, (predecessor) => {
      ready = Math.max(ready, ends[predecessor] + this.wait[predecessor]);
    });
    return ready;
  }

  private addOperation(operation: Operation, index: number): void {
    if (operation.options.length === 0) throw new RangeError(`Operation ${index} has no machine to run on.`);
    this.wait[index] = operation.wait;
    this.notBefore[index] = operation.notBefore;
    this.pausable[index] = Number(operation.pausable);
    this.pinned[index] = Number(operation.pinned);
    let option = this.firstOption[index];
    for (const { machine, setup, work } of operation.options) {
      // A NaN would lose every comparison, and no loop that looks for the least time would end.
      if (!(setup >= 0 && work >= 0 && setup + work < Infinity && machine >= 0 && machine < this.machineCount)) {
        throw new RangeError(`Operation ${index} cannot take setup ${setup} and work ${work} on machine ${machine}.`);
      }
      this.optionOperation[option] = index;
      this.optionMachine[option] = machine;
      this.optionSetup[option] = setup;
      this.optionLength[option] = setup + work;
      this.length[index] = Math.min(this.length[index], setup + work);
      if (operation.previous?.machine === machine) this.previousOption[index] = option;
      option++;
    }
    this.firstOption[index + 1] = option;
  }

  private addJob(job: Job, index: number): void {
    const first = this.firstOperation[index];
    const end = first + job.operations.length;
    this.firstOperation[index + 1] = end;
    this.due[index] = job.due ?? Infinity;
    for (const other of job.after) this.successorJobs[other].push(index);
    for (let operation = end - 1, work = 0; operation >= first; operation--) {
      work += this.length[operation];
      this.workLeft[operation] = work;
      this.jobOf[operation] = index;
    }
  }

  private orderByPrecedence(): Int32Array {
    const blockers = this.problem.jobs.map((job) => job.after.length);
    const jobs = [...blockers.keys()].filter((job) => blockers[job] === 0);
    const order = new Int32Array(this.operationCount);
    let count = 0;
    for (const job of jobs) {
      for (let operation = this.firstOperation[job]; operation < this.firstOperation[job + 1]; operation++) {
        order[count++] = operation;
      }
      for (const successor of this.successorJobs[job]) if (--blockers[successor] === 0) jobs.push(successor);
    }
    if (jobs.length < this.jobCount) throw new RangeError('Some jobs wait for each other in a cycle.');
    return order;
  }
}
