import { serialize } from 'node:v8';
import type { Piscina } from 'piscina';
import type { Problem } from '../../solver/problem';
import type { ThreadResult } from '../../solver/search';
import type { SearchOptions } from '../../solver/search-types';
import type { SearchTask } from './search-worker';
import type { Claim, Run } from './thread-share';

/** A helper that joins later than this share of the time limit would not catch up. */
const LAST_JOIN = 0.5;

/** One search and the threads that work on it. */
export class PooledSearch implements Claim {
  /** What each thread found, in the order in which they joined. */
  readonly results: Promise<ThreadResult[]>;
  private resolve: (results: Promise<ThreadResult[]>) => void = () => {};
  private readonly runs: { finished: Promise<ThreadResult>; stop: () => void }[] = [];
  private readonly problem: Uint8Array;
  /** It counts against the time limit, though a wait for a thread may come between the two. */
  private readonly serializingNs: bigint;
  private startedAtNs = 0n;
  private stopped = false;

  constructor(
    private readonly threads: Piscina,
    problem: Problem,
    private readonly options: SearchOptions,
    private readonly signal: AbortSignal,
  ) {
    const calledAtNs = process.hrtime.bigint();
    const bytes = serialize(problem);
    this.problem = new Uint8Array(new SharedArrayBuffer(bytes.length));
    this.problem.set(bytes);
    this.serializingNs = process.hrtime.bigint() - calledAtNs;
    this.results = new Promise((resolve) => (this.resolve = resolve));
  }

  start(): Run {
    const { problem, options } = this;
    const thread = this.runs.length;
    if (thread === 0) this.startedAtNs = process.hrtime.bigint() - this.serializingNs;
    const stop = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const task: SearchTask = { problem, options, thread, startedAtNs: this.startedAtNs, stop };

    // A search with no time limit never looks at the clock, so only ending its thread can stop it.
    const signal = options.timeLimitMs === null ? this.signal : null;
    const finished = this.threads.run(task, { name: 'search', signal }) as Promise<ThreadResult>;
    const run = { finished, stop: (): void => void Atomics.store(stop, 0, 1) };
    this.runs.push(run);
    finished.then(
      (result) => (thread === 0 || result.settled) && this.stop(),
      () => this.stop(),
    );
    return signal === null ? run : { finished, stop: null };
  }

  wantsHelper(): boolean {
    const { improve, timeLimitMs } = this.options;
    if (this.stopped || !improve || timeLimitMs === null) return false;
    return Number(process.hrtime.bigint() - this.startedAtNs) / 1e6 < timeLimitMs * LAST_JOIN;
  }

  stop(): void {
    if (this.stopped) return;
    this.stopped = true;
    for (const run of this.runs) run.stop();
    this.resolve(Promise.all(this.runs.map((run) => run.finished)));
  }
}
