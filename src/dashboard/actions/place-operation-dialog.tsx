import type { ReactNode } from 'react';
import { graphql, type Named } from '../api/graphql';
import { useAnswer } from '../api/use-answer';
import { machineOptions, useShop } from '../shop/live-shop';
import { Field, Select, useFields } from '../ui/fields';
import { ActionDialog } from './action-dialog';
import { MOVE_OPERATION, PIN_OPERATION } from './commands';
import { useCommand } from './use-command';

const ROUTING = graphql(`
  query Routing($shopId: ID!, $jobId: ID!) {
    shop(id: $shopId) {
      job(id: $jobId) {
        operations {
          id
          name
          requiredMachineId
          workCenter
          alternatives {
            machineId
          }
        }
      }
    }
  }
`);

const KINDS = [
  ['MOVE', 'Move: it starts no earlier than this'],
  ['PIN', 'Pin: it starts exactly then, and other work gives way'],
] as const;

interface PlaceOperationDialogProps {
  readonly place: {
    readonly jobId: string;
    readonly operationId: string;
    readonly machineId: string;
    readonly from: number;
  };
  readonly kind: Named<'PinKind'>;
}

export function PlaceOperationDialog({ place, ...initial }: PlaceOperationDialogProps): ReactNode {
  const { jobId, operationId } = place;
  const { id: shopId, zone, machinesInUse, machineName } = useShop();
  const send = useCommand();
  const [values, bind] = useFields({ ...initial, machineId: place.machineId, start: zone.timeInput(place.from) });
  const operation = useAnswer(ROUTING, { shopId, jobId }).data?.shop?.job?.operations.find(
    ({ id }) => id === operationId,
  );

  const able = machinesInUse.filter(({ id, workCenters }) => {
    if (operation === undefined) return id === place.machineId;
    if (operation.workCenter !== null) return workCenters.includes(operation.workCenter);
    return id === operation.requiredMachineId || operation.alternatives.some(({ machineId }) => machineId === id);
  });
  const isAble = able.some(({ id }) => id === values.machineId);
  const machineId = isAble ? values.machineId : (able.at(0)?.id ?? values.machineId);
  // The form shows no seconds. A start that was left alone keeps them, or a pin would be early by that much.
  const startsAt = (): string =>
    values.start === zone.timeInput(place.from) ? new Date(place.from).toISOString() : zone.read(values.start);

  return (
    <ActionDialog
      title={`Place ${jobId}, step ${operation?.name ?? operationId}`}
      submitLabel={values.kind === 'PIN' ? 'Pin' : 'Move'}
      onSubmit={() =>
        send(values.kind === 'PIN' ? PIN_OPERATION : MOVE_OPERATION, {
          jobId,
          operationId,
          machineId,
          startsAt: startsAt(),
        })
      }
    >
      <div className="fields">
        <Select
          label="Machine"
          options={machineOptions(able)}
          hint={isAble ? undefined : `${machineName(values.machineId)} cannot do this step.`}
          {...bind('machineId')}
          value={machineId}
        />
        <Field label="Start" type="datetime-local" required {...bind('start')} />
      </div>
      <Select label="How firmly" options={KINDS} {...bind('kind')} />
    </ActionDialog>
  );
}
