import { type Model, NONE } from '../model';
import type { PartialSchedule } from '../partial-schedule';
import type { Branching, Rule } from '../problem';
import { MakespanBound } from '../rules/makespan-bound';
import { fixedPriorities } from '../rules/priorities';

/** Lists the children of a partial schedule, each as the option that it places. */
export class Brancher {
  /** The options that could be placed next, and their starts. */
  private readonly candidates: Int32Array;
  private readonly starts: Float64Array;
  private readonly priorities: Float64Array;
  private readonly bound: MakespanBound;

  constructor(
    private readonly model: Model,
    private readonly branching: Branching,
    private readonly filterRule: Rule,
  ) {
    this.candidates = new Int32Array(model.optionCount);
    this.starts = new Float64Array(model.optionCount);
    this.priorities = fixedPriorities(model, filterRule);
    this.bound = new MakespanBound(model);
  }

  /** In job order. An operation that would end sooner on another machine is a child there too. */
  children(schedule: PartialSchedule): number[] {
    const { model, candidates, starts } = this;
    const isActive = this.branching === 'ACTIVE';
    let count = 0;
    let first = NONE;
    let firstTime = Infinity;
    for (let job = 0; job < model.jobCount; job++) {
      const operation = schedule.readyOperation(job);
      if (operation === NONE) continue;
      for (let option = model.firstOption[operation]; option < model.firstOption[operation + 1]; option++) {
        const slot = schedule.slotFor(option);
        if (!schedule.allows(option, slot)) continue;
        candidates[count] = option;
        starts[count++] = slot.start;
        const time = isActive ? slot.end : slot.start;
        if (time < firstTime || (time === firstTime && model.optionMachine[option] < model.optionMachine[first])) {
          first = option;
          firstTime = time;
        }
      }
    }

    const children: number[] = [];
    for (let index = 0; index < count; index++) {
      const option = candidates[index];
      if (model.optionMachine[option] !== model.optionMachine[first]) continue;
      if (option !== first && (isActive ? starts[index] >= firstTime : starts[index] > firstTime)) continue;
      const fastest = schedule.fastestOption(model.optionOperation[option]);
      if (fastest !== option) children.push(fastest);
      children.push(option);
    }
    return children;
  }

  /** The first `width` children by the filter rule. Under a stability charge, the plan's next is among them too. */
  filter(schedule: PartialSchedule, children: number[], width: number): number[] {
    if (children.length === 1) return children;
    if (this.filterRule === 'LB') this.bound.reset(schedule);
    const kept = children
      .map((option) => ({ option, priority: this.priorityOf(schedule, option) }))
      .sort((a, b) => (a.priority === b.priority ? 0 : a.priority - b.priority))
      .slice(0, width)
      .map(({ option }) => option);
    if (this.model.problem.stability === null) return kept;
    const planned = this.firstInPlan(children);
    return planned === NONE || kept.includes(planned) ? kept : [...kept, planned];
  }

  private priorityOf(schedule: PartialSchedule, option: number): number {
    const { model } = this;
    const operation = model.optionOperation[option];
    if (this.filterRule === 'LB') return this.boundAfter(schedule, option);
    if (this.filterRule !== 'MDD') return this.priorities[operation];
    return Math.max(this.priorities[operation], schedule.slotFor(option).start + model.workLeft[operation]);
  }

  private boundAfter(schedule: PartialSchedule, option: number): number {
    const { model, bound } = this;
    bound.clearQueue();
    for (let job = 0; job < model.jobCount; job++) {
      const operation = schedule.readyOperation(job);
      if (operation !== NONE && model.optionMachine[model.firstOption[operation]] === model.optionMachine[option]) {
        bound.addToQueue(operation);
      }
    }
    return bound.after(schedule, option);
  }

  private firstInPlan(children: number[]): number {
    let first = NONE;
    let firstStart = Infinity;
    for (const option of children) {
      const operation = this.model.optionOperation[option];
      const { previous } = this.model.operations[operation];
      if (previous !== null && option === this.model.previousOption[operation] && previous.start < firstStart) {
        first = option;
        firstStart = previous.start;
      }
    }
    return first;
  }
}
