import { useMemo } from 'react';
import { graphql } from '../api/graphql';
import { useAnswer, type Answer } from '../api/use-answer';
import { useShop } from '../shop/live-shop';
import { COLUMNS, METRICS, toPlan, type Metrics, type Plan } from './plan';

const PROPOSAL = graphql(
  `
    query Proposal($shopId: ID!, $decisionId: ID!) {
      shop(id: $shopId) {
        decision(id: $decisionId) {
          reason
          proposal {
            metrics {
              ...Metrics
            }
            columns {
              ...Columns
            }
          }
        }
      }
    }
  `,
  [COLUMNS, METRICS],
);

interface Proposal {
  readonly reason: string;
  readonly metrics: Metrics;
  readonly plan: Plan;
}

/** The plan that a decision proposed, ready to draw. */
export function useProposal(decisionId: string | null): Answer<Proposal> {
  const { id: shopId, epoch } = useShop();
  const answer = useAnswer(PROPOSAL, decisionId === null ? null : { shopId, decisionId }, epoch);
  const decision = answer.outdated ? undefined : answer.data?.shop?.decision;
  const data = useMemo(() => {
    if (!decision?.proposal) return undefined;
    return { reason: decision.reason, metrics: decision.proposal.metrics, plan: toPlan(decision.proposal.columns) };
  }, [decision]);
  return { ...answer, data };
}
