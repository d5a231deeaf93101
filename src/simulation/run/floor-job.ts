import type { Job, Operation } from '../../solver';

/** An operation on the floor. Its place is as planned until it starts, and true once it has ended. */
export interface Step {
  readonly job: FloorJob;
  readonly operation: Operation;
  /** As a Solution of the scenario's problem numbers it. */
  readonly index: number;
  /** Its true time over its planned time. */
  readonly stretch: number;
  place: { machine: number; start: number; end: number } | null;
  /** Changeover included, once it has started. */
  setup: number;
  /** Whether the last search placed it. */
  searched: boolean;
  done: boolean;
}

export class FloorJob {
  readonly steps: Step[] = [];
  /** The jobs that it waits for. */
  readonly parts: FloorJob[] = [];
  due: number | null;
  arrived = false;
  startedCount = 0;
  startedWork: number;

  constructor(readonly definition: Job) {
    this.due = definition.due;
    this.startedWork = definition.startedWork;
  }

  get unstarted(): Step[] {
    return this.steps.slice(this.startedCount);
  }

  get lastStarted(): Step | undefined {
    return this.steps[this.startedCount - 1];
  }

  get isAllStarted(): boolean {
    return this.startedCount === this.steps.length;
  }

  get isDone(): boolean {
    return this.isAllStarted && this.lastStarted?.done !== false;
  }

  /** The end of its started work, which for a running step is only expected. */
  get startedUntil(): number {
    return this.lastStarted?.place?.end ?? this.definition.startedUntil;
  }

  /** When the started work of this job and its parts lets its next step start. */
  get readyAt(): number {
    const last = this.lastStarted;
    if (last !== undefined) return this.startedUntil + last.operation.wait;
    return this.parts.reduce(
      (ready, part) => (part.isAllStarted ? Math.max(ready, part.readyAt) : ready),
      this.definition.readyAt,
    );
  }

  /** Whether all that the step waits for has ended. */
  lets(step: Step): boolean {
    if (this.steps[this.startedCount] !== step) return false;
    return this.lastStarted?.done ?? this.parts.every((part) => part.isDone);
  }
}
