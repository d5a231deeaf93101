import type { ReactNode } from 'react';
import { RELEASE_OPERATION, UNPIN_OPERATION } from '../actions/commands';
import { PlaceOperationDialog } from '../actions/place-operation-dialog';
import { useCommand } from '../actions/use-command';
import { graphql, type ResultOf } from '../api/graphql';
import { useShop } from '../shop/live-shop';
import { Badge, type Tone } from '../ui/badge';
import { useShowDialog } from '../ui/dialog';
import { useAttempt } from '../ui/toasts';
import { inWords } from '../ui/words';

export const STEP = graphql(`
  fragment Step on Operation {
    id
    name
    status
    machineId
    pin {
      kind
    }
    expected {
      machineId
      startsAt
      endsAt
    }
  }
`);

type Step = ResultOf<typeof STEP>;

const TONES: Record<Step['status'], Tone> = { DONE: 'plain', RUNNING: 'good', INTERRUPTED: 'bad', PLANNED: 'plain' };

export function JobRoute({
  jobId,
  steps,
  isOpen,
}: {
  jobId: string;
  steps: readonly Step[];
  isOpen: boolean;
}): ReactNode {
  const { zone, machineName, may } = useShop();
  const mayAct = isOpen && may('PLANNER');
  return (
    <section className="stack tight">
      <h3>Route</h3>
      <ol className="trail">
        {steps.map((step) => (
          <li key={step.id} className={step.status === 'PLANNED' ? undefined : 'reached'}>
            <div className="row wrap end step">
              {' '}
              <span className="grow">
                <strong>{step.machineId === null ? `Step ${step.id}` : machineName(step.machineId)}</strong> {step.name}
              </span>
              {step.pin && <Badge tone="info">{step.pin.kind === 'PIN' ? 'Pinned' : 'Moved'}</Badge>}
              {step.status !== 'PLANNED' && <Badge tone={TONES[step.status]}>{inWords(step.status)}</Badge>}
              {mayAct && step.status === 'PLANNED' && <StepActions jobId={jobId} step={step} />}
            </div>
            <small>
              {step.expected ? zone.range(step.expected.startsAt, step.expected.endsAt) : 'Not in the plan'}
            </small>
            {mayAct && step.status === 'INTERRUPTED' && (
              <p>
                <StepActions jobId={jobId} step={step} />
              </p>
            )}
          </li>
        ))}
      </ol>
    </section>
  );
}

function StepActions({
  jobId,
  step: { id: operationId, status, expected, pin },
}: {
  jobId: string;
  step: Step;
}): ReactNode {
  const show = useShowDialog();
  const send = useCommand();
  const attempt = useAttempt();
  const button = (text: string, onClick: () => void): ReactNode => (
    <button className="quiet small" aria-label={`${text} step ${operationId}`} onClick={onClick}>
      {text}
    </button>
  );

  if (status === 'INTERRUPTED') {
    return (
      <button className="small" onClick={() => attempt(() => send(RELEASE_OPERATION, { jobId, operationId }))}>
        Let another machine finish it
      </button>
    );
  }
  if (expected === null) return null;
  const place = { jobId, operationId, machineId: expected.machineId, from: Date.parse(expected.startsAt) };
  return (
    <span className="step-actions">
      {button('Move', () => show(<PlaceOperationDialog place={place} kind="MOVE" />))}
      {pin
        ? button('Unpin', () => attempt(() => send(UNPIN_OPERATION, { jobId, operationId })))
        : button('Pin', () => show(<PlaceOperationDialog place={place} kind="PIN" />))}
    </span>
  );
}
