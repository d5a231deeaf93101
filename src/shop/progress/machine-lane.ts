import type { OperationDefinition } from '../model/definitions';
import type { Placement } from '../model/plan';
import type { Run } from '../model/state';
import type { Instant } from '../model/time';
import { secondsOf } from '../routing';
import type { MachineTime } from './outages';

export interface Earliest {
  readonly at: Instant;
  /** False where it hangs on a report that has yet to come. */
  readonly certain: boolean;
}

/** What holds one machine, as a walk along the plan has found so far. */
export class MachineLane {
  private freeAt = -Infinity;
  private freeIsCertain = true;
  private plannedFreeAt = -Infinity;
  private readonly reported: { run: Run; inPlan: boolean }[] = [];
  private reportedInOrder = true;
  private reportedUntil = -Infinity;
  private allReportedDone = true;
  private readonly lastOutageEnd: Instant;

  constructor(readonly time: MachineTime) {
    this.lastOutageEnd = time.outages.at(-1)?.to ?? -Infinity;
  }

  /** Takes note of work with a reported start, which may have come out of turn. */
  addReported(run: Run, placed: Placement | undefined): void {
    const inPlan = placed?.status !== 'PLANNED' && placed?.machineId === run.machineId && placed.start === run.start;
    this.reported.push({ run, inPlan });
    this.reportedInOrder = false;
    this.reportedUntil = Math.max(this.reportedUntil, run.end);
    this.allReportedDone &&= run.status === 'DONE';
  }

  /** Moves past work that the plan has on this machine, and that ends at `end`. */
  pass(placed: Placement, end: Instant, certain: boolean): void {
    this.freeAt = Math.max(this.freeAt, end);
    this.freeIsCertain &&= certain;
    this.plannedFreeAt = Math.max(this.plannedFreeAt, placed.end);
  }

  /** Work that the plan already shows running beside other work does not wait for it. */
  freeFor(placed: Placement): Instant {
    return placed.start >= this.plannedFreeAt ? this.freeAt : -Infinity;
  }

  isPastOutages(at: Instant): boolean {
    return at >= this.lastOutageEnd;
  }

  /**
   * When planned work can start. It yields to reported work that began before it or just after it; where that began
   * well into it, both are taken to be running.
   */
  earliestStart(
    placed: Placement,
    operation: OperationDefinition,
    readyAt: Instant,
    toleranceSeconds: number,
  ): Earliest {
    let at = this.firstStart(placed, operation, Math.max(placed.start, readyAt, this.freeFor(placed)));
    let certain = placed.start < this.plannedFreeAt || this.freeIsCertain;
    if (at > this.reportedUntil) {
      certain &&= this.allReportedDone;
    } else {
      const seconds = secondsOf(placed);
      const graceSeconds = seconds === 0 ? 0 : Math.max(1, Math.min(toleranceSeconds, seconds / 2));
      for (const { run, inPlan } of this.reportedByStart()) {
        if (run.start >= at + graceSeconds) break;
        if (inPlan && at === placed.start && placed.status !== 'PLANNED') continue;
        if (run.end > at) at = this.firstStart(placed, operation, run.end);
        certain &&= run.status === 'DONE';
      }
    }
    return { at, certain };
  }

  private reportedByStart(): MachineLane['reported'] {
    if (!this.reportedInOrder) this.reported.sort((a, b) => a.run.start - b.run.start);
    this.reportedInOrder = true;
    return this.reported;
  }

  /** The first instant from `at` on at which the machine can begin the operation. */
  private firstStart(placed: Placement, { pausable }: OperationDefinition, at: Instant): Instant {
    const upAt = this.isPastOutages(at) ? at : this.upFrom(at);
    const seconds = secondsOf(placed);
    if (upAt === placed.start || seconds === 0) return upAt;
    const { hours, workable } = this.time;
    return (pausable ? null : hours.firstUnbroken(upAt, seconds)) ?? workable.nextOpen(upAt);
  }

  private upFrom(at: Instant): Instant {
    return Math.max(at, this.time.outages.findLast(({ from }) => from <= at)?.to ?? at);
  }
}
