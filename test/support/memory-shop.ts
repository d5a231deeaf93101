import {
  closedJobView,
  type Command,
  decide,
  DEFAULT_SHOP_LIMITS,
  isReport,
  needsOf,
  NOTHING_RECALLED,
  nowOf,
  searchOptions,
  searchProblem,
  type ShopEvent,
  type ShopState,
  viewOf,
} from '../../src/shop';
import { searchBySteps } from '../../src/solver';

const LOCAL_SEARCH_STEPS = 150;

/** A shop whose log is an array, with a server clock that the test moves. */
export class MemoryShop {
  state: ShopState = null;
  events: ShopEvent[] = [];
  limits = DEFAULT_SHOP_LIMITS;

  constructor(public serverTimeMs: number) {}

  get now() {
    return nowOf(this.state, this.serverTimeMs);
  }

  get view() {
    return viewOf(this.state, this.now);
  }

  /** Records nothing. */
  decide(command: Command) {
    return decide(this.state, command, {
      serverTimeMs: this.serverTimeMs,
      actor: 'planner',
      idempotency: null,
      recalled: this.recallFor(command),
      limits: this.limits,
      stopwatch: () => 0,
    });
  }

  run(command: Command) {
    const decided = this.decide(command);
    // Through JSON, as the store keeps them.
    this.events.push(...JSON.parse(JSON.stringify(decided.events)));
    this.state = decided.state;
    return decided;
  }

  /** Runs a search on the shop as it is now, and gives the command that hands in its result. */
  startSearch(): Extract<Command, { type: 'FinishSearch' }> {
    this.run({ type: 'CatchUp' });
    const { state: basis, now } = this;
    const options = searchOptions(basis, null);
    const result = searchBySteps(searchProblem(basis, now, options), options, LOCAL_SEARCH_STEPS);
    return { type: 'FinishSearch', basis, now, options, computeMs: 1, result };
  }

  job(id: string) {
    const closed = this.closedJobs().get(id);
    return closed ? closedJobView(closed) : this.view.job(id);
  }

  closedJobs() {
    const jobs = new Map();
    for (const { type, data } of this.events) {
      if (type === 'JobReopened') jobs.delete(data.jobId);
      else if (type === 'JobCompleted' || type === 'JobCompletionRevised' || type === 'JobCancelled')
        jobs.set(data.jobId, data.job);
    }
    return jobs;
  }

  retractions() {
    return new Map(
      this.events.flatMap((event) =>
        event.type === 'ReportRetracted' ? [[event.data.report.position, event.position]] : [],
      ),
    );
  }

  private recallFor(command: Command) {
    const first = needsOf(this.state, command, this.serverTimeMs, null);
    if (first === null) return NOTHING_RECALLED;
    const recalled = this.recall(first);
    const second = needsOf(this.state, command, this.serverTimeMs, recalled);
    return second === null ? recalled : this.recall(second);
  }

  private recall({ jobIds, jobsCompletedAfter, report, machineReportsIn }) {
    const retractions = this.retractions();
    const reports = this.events.filter(isReport);
    const others = reports.filter(({ position }) => position !== report && !retractions.has(position));
    const event = report === null ? undefined : this.events[report - 1];
    return {
      jobs: new Map(
        [...this.closedJobs()].filter(
          ([id, job]) =>
            jobIds.includes(id) || (job.status === 'DONE' && job.closedAt > (jobsCompletedAfter ?? Infinity)),
        ),
      ),
      report: event
        ? {
            event,
            retractedBy: retractions.get(report) ?? null,
            latestOtherReportAt: others.length > 0 ? Math.max(...others.map(({ occurredAt }) => occurredAt)) : null,
          }
        : null,
      machineReports: reports.filter(
        ({ type, occurredAt }) =>
          type.startsWith('Machine') && occurredAt >= machineReportsIn?.from && occurredAt < machineReportsIn?.to,
      ),
    };
  }
}
