// Nondelay dispatching for the whole model, as a simulation of the floor: the machine that can start soonest takes
// the first of its queue by the rule. A step costs the number of machines and the logarithm of a queue's length.

import { type Model, NONE } from '../model';
import type { PartialSchedule } from '../partial-schedule';
import { MachineHeaps } from './machine-heaps';
import type { Ordering } from './priorities';
import { type Queues, queuesFor } from './queues';

export class Dispatcher {
  // An option of a ready operation is in one of these three. It stays there when the operation goes to another
  // machine, and is dropped when its turn comes.
  /** By when each can start. */
  private readonly arriving: MachineHeaps;
  private readonly queues: Queues;
  /** Until the machine's next reserved operation has run. */
  private readonly givingWay: MachineHeaps;

  // By machine.
  private readonly nextTurn: Float64Array;
  private readonly lastTurn: Float64Array;
  /** It has operations of no length, which need no open window. */
  private readonly worksWhileClosed: Uint8Array;

  constructor(
    private readonly model: Model,
    private readonly ordering: Ordering,
  ) {
    this.arriving = new MachineHeaps(model);
    this.queues = queuesFor(model, ordering, this.arriving);
    this.givingWay = new MachineHeaps(model);
    this.nextTurn = new Float64Array(model.machineCount);
    this.lastTurn = new Float64Array(model.machineCount);
    this.worksWhileClosed = new Uint8Array(model.machineCount);
    model.optionLength.forEach((length, option) => {
      if (length === 0) this.worksWhileClosed[model.optionMachine[option]] = 1;
    });
  }

  /** Places all that the schedule lacks. */
  complete(schedule: PartialSchedule): void {
    const { nextTurn } = this;
    this.arriving.clear();
    this.givingWay.clear();
    this.queues.reset(schedule);
    this.lastTurn.fill(0);
    nextTurn.fill(Infinity);
    for (let job = 0; job < this.model.jobCount; job++) this.send(schedule, schedule.readyOperation(job));

    while (!schedule.isComplete) {
      let machine = 0;
      for (let other = 1; other < nextTurn.length; other++) if (nextTurn[other] < nextTurn[machine]) machine = other;
      if (!Number.isFinite(nextTurn[machine])) throw new RangeError('Some operations can never start.');
      this.takeTurn(schedule, machine);
      this.planTurn(schedule, machine);
    }
  }

  /** Sends a ready operation towards each machine that may take it. */
  private send(schedule: PartialSchedule, operation: number): void {
    if (operation === NONE) return;
    const { model } = this;
    const reserved = schedule.reservedOption(operation);
    if (reserved !== NONE && schedule.nextReserved[model.optionMachine[reserved]] !== operation) return;
    const only = this.onlyOption(schedule, operation);
    for (let option = model.firstOption[operation]; option < model.firstOption[operation + 1]; option++) {
      if (only !== NONE && option !== only) continue;
      this.arriving.push(model.optionMachine[option], option, schedule.readyAt(operation));
      this.planTurn(schedule, model.optionMachine[option]);
    }
  }

  /** NONE where the operation has a choice. */
  private onlyOption(schedule: PartialSchedule, operation: number): number {
    const { firstOption, previousOption } = this.model;
    if (firstOption[operation + 1] === firstOption[operation] + 1) return firstOption[operation];
    const reserved = schedule.reservedOption(operation);
    return reserved === NONE && this.ordering === 'PLAN_IN_FORCE' ? previousOption[operation] : reserved;
  }

  private planTurn(schedule: PartialSchedule, machine: number): void {
    const hasWork = this.queues.isEmpty(machine) ? this.arriving.topKey(machine) : this.lastTurn[machine];
    const time = Math.max(hasWork, schedule.machineFree[machine]);
    const calendar = this.model.calendars[machine];
    this.nextTurn[machine] = calendar === null || this.worksWhileClosed[machine] ? time : calendar.nextOpen(time);
  }

  private takeTurn(schedule: PartialSchedule, machine: number): void {
    const { arriving, queues } = this;
    const time = (this.lastTurn[machine] = this.nextTurn[machine]);
    while (arriving.topKey(machine) <= time) queues.add(machine, arriving.remove(machine));

    while (!queues.isEmpty(machine)) {
      const option = queues.takeFirst(machine, time, schedule);
      const operation = this.model.optionOperation[option];
      if (schedule.isPlaced(operation)) continue;
      const slot = schedule.slotFor(option);
      if (!schedule.allows(option, slot)) this.givingWay.push(machine, option, 0);
      else if (slot.start > time) arriving.push(machine, option, slot.start);
      else {
        // The rule picks the operation, but a slow machine does not get it just for being free first.
        const hasChoice = this.onlyOption(schedule, operation) === NONE;
        return this.place(schedule, hasChoice ? schedule.fastestOption(operation) : option);
      }
    }
  }

  private place(schedule: PartialSchedule, option: number): void {
    const { model } = this;
    const operation = model.optionOperation[option];
    const machine = model.optionMachine[option];
    const job = model.jobOf[operation];
    const isReserved = schedule.reservedOption(operation) !== NONE;
    // Asked before placing, so that an operation which this one makes ready is not sent twice.
    const following = isReserved ? (schedule.reservations?.next[operation] ?? NONE) : NONE;
    const followingIsReady = following !== NONE && schedule.isReady(following);

    this.queues.beforePlacing(schedule, option);
    schedule.place(option);

    while (isReserved && this.givingWay.size[machine] > 0)
      this.arriving.push(machine, this.givingWay.remove(machine), 0);
    if (followingIsReady) this.send(schedule, following);
    if (operation + 1 < model.firstOperation[job + 1]) this.send(schedule, operation + 1);
    else for (const successor of model.successorJobs[job]) this.send(schedule, schedule.readyOperation(successor));
    this.planTurn(schedule, machine);
  }
}
