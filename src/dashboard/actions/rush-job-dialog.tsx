import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Named } from '../api/graphql';
import { useShop } from '../shop/live-shop';
import { Field, numberOrNull, Select, textOrNull, useFields } from '../ui/fields';
import { ActionDialog } from './action-dialog';
import { ADD_JOBS } from './commands';
import { useCommand } from './use-command';

interface Step {
  /** An index into the places. */
  readonly place: string;
  readonly setup: string;
  readonly minutes: string;
}

const NEW_STEP: Step = { place: '0', setup: '', minutes: '' };

export function RushJobDialog(): ReactNode {
  const { machinesInUse, zone } = useShop();
  const send = useCommand();
  const [{ id, name, due, weight }, bind] = useFields({ id: '', name: '', due: '', weight: '5' });
  const [steps, setSteps] = useState([NEW_STEP]);
  const [places] = useState(() => [
    ...machinesInUse.map(({ id, name }) => ({ label: name, where: { machineId: id } })),
    ...[...new Set(machinesInUse.flatMap(({ workCenters }) => workCenters))].map((workCenter) => ({
      label: `Any machine in ${workCenter}`,
      where: { workCenter },
    })),
  ]);

  const job = (): Named<'JobInput'> => ({
    id: id.trim(),
    name: textOrNull(name),
    dueAt: due === '' ? null : zone.read(due),
    weight: numberOrNull(weight),
    operations: steps.map(({ place, setup, minutes }) => ({
      ...places[Number(place)].where,
      setupMinutes: numberOrNull(setup),
      minutes: Number(minutes),
    })),
  });

  return (
    <ActionDialog
      title="Add a rush job"
      submitLabel="Add job"
      onSubmit={() => send(ADD_JOBS, { jobs: [job()] })}
      whatIf={() => ({ jobs: [job()] })}
    >
      <div className="fields">
        <Field label="Job id" required {...bind('id')} />
        <Field label="Name" {...bind('name')} />
        <Field label="Due" type="datetime-local" hint="Without a due date it gets no priority." {...bind('due')} />
        <Field label="Weight" type="number" hint="Its lateness counts this many times." {...bind('weight')} />
      </div>
      {steps.map((step, index) => {
        const bindStep = (name: keyof Step): { value: string; onChange: (value: string) => void } => ({
          value: step[name],
          onChange: (value) => setSteps(steps.with(index, { ...step, [name]: value })),
        });
        return (
          <div key={index} className="row bottom equal" role="group" aria-label={`Step ${index + 1}`}>
            <Select
              label={`Step ${index + 1} on`}
              options={places.map(({ label }, at) => [String(at), label])}
              {...bindStep('place')}
            />
            <Field label="Setup minutes" type="number" {...bindStep('setup')} />
            <Field label="Work minutes" type="number" required {...bindStep('minutes')} />
            <button
              type="button"
              className="quiet icon"
              aria-label={`Remove step ${index + 1}`}
              disabled={steps.length === 1}
              onClick={() => setSteps(steps.toSpliced(index, 1))}
            >
              <Trash2 />
            </button>
          </div>
        );
      })}
      <div>
        <button type="button" onClick={() => setSteps([...steps, NEW_STEP])}>
          <Plus /> Add a step
        </button>
      </div>
    </ActionDialog>
  );
}
