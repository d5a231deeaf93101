import { graphql, type ResultOf } from '../api/graphql';
import { endOf, type Plan } from '../gantt/plan';
import { MINUTE_MS } from '../time/durations';

export const IMPACT = graphql(`
  fragment Impact on JobImpact {
    jobId
    dueAt
    endsAt
    delayMinutes
    tardinessMinutes
    previousTardinessMinutes
  }
`);

export type Impact = ResultOf<typeof IMPACT>;

/** What a what-if tells of its jobs, for a plan that only rearranges the work of the one in force. */
export function impactsBetween(
  before: Plan,
  after: Plan,
  jobs: readonly { readonly id: string; readonly dueAt: string | null }[],
): Impact[] {
  return jobs.flatMap(({ id, dueAt }) => {
    const [was, is] = [before.routes.get(id), after.routes.get(id)].map((route) => route && endOf(route));
    if (was === undefined || is === undefined || was === is) return [];
    const tardinessAt = (end: number): number =>
      dueAt === null ? 0 : Math.max(0, end - Date.parse(dueAt)) / MINUTE_MS;
    return {
      jobId: id,
      dueAt,
      endsAt: new Date(is).toISOString(),
      delayMinutes: (is - was) / MINUTE_MS,
      tardinessMinutes: tardinessAt(is),
      previousTardinessMinutes: tardinessAt(was),
    };
  });
}

/** Jobs that enter or leave the plan, then those that get later than due, those that gain, and the rest. */
export function byConcern(a: Impact, b: Impact): number {
  const worse = (impact: Impact): number => impact.tardinessMinutes - impact.previousTardinessMinutes;
  const rank = (impact: Impact): number =>
    impact.delayMinutes === null ? 0 : worse(impact) > 0 ? 1 : worse(impact) < 0 ? 2 : 3;
  return rank(a) - rank(b) || Math.abs(worse(b)) - Math.abs(worse(a)) || (b.delayMinutes ?? 0) - (a.delayMinutes ?? 0);
}
