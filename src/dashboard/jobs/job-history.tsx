import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { graphql } from '../api/graphql';
import { shopAddress } from '../app/address';
import { useLiveAnswer, useShop } from '../shop/live-shop';
import { shift } from '../time/durations';
import { Pager, usePaging } from '../ui/pager';
import { Pending } from '../ui/states';

const HISTORY = graphql(`
  query JobHistory($shopId: ID!, $jobId: ID!, $before: String) {
    shop(id: $shopId) {
      job(id: $jobId) {
        history(last: 8, before: $before) {
          nodes {
            version
            promisedAt
            endsAt
            delayMinutes
            decision {
              id
              cause
            }
          }
          pageInfo {
            hasPreviousPage
            startCursor
          }
        }
      }
    }
  }
`);

export function JobHistory({ jobId }: { jobId: string }): ReactNode {
  const { id: shopId, zone } = useShop();
  const paging = usePaging(jobId);
  const answer = useLiveAnswer(HISTORY, { shopId, jobId, before: paging.before });
  const history = answer.data?.shop?.job?.history;
  if (history === undefined) return <Pending answer={answer} what="its history" />;
  return (
    <section className="stack tight">
      <h3>How its finish has changed</h3>
      <ol className="trail">
        {history.nodes.toReversed().map(({ version, promisedAt, endsAt, delayMinutes, decision }) => (
          <li key={version}>
            <div className="row spread wrap">
              <strong>{endsAt === null ? 'Out of the plan' : zone.dayAndTime(endsAt)}</strong>
              {delayMinutes !== null && (
                <span className={`toned ${delayMinutes > 0 ? 'bad' : 'good'}`}>{shift(delayMinutes)}</span>
              )}
            </div>
            <small>
              <Link href={shopAddress(shopId, 'audit', { decision: decision.id })}>{zone.dayAndTime(promisedAt)}</Link>{' '}
              {decision.cause}
            </small>
          </li>
        ))}
      </ol>
      <Pager paging={paging} pageInfo={history.pageInfo} />
    </section>
  );
}
