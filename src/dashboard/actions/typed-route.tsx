import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Named } from '../api/graphql';
import { useShop } from '../shop/live-shop';
import { Field, numberOrNull, Select, type Bound } from '../ui/fields';

interface Step {
  /** An index into the places. */
  readonly place: string;
  readonly setup: string;
  readonly minutes: string;
}

const NEW_STEP: Step = { place: '0', setup: '', minutes: '' };

/** The fields of a new job's route, and a function that reads them. */
export type Route = [
  fields: ReactNode,
  read: () => Pick<Named<'JobInput'>, 'operations' | 'quantity' | 'family' | 'name'>,
];

export function useTypedRoute(): Route {
  const { machinesInUse } = useShop();
  const [steps, setSteps] = useState([NEW_STEP]);
  const [places] = useState(() => [
    ...machinesInUse.map(({ id, name }) => ({ label: name, where: { machineId: id } })),
    ...[...new Set(machinesInUse.flatMap(({ workCenters }) => workCenters))].map((workCenter) => ({
      label: `Any machine in ${workCenter}`,
      where: { workCenter },
    })),
  ]);

  const fields = (
    <>
      {steps.map((step, index) => {
        const bindStep = (name: keyof Step): Bound => ({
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
    </>
  );
  const operations = steps.map(({ place, setup, minutes }) => ({
    ...places[Number(place)].where,
    setupMinutes: numberOrNull(setup),
    minutes: Number(minutes),
  }));
  return [fields, () => ({ operations })];
}
