import type { ReactNode } from 'react';
import { duration } from '../time/durations';
import type { Zone } from '../time/zone';
import { Table } from '../ui/table';
import type { Preview } from './preview';

type Job = Preview['jobs'][number];

/** The first jobs as they would be planned, where a wrong unit or date order shows at a glance. */
export function SampleJobs({ jobs, zone }: { jobs: readonly Job[]; zone: Zone }): ReactNode {
  return (
    <Table label="The first jobs" columns={['Job', 'Quantity', 'Due', 'Route, setup included']}>
      {jobs.map(({ id, name, quantity, dueAt, operations }) => (
        <tr key={id}>
          <th scope="row">
            {id} <small>{name}</small>
          </th>
          <td>{quantity}</td>
          <td>{zone.deadline(dueAt, { withYear: true })}</td>
          <td className="examples">{operations.map((operation) => describeStep(operation, quantity)).join(' › ')}</td>
        </tr>
      ))}
    </Table>
  );
}

function describeStep(step: Job['operations'][number], quantity: number): string {
  const timeOn = (own?: (typeof step.alternatives)[number]): string =>
    duration(
      (own?.setupMinutes ?? step.setupMinutes) +
        (own?.minutes ?? step.minutes) +
        quantity * (own?.minutesPerUnit ?? step.minutesPerUnit),
    );
  if (step.alternatives.length === 0) return `${step.requiredMachineId ?? step.workCenter} (${timeOn()})`;
  return step.alternatives.map((alternative) => `${alternative.machineId} (${timeOn(alternative)})`).join(' or ');
}
