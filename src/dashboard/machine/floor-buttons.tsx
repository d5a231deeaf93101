import { Check, Play, TriangleAlert, Wrench } from 'lucide-react';
import { useState, type MouseEvent, type ReactNode } from 'react';
import {
  REPORT_BREAKDOWN,
  REPORT_OPERATION_FINISHED,
  REPORT_OPERATION_STARTED,
  REPORT_REPAIR,
} from '../actions/commands';
import { useCommand } from '../actions/use-command';
import type { Machine } from '../shop/live-shop';
import { duration } from '../time/durations';
import { Dialog, useShowDialog } from '../ui/dialog';
import { Field, textOrNull } from '../ui/fields';
import { ErrorNote } from '../ui/states';
import { useTask } from '../ui/use-task';
import type { Queued } from './queue';

const ESTIMATES_MINUTES = [15, 30, 60, 120, 240, 480];

export function FloorButtons({ machine, operation }: { machine: Machine; operation: Queued | undefined }): ReactNode {
  const send = useCommand();
  const show = useShowDialog();
  const { busy, error, run } = useTask();
  const machineId = machine.id;
  const isDown = machine.status === 'DOWN';
  const report = operation && { machineId, jobId: operation.jobId, operationId: operation.id };
  const canStart = operation !== undefined && !isDown && (operation.status === 'PLANNED' || operation.assumed);
  const canFinish = operation !== undefined && operation.status !== 'PLANNED';
  // The second tap of a double tap would report the next operation, which has taken the place of the first.
  const once = (work: () => Promise<void> | undefined) => (event: MouseEvent) => {
    if (event.detail <= 1) run(async () => work());
  };

  return (
    <>
      <ErrorNote error={error} />
      <div className="floor-buttons" aria-busy={busy}>
        <button
          className="info"
          disabled={!canStart}
          onClick={once(() => report && send(REPORT_OPERATION_STARTED, report))}
        >
          <Play /> Start
        </button>
        <button
          className="good"
          disabled={!canFinish}
          onClick={once(() => report && send(REPORT_OPERATION_FINISHED, report))}
        >
          <Check /> Finish
        </button>
        <button className="bad" onClick={() => show(<EstimateDialog machine={machine} />)}>
          <TriangleAlert /> {isDown ? 'Still down' : 'Broke down'}
        </button>
        <button className="good" disabled={!isDown} onClick={once(() => send(REPORT_REPAIR, { machineId }))}>
          <Wrench /> Repaired
        </button>
      </div>
    </>
  );
}

function EstimateDialog({ machine }: { machine: Machine }): ReactNode {
  const send = useCommand();
  const show = useShowDialog();
  const { error, run } = useTask();
  const [note, setNote] = useState('');
  const report = (expectedRepairMinutes: number | null): void =>
    run(() =>
      send(REPORT_BREAKDOWN, { machineId: machine.id, expectedRepairMinutes, note: textOrNull(note) }).then(() =>
        show(null),
      ),
    );
  return (
    <Dialog title={`How long until ${machine.name} runs again?`} focusesField={false}>
      <Field label="What happened? (optional)" value={note} onChange={setNote} />
      <div className="estimates">
        {ESTIMATES_MINUTES.map((minutes) => (
          <button key={minutes} onClick={() => report(minutes)}>
            {duration(minutes)}
          </button>
        ))}
        {machine.status !== 'DOWN' && <button onClick={() => report(null)}>Not known yet</button>}
      </div>
      <ErrorNote error={error} />
    </Dialog>
  );
}
