import type { ReactNode } from 'react';
import { graphql, type Named } from '../api/graphql';
import { useAnswer } from '../api/use-answer';
import { useShop } from '../shop/live-shop';
import { Field, numberOrNull, Select, textOrNull, useFields, type Options } from '../ui/fields';
import { byName } from '../ui/words';
import { ActionDialog } from './action-dialog';
import { ADD_JOBS } from './commands';
import { useCopiedRoute } from './copied-route';
import { useTypedRoute } from './typed-route';
import { useCommand } from './use-command';

const JOB_NAMES = graphql(`
  query JobNames($shopId: ID!) {
    shop(id: $shopId) {
      openJobs {
        id
        name
      }
    }
  }
`);

export function RushJobDialog(): ReactNode {
  const { id: shopId, zone, now } = useShop();
  const send = useCommand();
  const inADay = zone.local(now).add({ days: 1 }).round({ smallestUnit: 'hour', roundingMode: 'floor' });
  const [{ id, name, due, weight, like }, bind] = useFields({
    id: '',
    name: '',
    due: zone.timeInput(inADay.epochMilliseconds),
    weight: '5',
    like: '',
  });
  const typed = useTypedRoute();
  const copied = useCopiedRoute(like === '' ? null : like);
  const [routeFields, readRoute] = like === '' ? typed : copied;
  const routes: Options<string> = (useAnswer(JOB_NAMES, { shopId }).data?.shop?.openJobs ?? [])
    .map((job) => [job.id, job.name === null ? `As ${job.id}` : `As ${job.name}, ${job.id}`] as const)
    .sort((a, b) => byName(a[1], b[1]));

  const job = (): Named<'JobInput'> => {
    const route = readRoute();
    return {
      ...route,
      id: id.trim(),
      name: textOrNull(name) ?? route.name,
      dueAt: due === '' ? null : zone.read(due),
      weight: numberOrNull(weight),
    };
  };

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
        <Select label="Route" options={[['', 'Enter its steps'], ...routes]} {...bind('like')} />
      </div>
      {routeFields}
    </ActionDialog>
  );
}
