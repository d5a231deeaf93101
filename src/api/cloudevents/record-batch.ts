import { Refusal, type RecordedReports, type SentReport } from '../../service';
import type { Role } from '../../service/access';
import type * as model from '../../shop';
import { requireRoleIn } from '../access/require-role';
import type { Context } from '../context';
import { shorten } from '../errors';
import type { Entry } from './http-binding';
import { readReport } from './read-report';

export const REPORTING_ROLE: Role = 'reporter';

/** The code of a refusal is the first of these that any entry earned. */
const CODES = ['FORBIDDEN', 'BAD_USER_INPUT', 'LIMIT_EXCEEDED', 'NOT_FOUND', 'CONFLICT'] as const;

/** Records every entry, or refuses them all and names each bad one. */
export async function recordBatch(entries: readonly Entry[], context: Context): Promise<RecordedReports> {
  const { service, caller } = context;
  const reports: SentReport[] = [];
  const refusals: Refusal[] = [];
  for (const entry of entries) {
    try {
      const report = readReport(entry);
      requireRoleIn(caller, REPORTING_ROLE, report.shopId, `${entry.where}.subject`);
      reports.push(report);
    } catch (error) {
      refusals.push(refusalOfEntries(error));
    }
  }

  if (refusals.length === 0) {
    try {
      return await service.recordReports(reports, { actor: caller.actor });
    } catch (error) {
      refusals.push(inCloudEventTerms(refusalOfEntries(error)));
    }
  }
  // A write stops at the first shop that refuses, and a malformed entry stops it before any has been asked.
  for (const shopId of new Set(reports.map((report) => report.shopId))) {
    const ofShop = reports.filter((report) => report.shopId === shopId);
    await tryOut(shopId, ofShop, context).catch((error) => refusals.push(inCloudEventTerms(refusalOfEntries(error))));
  }
  throw merge(refusals);
}

async function tryOut(shopId: string, reports: readonly SentReport[], { service, caller }: Context): Promise<void> {
  const shop = await service.shop(shopId);
  if (shop === null) {
    const message = `There is no shop ${shorten(JSON.stringify(shopId))}.`;
    throw new Refusal(
      'NOT_FOUND',
      reports.map(({ where }) => ({ code: 'NOT_FOUND', message, where })),
    );
  }
  const entries = reports.map(({ report, where }) => ({ report, where, idempotency: null }));
  await shop.draft().decide({ type: 'ReportBatch', entries }, caller.actor);
}

/** Throws on whatever is not the entries' fault, such as an outage. */
function refusalOfEntries(error: unknown): Refusal {
  if (error instanceof Refusal && CODES.some((code) => code === error.code)) return error;
  throw error;
}

/** The shop names the fields of a mutation's input, which a CloudEvent keeps in `time` and `data`. */
function inCloudEventTerms({ code, problems }: Refusal): Refusal {
  const rename = (where: string): string =>
    where.replace(/\.(\w+)$/, (_, field: string) => (field === 'at' ? '.time' : `.data.${field}`));
  return new Refusal(
    code,
    problems.map((problem) => ({ ...problem, where: problem.where && rename(problem.where) })),
  );
}

/** One problem for each place and kind, in the order of the entries. */
function merge(refusals: readonly Refusal[]): Refusal {
  const byPlace = new Map<string, model.InputProblem>();
  for (const problem of refusals.flatMap(({ problems }) => problems)) {
    byPlace.set(`${problem.where} ${problem.code}`, problem);
  }
  const indexOf = ({ where }: model.InputProblem): number => Number(/\d+/.exec(where ?? '')?.[0] ?? 0);
  const code = CODES.find((candidate) => refusals.some((refusal) => refusal.code === candidate)) ?? 'BAD_USER_INPUT';
  return new Refusal(
    code,
    [...byPlace.values()].sort((a, b) => indexOf(a) - indexOf(b)),
  );
}
