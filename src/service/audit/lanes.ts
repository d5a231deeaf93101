// Replays and what-ifs run on the task pool, whose threads are not the searches' and have a lower priority. Each kind
// runs one at a time, and requests take turns, so a page of a hundred replays holds up no other for longer than one.
import { Refusal } from '../../shop';
import { TaskOutOfMemoryError, type TaskPool, TaskPoolFullError } from '../threads/task-pool';
import { Turns } from '../turns';

/** A request for work on another thread. */
export interface Asker {
  readonly tasks: TaskPool;
  /** Aborts when the client has gone. It also tells one request from another. */
  readonly signal: AbortSignal;
}

const MOST_WAITING_REQUESTS = 32;

export class Lane {
  private readonly ofRequest = new Turns<AbortSignal>();
  private readonly ofPool = new Turns<TaskPool>();
  private readonly waiting = new WeakMap<TaskPool, number>();

  constructor(
    private readonly noun: string,
    private readonly mostSeconds: number,
  ) {}

  /** `work` gets a signal that also aborts when it has run too long. */
  run<Result>({ tasks, signal }: Asker, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    return this.ofRequest.take(signal, async () => {
      if ((this.waiting.get(tasks) ?? 0) >= MOST_WAITING_REQUESTS) {
        const message = `${MOST_WAITING_REQUESTS} requests are already waiting for a ${this.noun}. Try again shortly.`;
        throw Refusal.because('RATE_LIMITED', message);
      }
      this.countWaiting(tasks, 1);
      return this.ofPool.take(tasks, () => this.runInTime(signal, work)).finally(() => this.countWaiting(tasks, -1));
    });
  }

  private countWaiting(tasks: TaskPool, change: number): void {
    this.waiting.set(tasks, (this.waiting.get(tasks) ?? 0) + change);
  }

  private async runInTime<Result>(gone: AbortSignal, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    gone.throwIfAborted();
    const timeout = AbortSignal.timeout(this.mostSeconds * 1000);
    try {
      return await work(AbortSignal.any([gone, timeout]));
    } catch (error) {
      if (error instanceof TaskPoolFullError) throw Refusal.because('UNAVAILABLE', error.message);
      if (error instanceof TaskOutOfMemoryError) throw Refusal.because('LIMIT_EXCEEDED', error.message);
      if (!timeout.aborted) throw error;
      throw Refusal.because('LIMIT_EXCEEDED', `The ${this.noun} was stopped after ${this.mostSeconds} seconds.`);
    }
  }
}
