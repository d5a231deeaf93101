// A shop that keeps about 1,000 operations open and reports every start and finish, played through the service.
import {
  placementsOf,
  searchOptions,
  searchProblem,
  toDate,
  type Command,
  type SentReport,
  type Service,
  type ShopReading,
} from '../../src/service';
import { Random } from '../../src/solver/random';

export const SHOP_ID = 'year';
export const YEAR_BEGINS = new Date('2026-01-01T00:00:00Z');

const MACHINES = 20;
const OPEN_OPERATIONS = 1000;
const STEPS_PER_JOB = 10;
const ROUND_SECONDS = 50 * 60;
const ROUNDS_PER_BREAKDOWN = 10;
const ROUNDS_PER_SEARCH = 20;
const SENDER = { actor: 'bench' };

export class BusyYear {
  /** The server's time, for the clock of the service that is handed to `playUntil`. */
  timeMs = YEAR_BEGINS.getTime();
  jobCount = 0;
  private readonly random = new Random(1);
  private rounds = 0;

  async playUntil(service: Service, position: number): Promise<ShopReading> {
    let shop = (await service.shop(SHOP_ID)) ?? (await this.create(service));
    while (shop.position < position) shop = await this.playRound(service, shop);
    return shop;
  }

  private create(service: Service): Promise<ShopReading> {
    return this.send(service, {
      type: 'CreateShop',
      id: SHOP_ID,
      timeZone: 'Europe/Berlin',
      startsAt: YEAR_BEGINS,
      settings: { clock: 'EVENT', progress: 'REPORTED', timeLimitMs: 20, improve: false },
      machines: Array.from({ length: MACHINES }, (_, index) => ({ id: `M${index}` })),
      jobs: this.newJobs(OPEN_OPERATIONS),
    });
  }

  /** The floor follows the plan for 50 minutes, and new orders take the place of those that were completed. */
  private async playRound(service: Service, before: ShopReading): Promise<ShopReading> {
    const until = this.timeMs / 1000 + ROUND_SECONDS;
    this.timeMs = until * 1000;
    await service.recordReports(reportsUntil(before, until), SENDER);
    let shop = await service.requireShop(SHOP_ID);

    const jobs = this.newJobs(OPEN_OPERATIONS - shop.state.jobs.size * STEPS_PER_JOB);
    if (jobs.length > 0) shop = await this.send(service, { type: 'AddJobs', jobs });
    if (++this.rounds % ROUNDS_PER_BREAKDOWN === 0) {
      const machineId = `M${this.random.below(MACHINES)}`;
      await this.send(service, { type: 'ReportBreakdown', machineId, expectedRepairMinutes: 20 });
      shop = await this.send(service, { type: 'ReportRepair', machineId, at: toDate(shop.now + 240) });
    }
    return this.rounds % ROUNDS_PER_SEARCH === 0 ? this.search(service, shop) : shop;
  }

  /** In place of a worker, which would search after every round and take hours over the year. */
  private async search(service: Service, { state: basis, now }: ShopReading): Promise<ShopReading> {
    const options = searchOptions(basis, null);
    const result = await service.searchPool.search(searchProblem(basis, now, options), options);
    return this.send(service, { type: 'FinishSearch', basis, now, options, computeMs: 20, result });
  }

  private async send(service: Service, command: Command): Promise<ShopReading> {
    return (await service.execute(SHOP_ID, command, SENDER)).shop;
  }

  private newJobs(operations: number) {
    return Array.from({ length: operations / STEPS_PER_JOB }, () => ({
      id: `WO-${++this.jobCount}`,
      dueAt: new Date(this.timeMs + (12 + this.random.below(24)) * 3_600_000),
      operations: Array.from({ length: STEPS_PER_JOB }, () => ({
        machineId: `M${this.random.below(MACHINES)}`,
        minutes: 5 + this.random.below(30),
      })),
    }));
  }
}

function reportsUntil({ state }: ShopReading, until: number): SentReport[] {
  const reports = placementsOf(state.schedule.plan).flatMap(({ jobId, operationId, start, end }) => {
    const job = state.jobs.get(jobId);
    const times = [
      ['ReportOperationStarted', 'START', start],
      ['ReportOperationFinished', 'FINISH', end],
    ] as const;
    return times
      .filter(([, , at]) => job !== undefined && at <= until)
      .filter(([, kind]) => !job.reports.some((report) => report.operationId === operationId && report.kind === kind))
      .map(([type, kind, at]) => ({
        shopId: SHOP_ID,
        report: { type, jobId, operationId, at: toDate(at) },
        idempotencyKey: `${jobId}/${operationId}/${kind}`,
        where: `${jobId}/${operationId}`,
      }));
  });
  return reports.sort((a, b) => a.report.at.getTime() - b.report.at.getTime());
}
