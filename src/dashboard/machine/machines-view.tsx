import './machine.css';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { addressWith, useParameters } from '../app/address';
import { useShop } from '../shop/live-shop';
import { MachineStatus } from '../shop/machine-status';
import { Empty } from '../ui/states';
import { AtTheMachine } from './at-the-machine';

export function MachinesView(): ReactNode {
  const { machinesInUse, zone, now } = useShop();
  const machineId = useParameters().get('machine');
  const machine = machinesInUse.find(({ id }) => id === machineId);
  if (machine) return <AtTheMachine key={machine.id} machine={machine} />;

  return (
    <div className="view narrow">
      <h1>Machines</h1>
      {machineId !== null && <p className="note warn">No machine &ldquo;{machineId}&rdquo; is in use. Pick another.</p>}
      {machinesInUse.length === 0 ? (
        <Empty title="The shop has no machines yet.">They come with the first import of routings.</Empty>
      ) : (
        <p className="muted">Open a machine on the tablet beside it, to see its queue and report from the floor.</p>
      )}
      <ul className="link-cards">
        {machinesInUse.map(({ id, name, status, expectedBackAt }) => (
          <li key={id}>
            <Link className="card" href={addressWith({ machine: id })}>
              <h2>{name}</h2>
              <span className="row wrap">
                <MachineStatus status={status} />
                {expectedBackAt && <small>until about {zone.timeNear(expectedBackAt, now)}</small>}
              </span>
            </Link>
          </li>
        ))}
      </ul>
    </div>
  );
}
