import { type Model, NONE } from '../model';
import { PartialSchedule } from '../partial-schedule';
import type { Reservations } from '../pins/reservations';
import { Timetable } from '../timetable';

/**
 * Times every operation as early as each machine's order in `plan` allows. The order is left only where it
 * contradicts precedence, or where work would run into a reservation. An operation without a machine just takes
 * its time, and stays without one.
 */
export function keepOrder(model: Model, plan: Timetable, reservations: Reservations | null): Timetable {
  return new OrderKeeper(model, plan, reservations).run();
}

class OrderKeeper {
  private readonly timetable: Timetable;
  private readonly schedule: PartialSchedule;
  /** By operation: its place in the plan's time order. */
  private readonly rank: Int32Array;
  /** By machine, the first in its line of operations that are not reserved; by operation, the next in that line. */
  private readonly head: Int32Array;
  private readonly behind: Int32Array;
  /** Their next operation may have become ready. */
  private readonly wokenJobs: number[];

  constructor(
    private readonly model: Model,
    private readonly plan: Timetable,
    private readonly reservations: Reservations | null,
  ) {
    this.timetable = new Timetable(model);
    this.schedule = new PartialSchedule(model, reservations).recordIn(this.timetable);
    this.rank = new Int32Array(model.operationCount);
    this.head = new Int32Array(model.machineCount).fill(NONE);
    this.behind = new Int32Array(model.operationCount);
    this.wokenJobs = [...model.problem.jobs.keys()];

    const order = plan.inTimeOrder();
    for (let rank = order.length - 1; rank >= 0; rank--) {
      const operation = order[rank];
      this.rank[operation] = rank;
      if (this.schedule.reservedOption(operation) !== NONE) continue;
      this.behind[operation] = this.head[this.machineOf(operation)];
      this.head[this.machineOf(operation)] = operation;
    }
  }

  run(): Timetable {
    while (!this.schedule.isComplete) {
      const job = this.wokenJobs.pop();
      const operation = job === undefined ? this.breakDeadlock() : this.schedule.readyOperation(job);
      if (operation === NONE) continue;
      if (job === undefined || this.plan.option[operation] === NONE) this.place(operation);
      if (this.plan.option[operation] !== NONE) this.advance(this.machineOf(operation));
    }
    return this.timetable;
  }

  private advance(machine: number): void {
    for (let next = this.nextOn(machine); next !== NONE && this.schedule.isReady(next); next = this.nextOn(machine)) {
      this.place(next);
    }
  }

  private nextOn(machine: number): number {
    const { schedule, head } = this;
    while (head[machine] !== NONE && schedule.isPlaced(head[machine])) head[machine] = this.behind[head[machine]];
    const first = head[machine];
    const reserved = schedule.nextReserved[machine];
    if (reserved === NONE) return first;
    if (first === NONE || this.rank[reserved] < this.rank[first]) return reserved;
    const option = this.plan.option[first];
    return !schedule.isReady(first) || schedule.allows(option, schedule.slotFor(option)) ? first : reserved;
  }

  private place(operation: number): void {
    const option = this.plan.option[operation];
    if (option === NONE) this.schedule.placeNowhere(operation);
    else this.schedule.place(option);
    const job = this.model.jobOf[operation];
    if (operation + 1 < this.model.firstOperation[job + 1]) this.wokenJobs.push(job);
    else for (const successor of this.model.successorJobs[job]) this.wokenJobs.push(successor);
  }

  /** Every machine waits for another. The most urgent reservation jumps its line, or else the earliest ready work. */
  private breakDeadlock(): number {
    const { schedule, reservations, rank } = this;
    let chosen = NONE;
    if (reservations !== null) {
      const { latestStart } = reservations;
      for (const reserved of schedule.nextReserved) {
        if (reserved === NONE || !schedule.isReady(reserved)) continue;
        if (chosen === NONE || latestStart[reserved] < latestStart[chosen]) chosen = reserved;
      }
      if (chosen !== NONE) return chosen;
    }
    for (let job = 0; job < this.model.jobCount; job++) {
      const operation = schedule.readyOperation(job);
      if (operation !== NONE && (chosen === NONE || rank[operation] < rank[chosen])) chosen = operation;
    }
    if (chosen === NONE) throw new RangeError('A job waits for another that has no operations.');
    return chosen;
  }

  private machineOf(operation: number): number {
    return this.model.optionMachine[this.plan.option[operation]];
  }
}
