import type { Placement } from '../model/plan';
import type { Run } from '../model/state';
import type { Instant } from '../model/time';
import { secondsOf } from '../routing';

export interface Earliest {
  readonly at: Instant;
  /** False where it hangs on a report that has yet to come. */
  readonly certain: boolean;
}

const AT_ONCE: Earliest = { at: -Infinity, certain: true };

/** What holds one machine, as a walk along the plan has found so far. */
export class MachineLane {
  private free = AT_ONCE;
  private plannedFreeAt = -Infinity;
  private readonly reported: { run: Run; inPlan: boolean }[] = [];
  private reportedUntil = -Infinity;
  private allReportedDone = true;

  /** Takes note of work with a reported start, which may have come out of turn. */
  addReported(run: Run, placed: Placement | undefined): void {
    const inPlan = placed?.status !== 'PLANNED' && placed?.machineId === run.machineId && placed.start === run.start;
    this.reported.splice(this.reported.findLastIndex((each) => each.run.start <= run.start) + 1, 0, { run, inPlan });
    this.reportedUntil = Math.max(this.reportedUntil, run.end);
    this.allReportedDone &&= run.status === 'DONE';
  }

  /** Moves past work that the plan has on this machine, and that ends at `end`. */
  pass(placed: Placement, end: Instant, certain: boolean): void {
    this.free = { at: Math.max(this.free.at, end), certain: this.free.certain && certain };
    this.plannedFreeAt = Math.max(this.plannedFreeAt, placed.end);
  }

  /** Work that the plan already shows running beside other work does not wait for it. */
  freeFor(placed: Placement): Earliest {
    return placed.start >= this.plannedFreeAt ? this.free : AT_ONCE;
  }

  /**
   * When planned work can start. It yields to reported work that began before it or just after it; where that began
   * well into it, both are taken to be running.
   */
  earliestStart(placed: Placement, ready: Earliest, toleranceSeconds: number, fit: (at: Instant) => Instant): Earliest {
    const free = this.freeFor(placed);
    let at = fit(Math.max(placed.start, ready.at, free.at));
    let certain = ready.certain && free.certain;
    if (at > this.reportedUntil) return { at, certain: certain && this.allReportedDone };

    const seconds = secondsOf(placed);
    const graceSeconds = seconds === 0 ? 0 : Math.max(1, Math.min(toleranceSeconds, seconds / 2));
    for (const { run, inPlan } of this.reported) {
      if (run.start >= at + graceSeconds) break;
      if (inPlan && at === placed.start && placed.status !== 'PLANNED') continue;
      if (run.end > at) at = fit(run.end);
      certain &&= run.status === 'DONE';
    }
    return { at, certain };
  }
}
