import { FlaskConical } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { graphql, type Named, type ResultOf } from '../api/graphql';
import { COLUMNS, METRICS } from '../gantt/plan';
import { useShop } from '../shop/live-shop';
import { duration, shift } from '../time/durations';
import { Table } from '../ui/table';
import { count } from '../ui/words';
import { PlanPreview } from './plan-preview';

const MOST_JOBS_LISTED = 8;

const IMPACT = graphql(`
  fragment Impact on JobImpact {
    jobId
    dueAt
    endsAt
    delayMinutes
    tardinessMinutes
  }
`);

export const WHAT_IF = graphql(
  `
    query WhatIf($shopId: ID!, $input: WhatIfInput!) {
      shop(id: $shopId) {
        now
        schedule {
          version
        }
        whatIf(input: $input) {
          reasons
          warnings {
            message
          }
          metrics {
            ...Metrics
          }
          columns {
            ...Columns
          }
          newJobs {
            ...Impact
          }
          delayedJobs {
            ...Impact
          }
        }
      }
    }
  `,
  [COLUMNS, METRICS, IMPACT],
);

export type Tried = NonNullable<ResultOf<typeof WHAT_IF>['shop']> & { readonly input: Named<'WhatIfInput'> };

export function WhatIfResult({ tried, outdated }: { tried: Tried; outdated: boolean }): ReactNode {
  const { zone, settings } = useShop();
  const { defaultRepairMinutes } = settings;
  const { whatIf, schedule } = tried;
  const supposed = useMemo(
    () => ({ input: tried.input, now: Date.parse(tried.now), defaultRepairMinutes }),
    [tried, defaultRepairMinutes],
  );
  const listed = [...whatIf.newJobs, ...whatIf.delayedJobs.slice(0, MOST_JOBS_LISTED)];
  const unlisted = whatIf.delayedJobs.length - MOST_JOBS_LISTED;

  return (
    <section className="stack" aria-label="What would happen">
      <div className={`note ${outdated ? 'warn' : 'info'}`} role="status">
        <FlaskConical />
        <div>
          <strong>{outdated ? 'The form has changed since this trial.' : 'A trial: nothing is recorded.'}</strong>{' '}
          {whatIf.reasons.at(-1) ?? 'The plan would stay as it is.'}
          {whatIf.warnings.map(({ message }) => (
            <p key={message}>{message}</p>
          ))}
        </div>
      </div>
      <PlanPreview title="What-if" preview={whatIf} againstVersion={schedule?.version ?? null} supposed={supposed}>
        {listed.length === 0 ? (
          <p className="muted">No job would finish later.</p>
        ) : (
          <Table label="Jobs that it affects" columns={['Job', 'Would finish', 'Change', 'Against its due date']}>
            {listed.map(({ jobId, dueAt, endsAt, delayMinutes, tardinessMinutes }) => (
              <tr key={jobId}>
                <th scope="row">{jobId}</th>
                <td>{zone.dayAndTime(endsAt)}</td>
                <td>{delayMinutes === null ? 'New' : shift(delayMinutes)}</td>
                <td className={tardinessMinutes > 0 ? 'toned bad' : undefined}>
                  {tardinessMinutes > 0 ? `${duration(tardinessMinutes)} late` : dueAt === null ? '–' : 'On time'}
                </td>
              </tr>
            ))}
          </Table>
        )}
        {unlisted > 0 && <small>{count(unlisted, 'more job')} would finish later.</small>}
      </PlanPreview>
    </section>
  );
}
