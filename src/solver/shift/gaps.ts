import { type Model, NONE } from '../model';
import { Slot } from '../slot';
import type { Timetable } from '../timetable';

/** Gives machines to the operations of a timetable that have none. */
export class GapFiller {
  /** By machine: its operations in time order. */
  private readonly lines: number[][];
  private readonly slot: Slot;

  constructor(
    private readonly model: Model,
    private readonly timetable: Timetable,
  ) {
    this.slot = new Slot(model);
    this.lines = model.problem.machines.map(() => []);
    for (const operation of timetable.inTimeOrder()) {
      this.lines[model.optionMachine[timetable.option[operation]]].push(operation);
    }
  }

  /** Puts an operation in the gap where it ends first and delays nothing. False where that is after `latestEnd`. */
  fill(operation: number, latestEnd: number): boolean {
    const { model } = this;
    const ready = model.readyAfter(operation, this.timetable.end);
    let best: { option: number; index: number; end: number } | null = null;
    for (let option = model.firstOption[operation]; option < model.firstOption[operation + 1]; option++) {
      const index = this.firstGap(option, ready);
      const { end } = this.timeAt(option, index, ready);
      if (end <= latestEnd && (best === null || end < best.end)) best = { option, index, end };
    }
    if (best === null) return false;
    this.timetable.put(best.option, this.timeAt(best.option, best.index, ready));
    this.lineOf(best.option).splice(best.index, 0, operation);
    return true;
  }

  /** Puts an operation ahead of all that starts once it is ready. The timetable must then be timed again. */
  squeezeIn(operation: number): void {
    const { model } = this;
    const ready = model.readyAfter(operation, this.timetable.end);
    let best = NONE;
    let bestEnd = Infinity;
    for (let option = model.firstOption[operation]; option < model.firstOption[operation + 1]; option++) {
      const { end } = this.timeAt(option, this.firstStartingFrom(this.lineOf(option), ready), ready);
      if (end < bestEnd) [best, bestEnd] = [option, end];
    }
    this.timetable.set(operation, best, ready, ready);
  }

  /** The first place in its machine's line that holds the option. The end of the line always does. */
  private firstGap(option: number, ready: number): number {
    const { start, end } = this.timetable;
    const line = this.lineOf(option);
    const length = this.model.optionLength[option];
    let index = this.firstStartingFrom(line, ready);
    for (; index < line.length; index++) {
      if (index > 0 && start[line[index]] - end[line[index - 1]] < length) continue;
      const slot = this.timeAt(option, index, ready);
      if (slot.end <= start[line[index]] && !this.lengthensChangeover(line, index, slot.family)) break;
    }
    return index;
  }

  private lengthensChangeover(line: number[], from: number, family: number): boolean {
    const { option, start, setup } = this.timetable;
    for (let index = from; index < line.length; index++) {
      const next = line[index];
      if (this.model.optionLength[option[next]] === 0) continue;
      return this.slot.time(option[next], start[next], family).setup > setup[next];
    }
    return false;
  }

  private timeAt(option: number, index: number, ready: number): Slot {
    const { model, timetable } = this;
    const line = this.lineOf(option);
    const machine = model.problem.machines[model.optionMachine[option]];
    let last = index - 1;
    while (last >= 0 && model.optionLength[timetable.option[line[last]]] === 0) last--;
    const family = last < 0 ? machine.family : model.problem.jobs[model.jobOf[line[last]]].family;
    const free = index === 0 ? machine.freeAt : timetable.end[line[index - 1]];
    return this.slot.time(option, Math.max(ready, free), family);
  }

  private firstStartingFrom(line: number[], time: number): number {
    let low = 0;
    let high = line.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.timetable.start[line[middle]] >= time) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private lineOf(option: number): number[] {
    return this.lines[this.model.optionMachine[option]];
  }
}
