// Tells a shop's story in clock times. Unless a test says otherwise it is Monday 1 March 2027, 08:00 UTC.
import { type Command, placementsOf, Refusal, spansOf } from '../../src/shop';
import { MemoryShop } from '../support/memory-shop';

const DAY = '2027-03-01';

export const WORKDAYS = ['MONDAY', 'TUESDAY', 'WEDNESDAY', 'THURSDAY', 'FRIDAY'];

/** From 09:30, or 03-02 09:30, or a whole ISO instant. */
export function at(time: string): Date {
  if (time.includes('T')) return new Date(time);
  return new Date(`${time.includes(' ') ? `2027-${time.replace(' ', 'T')}` : `${DAY}T${time}`}Z`);
}

/** The reverse of `at`. */
export function clock(instant: number | null): string | null {
  if (instant === null) return null;
  const [day, time] = new Date(instant * 1000)
    .toISOString()
    .replace(/(:00)?\.000Z/, '')
    .split('T');
  return day === DAY ? time : `${day.replace('2027-', '')} ${time}`;
}

export const on = (machineId: string, minutes: number, more = {}) => ({ machineId, minutes, ...more });
export const either = (times: Record<string, number>, more = {}) => ({
  alternatives: Object.entries(times).map(([machineId, minutes]) => ({ machineId, minutes })),
  ...more,
});
export const job = (id: string, operations, more = {}) => ({ id, operations: [operations].flat(), ...more });
export const shifts = (...times: [string, string][]) => ({
  shifts: times.map(([from, to]) => ({ days: WORKDAYS, from, to })),
});

/** 'A' is job A's first step, and 'A/2' its second. */
export function address(name: string) {
  const [jobId, operationId = '1'] = name.split('/');
  return { jobId, operationId };
}

export const breakdown = (machineId: string, time: string, expectedRepairMinutes?: number) =>
  ({ type: 'ReportBreakdown', machineId, at: at(time), expectedRepairMinutes }) as const;
export const repair = (machineId: string, time: string) => ({ type: 'ReportRepair', machineId, at: at(time) }) as const;
export const start = (name: string, time: string, machineId?: string) =>
  ({ type: 'ReportOperationStarted', ...address(name), at: at(time), machineId }) as const;
export const finish = (name: string, time: string, machineId?: string) =>
  ({ type: 'ReportOperationFinished', ...address(name), at: at(time), machineId }) as const;
export const advanceTo = (time: string) => ({ type: 'AdvanceClock', to: at(time) }) as const;

export class Story extends MemoryShop {
  /** What the last `when` led to. */
  latest = [];
  warnings = [];

  when(...commands: Command[]) {
    const results = commands.map((command) => this.run(command));
    this.latest = results.flatMap(({ events }) => events);
    this.warnings = results.flatMap(({ warnings }) => warnings.map(({ code }) => code));
    return this;
  }

  searched() {
    return this.when(this.startSearch());
  }

  serverAt(time: string) {
    this.serverTimeMs = at(time).getTime();
    return this;
  }

  /** The refusal that a command meets. It fails the test where there is none, or the log grows. */
  refusalOf(command: Command) {
    const { length } = this.events;
    try {
      this.run(command);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      expect(this.events).toHaveLength(length);
      return { code: error.code, message: error.message, problems: error.problems };
    }
    throw new Error(`${command.type} was not refused.`);
  }

  get types() {
    return this.latest.map(({ type }) => type);
  }

  get decision() {
    return this.events.findLast(({ type }) => type === 'DecisionMade').data;
  }

  get version() {
    return this.state.schedule.version;
  }

  /** The version in force, as { 'A/1': 'saw 08:00-09:00' }. */
  get plan() {
    return Object.fromEntries(
      placementsOf(this.state.schedule.plan).map((each) => [
        `${each.jobId}/${each.operationId}`,
        `${each.machineId} ${clock(each.start)}-${clock(each.end)}`,
      ]),
    );
  }

  spansOf(name: string) {
    const { jobId, operationId } = address(name);
    const placement = this.state.schedule.plan.get(jobId).find((each) => each.operationId === operationId);
    return spansOf(placement).map(({ from, to }) => [clock(from), clock(to)]);
  }

  /** As 'DONE saw 08:00-09:00 assumed'. */
  operation(name: string) {
    const { jobId, operationId } = address(name);
    const { status, machineId, startedAt, finishedAt, assumed } = this.job(jobId).operations.find(
      ({ definition }) => definition.id === operationId,
    );
    if (status === 'PLANNED') return status;
    return `${status} ${machineId} ${clock(startedAt) ?? '?'}-${clock(finishedAt) ?? ''}${assumed ? ' assumed' : ''}`;
  }

  /** As 'DOWN until 09:00'. */
  machine(id: string) {
    const { status, expectedBackAt } = this.view.machine(id);
    return expectedBackAt === null ? status : `${status} until ${clock(expectedBackAt)}`;
  }

  positionOf(type: string) {
    return this.events.findLast((event) => event.type === type).position;
  }
}

/** A new shop on the EVENT clock. Its machines are those that the jobs name, unless they are given. */
export function given(jobs, { settings = {}, ...shop }: Record<string, unknown> = {}) {
  const named = jobs
    .flatMap(({ operations }) => operations.flatMap((each) => each.alternatives ?? each))
    .map(({ machineId }) => machineId);
  const machines = [...new Set(named)].map((id) => ({ id }));
  const startsAt = (shop.startsAt as Date) ?? at('08:00');
  const create = {
    type: 'CreateShop',
    id: 'shop',
    startsAt,
    machines,
    jobs,
    settings: { clock: 'EVENT', ...(settings as object) },
    ...shop,
  };
  return new Story(startsAt.getTime()).when(create as Command);
}

export const REPORTED = { settings: { progress: 'REPORTED' } };
