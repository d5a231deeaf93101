import { type Model, NONE } from './model';
import type { Solution } from './problem';
import type { Slot } from './slot';

/** A solution in the making, by operation. One that has no machine yet has the option NONE. */
export class Timetable {
  readonly option: Int32Array;
  readonly start: Float64Array;
  readonly end: Float64Array;
  readonly setup: Float64Array;

  constructor(private readonly model: Model) {
    this.option = new Int32Array(model.operationCount).fill(NONE);
    this.start = new Float64Array(model.operationCount);
    this.end = new Float64Array(model.operationCount);
    this.setup = new Float64Array(model.operationCount);
  }

  /** The plan in force. A pin that lies ahead of its operation's place counts as the place. */
  static previous(model: Model): Timetable {
    const timetable = new Timetable(model);
    model.operations.forEach(({ previous, pinned, notBefore }, operation) => {
      const option = model.previousOption[operation];
      if (previous !== null && option !== NONE && !(pinned && previous.start < notBefore)) {
        timetable.set(operation, option, previous.start, previous.end);
      } else if (pinned) {
        timetable.set(operation, model.firstOption[operation], notBefore, notBefore + model.length[operation]);
      }
    });
    return timetable;
  }

  set(operation: number, option: number, start: number, end: number): void {
    this.option[operation] = option;
    this.start[operation] = start;
    this.end[operation] = end;
  }

  put(option: number, slot: Slot): void {
    const operation = this.model.optionOperation[option];
    this.set(operation, option, slot.start, slot.end);
    this.setup[operation] = slot.setup;
  }

  /** The operations that have a machine, by start, then by end, then by precedence. */
  inTimeOrder(): number[] {
    const { option, start, end } = this;
    const operations: number[] = [];
    for (const operation of this.model.precedenceOrder) if (option[operation] !== NONE) operations.push(operation);
    return operations.sort((a, b) => start[a] - start[b] || end[a] - end[b]);
  }

  /** How late a pinned operation starts. Zero for any other. */
  slipOf(operation: number): number {
    return this.model.pinned[operation] ? this.start[operation] - this.model.notBefore[operation] : 0;
  }

  pinSlip(): number {
    let slip = 0;
    for (let operation = 0; operation < this.option.length; operation++) slip += this.slipOf(operation);
    return slip;
  }

  toSolution(): Solution {
    const machine = this.option.map((option) => this.model.optionMachine[option]);
    return { machine, start: this.start, end: this.end, setup: this.setup };
  }
}
