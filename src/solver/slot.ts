import type { Model } from './model';

/** Times one operation on one machine. It keeps its answer in its fields, so that timing allocates nothing. */
export class Slot {
  start = 0;
  end = 0;
  /** The operation's own setup and the changeover before it. */
  setup = 0;
  /** The machine's family afterwards. */
  family = 0;

  constructor(private readonly model: Model) {}

  /** Takes the earliest times at or after `from`, on a machine whose last work was of `family`. */
  time(option: number, from: number, family: number): this {
    const { model } = this;
    const length = model.optionLength[option];
    if (length === 0) {
      this.start = this.end = from;
      this.setup = 0;
      this.family = family;
      return this;
    }
    const operation = model.optionOperation[option];
    const machine = model.optionMachine[option];
    const { changeovers } = model.problem.machines[machine];
    this.family = model.problem.jobs[model.jobOf[operation]].family;
    const changeover = changeovers === null ? 0 : changeovers[family][this.family];
    this.setup = model.optionSetup[option] + changeover;

    const duration = length + changeover;
    const calendar = model.calendars[machine];
    if (calendar !== null && model.pausable[operation]) {
      this.start = calendar.nextOpen(from);
      this.end = calendar.endOf(this.start, duration);
    } else {
      this.start = calendar === null ? from : calendar.nextFit(from, duration);
      this.end = this.start + duration;
    }
    return this;
  }
}
