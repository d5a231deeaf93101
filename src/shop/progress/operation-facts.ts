// What the reports on a job say of each of its operations, whatever order they arrived in.
import type { JobState, OperationReport } from '../model/state';
import type { Instant } from '../model/time';

const ORDER_AT_ONE_INSTANT = { FINISH: 0, START: 1, PROGRESS: 2 } as const;

export interface OperationFacts {
  /** Of its latest report. Null, like `firstAt`, where it has no report of its own. */
  readonly machineId: string | null;
  readonly firstAt: Instant | null;
  readonly startedAt: Instant | null;
  readonly finishedAt: Instant | null;
  /** Its latest report of progress. */
  readonly remaining: { readonly at: Instant; readonly seconds: number } | null;
  /** When a report on a later step first showed it to be done. */
  readonly doneBy: Instant | null;
  /** The job's quantity when a report first bore on it. */
  readonly quantity: number | null;
}

const known = new WeakMap<JobState, readonly OperationFacts[]>();

export function inOperationReportOrder(a: OperationReport, b: OperationReport): number {
  return a.at - b.at || ORDER_AT_ONE_INSTANT[a.kind] - ORDER_AT_ONE_INSTANT[b.kind] || a.position - b.position;
}

/** One entry for each operation up to the last that a report shows to have started. */
export function factsOf(job: JobState): readonly OperationFacts[] {
  if (job.reports.length === 0) return [];
  const facts = known.get(job) ?? readFacts(job);
  known.set(job, facts);
  return facts;
}

function readFacts(job: JobState): OperationFacts[] {
  const { operations } = job.definition;
  const stepOf = new Map(operations.map(({ id }, step) => [id, step]));
  const facts = operations.map(({ id }, step) =>
    factsFrom(
      ownReports(job, id),
      job.reports.filter(({ operationId }) => (stepOf.get(operationId) ?? -1) > step),
    ),
  );
  return facts.slice(0, facts.findLastIndex(({ firstAt, doneBy }) => firstAt !== null || doneBy !== null) + 1);
}

/** A release sets aside the start and the progress that came before it. */
function ownReports(job: JobState, operationId: string): OperationReport[] {
  const release = job.releases.findLast((each) => each.operationId === operationId);
  return job.reports.filter(
    (report) =>
      report.operationId === operationId &&
      (!release || report.kind === 'FINISH' || (report.at - release.at || report.position - release.position) > 0),
  );
}

function factsFrom(own: readonly OperationReport[], onLaterSteps: readonly OperationReport[]): OperationFacts {
  const finish = own.find(({ kind }) => kind === 'FINISH');
  const counted = own.filter(({ at }) => finish === undefined || at <= finish.at);
  const latest = finish ?? counted.at(-1);
  const starts = counted.filter(({ kind }) => kind === 'START');
  const start = starts.find(({ machineId }) => machineId === latest?.machineId) ?? starts.at(0);
  const progress = counted.findLast(({ kind, at }) => kind === 'PROGRESS' && at >= (start?.at ?? at));
  return {
    machineId: latest?.machineId ?? null,
    firstAt: counted.at(0)?.at ?? null,
    startedAt: start?.at ?? null,
    finishedAt: finish?.at ?? null,
    remaining: progress ? { at: progress.at, seconds: progress.remainingSeconds ?? 0 } : null,
    doneBy: onLaterSteps.find(({ at }) => at >= (latest?.at ?? at))?.at ?? null,
    quantity: [...own, ...onLaterSteps].sort((a, b) => a.position - b.position).at(0)?.quantity ?? null,
  };
}
