import { useState, type ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useAnswer } from '../api/use-answer';
import { COLUMNS, METRICS } from '../gantt/plan';
import { useShop } from '../shop/live-shop';
import { Dialog, useShowDialog } from '../ui/dialog';
import { Field, textOrNull } from '../ui/fields';
import { ErrorNote, Pending } from '../ui/states';
import { useTask } from '../ui/use-task';
import { ACCEPT_PROPOSAL, REJECT_PROPOSAL } from './commands';
import { PlanPreview } from './plan-preview';
import { useCommand } from './use-command';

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

export function ProposalDialog({ decisionId }: { decisionId: string }): ReactNode {
  const { id: shopId, schedule, openProposal, may } = useShop();
  const show = useShowDialog();
  const send = useCommand();
  const { error, run } = useTask();
  const [note, setNote] = useState('');
  const answer = useAnswer(PROPOSAL, { shopId, decisionId });
  const decision = answer.data?.shop?.decision;
  const isOpen = openProposal?.id === decisionId;
  const reply = (command: typeof ACCEPT_PROPOSAL | typeof REJECT_PROPOSAL): void =>
    run(() => send(command, { decisionId, note: textOrNull(note) }).then(() => show(null)));

  return (
    <Dialog title="Proposed plan" wide>
      {decision?.proposal ? (
        <>
          <p>{decision.reason}</p>
          <PlanPreview title="Proposal" preview={decision.proposal} againstVersion={schedule?.version ?? null} />
        </>
      ) : (
        <Pending answer={answer} what="the proposal" />
      )}
      <div className="stack tight dialog-buttons">
        <ErrorNote error={error} />
        {!isOpen && (
          <p className="note warn">This proposal has been answered or overtaken. Close it to see the shop as it is.</p>
        )}
        {isOpen && may('PLANNER') && (
          <div className="row bottom">
            <div className="grow">
              <Field label="Note" value={note} onChange={setNote} />
            </div>
            <button onClick={() => reply(REJECT_PROPOSAL)}>Reject</button>
            <button className="primary" onClick={() => reply(ACCEPT_PROPOSAL)}>
              Accept
            </button>
          </div>
        )}
      </div>
    </Dialog>
  );
}
