import { Hourglass } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { graphql, type Named } from '../api/graphql';
import { useAnswer } from '../api/use-answer';
import { shopAddress } from '../app/address';
import { useShop } from '../shop/live-shop';

const LAST_DECISION = graphql(`
  query LastDecision($shopId: ID!) {
    shop(id: $shopId) {
      decisions(last: 1) {
        nodes {
          id
          position
          decidedAt
          outcome
          reason
          search {
            objective
          }
        }
      }
    }
  }
`);

/** The other outcomes bring a version or a proposal, which speak for themselves. */
const VERDICTS: Partial<Record<Named<'Outcome'>, string>> = {
  KEPT_CURRENT: 'A search found nothing better',
  FAILED: 'A search failed',
  REJECTED: 'A proposal was rejected',
  SUPERSEDED: 'A search was overtaken',
};

/** What has followed the decision at a position and left its plan in force. */
export function Aftermath({ position }: { position: number }): ReactNode {
  const { id: shopId, zone, now, settled, epoch, position: head } = useShop();
  const answer = useAnswer(LAST_DECISION, settled && head > position ? { shopId } : null, `${epoch} ${head}`);
  const last = answer.data?.shop?.decisions.nodes.at(0);
  if (!settled) {
    return (
      <small className="row">
        <Hourglass /> Searching for a better plan
      </small>
    );
  }
  if (last === undefined || last.position <= position) return null;

  const verdict = last.outcome === 'KEPT_CURRENT' && last.search === null ? 'It still holds' : VERDICTS[last.outcome];
  return (
    verdict && (
      <small>
        {zone.timeNear(last.decidedAt, now)}{' '}
        <Link href={shopAddress(shopId, 'audit', { decision: last.id })} title={last.reason}>
          {verdict}
        </Link>
      </small>
    )
  );
}
