import { type Model, NONE } from './model';
import type { Reservations } from './pins/reservations';
import { Slot } from './slot';
import type { Timetable } from './timetable';
import { chargeForMove } from './value';

/** A schedule built from the left: each operation goes after all that its machine and its job already have. */
export class PartialSchedule {
  // By job.
  readonly nextOperation: Int32Array;
  /** When the job lets its next operation start. */
  readonly jobReady: Float64Array;
  /** The end of its last placed operation. */
  readonly jobEnd: Float64Array;
  /** How many of the jobs that it waits for are not all placed. */
  private readonly blockers: Int32Array;

  // By machine.
  readonly machineFree: Float64Array;
  private readonly machineFamily: Int32Array;
  /** Its first reserved operation that is not placed, or NONE. */
  readonly nextReserved: Int32Array;

  placedCount = 0;
  pinSlip = 0;
  stabilityCost = 0;
  /** Where set, each placement is written here, and its operation to `placedOrder`. */
  private timetable: Timetable | null = null;
  readonly placedOrder: number[] = [];

  private readonly integers: Int32Array;
  private readonly times: Float64Array;
  private readonly slot: Slot;
  private readonly reservedSlot: Slot;

  constructor(
    readonly model: Model,
    readonly reservations: Reservations | null,
  ) {
    const { jobCount: jobs, machineCount: machines, problem } = model;
    this.integers = new Int32Array(2 * jobs + 2 * machines);
    this.nextOperation = this.integers.subarray(0, jobs);
    this.blockers = this.integers.subarray(jobs, 2 * jobs);
    this.machineFamily = this.integers.subarray(2 * jobs, 2 * jobs + machines);
    this.nextReserved = this.integers.subarray(2 * jobs + machines);
    this.times = new Float64Array(2 * jobs + machines);
    this.jobReady = this.times.subarray(0, jobs);
    this.jobEnd = this.times.subarray(jobs, 2 * jobs);
    this.machineFree = this.times.subarray(2 * jobs);
    this.slot = new Slot(model);
    this.reservedSlot = new Slot(model);

    problem.jobs.forEach((job, index) => {
      this.nextOperation[index] = model.firstOperation[index];
      this.blockers[index] = job.after.length;
      this.jobReady[index] = job.readyAt;
      this.jobEnd[index] = job.startedUntil;
    });
    problem.machines.forEach((machine, index) => {
      this.machineFree[index] = machine.freeAt;
      this.machineFamily[index] = machine.family;
      this.nextReserved[index] = reservations === null ? NONE : reservations.first[index];
    });
  }

  get isComplete(): boolean {
    return this.placedCount === this.model.operationCount;
  }

  recordIn(timetable: Timetable): this {
    this.timetable = timetable;
    return this;
  }

  copyFrom(other: PartialSchedule): this {
    this.integers.set(other.integers);
    this.times.set(other.times);
    this.placedCount = other.placedCount;
    this.pinSlip = other.pinSlip;
    this.stabilityCost = other.stabilityCost;
    return this;
  }

  /** The job's next operation, or NONE where it has no more or waits for another job. */
  readyOperation(job: number): number {
    const operation = this.nextOperation[job];
    return operation < this.model.firstOperation[job + 1] && this.blockers[job] === 0 ? operation : NONE;
  }

  isReady(operation: number): boolean {
    return this.readyOperation(this.model.jobOf[operation]) === operation;
  }

  isPlaced(operation: number): boolean {
    return operation < this.nextOperation[this.model.jobOf[operation]];
  }

  /** For an operation that is ready. */
  readyAt(operation: number): number {
    return Math.max(this.jobReady[this.model.jobOf[operation]], this.model.notBefore[operation]);
  }

  /** The option that an operation is reserved on, or NONE. */
  reservedOption(operation: number): number {
    return this.reservations === null ? NONE : this.reservations.option[operation];
  }

  /** The times that a ready operation would get. They hold until the next call. */
  slotFor(option: number): Slot {
    const machine = this.model.optionMachine[option];
    const from = Math.max(this.readyAt(this.model.optionOperation[option]), this.machineFree[machine]);
    return this.slot.time(option, from, this.machineFamily[machine]);
  }

  /** Whether every reservation can still be kept if the option takes this slot. */
  allows(option: number, slot: Slot): boolean {
    const { reservations, model } = this;
    if (reservations === null) return true;
    const operation = model.optionOperation[option];
    let reserved = this.nextReserved[model.optionMachine[option]];
    if (reservations.option[operation] !== NONE) {
      return reservations.option[operation] === option && reserved === operation;
    }
    // An operation of no length passes the machine's family on, so the one after it is tried as well.
    for (let free = slot.end; reserved !== NONE; reserved = reservations.next[reserved]) {
      const ready = this.isReady(reserved) ? this.readyAt(reserved) : reservations.latestReady[reserved];
      const { start, end } = this.reservedSlot.time(reservations.option[reserved], Math.max(free, ready), slot.family);
      if (end > reservations.latestEnd[reserved]) return false;
      if (model.pinned[reserved] && start > reservations.latestStart[reserved]) return false;
      if (end > start) break;
      free = end;
    }
    return true;
  }

  /** The allowed option of a ready operation that ends first, or NONE. The plan in force settles a tie. */
  fastestOption(operation: number): number {
    const { firstOption, previousOption } = this.model;
    let fastest = NONE;
    let fastestEnd = Infinity;
    for (let option = firstOption[operation]; option < firstOption[operation + 1]; option++) {
      const slot = this.slotFor(option);
      const wins = slot.end < fastestEnd || (slot.end === fastestEnd && option === previousOption[operation]);
      if (wins && this.allows(option, slot)) {
        fastest = option;
        fastestEnd = slot.end;
      }
    }
    return fastest;
  }

  place(option: number): void {
    const { model, reservations } = this;
    const operation = model.optionOperation[option];
    const machine = model.optionMachine[option];
    const slot = this.slotFor(option);
    this.machineFree[machine] = slot.end;
    this.machineFamily[machine] = slot.family;
    if (reservations !== null && this.nextReserved[machine] === operation) {
      this.nextReserved[machine] = reservations.next[operation];
    }
    if (model.pinned[operation]) this.pinSlip += slot.start - model.notBefore[operation];
    this.stabilityCost += chargeForMove(model.problem.stability, model.operations[operation], machine, slot.start);
    if (this.timetable !== null) {
      this.timetable.put(option, slot);
      this.placedOrder.push(operation);
    }
    this.advanceJob(operation, slot.end);
  }

  /** Lets a ready operation take its least length on no machine. */
  placeNowhere(operation: number): void {
    const start = this.readyAt(operation);
    const end = start + this.model.length[operation];
    this.timetable?.set(operation, NONE, start, end);
    this.advanceJob(operation, end);
  }

  private advanceJob(operation: number, end: number): void {
    const { model } = this;
    const job = model.jobOf[operation];
    this.placedCount++;
    this.jobEnd[job] = end;
    this.jobReady[job] = end + model.wait[operation];
    if (++this.nextOperation[job] < model.firstOperation[job + 1]) return;
    for (const successor of model.successorJobs[job]) {
      this.blockers[successor]--;
      this.jobReady[successor] = Math.max(this.jobReady[successor], this.jobReady[job]);
    }
  }
}
