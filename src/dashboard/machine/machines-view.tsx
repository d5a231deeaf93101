import './machine.css';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { graphql } from '../api/graphql';
import { addressWith, useParameters } from '../app/address';
import { useLiveAnswer, useShop } from '../shop/live-shop';
import { MachineStatus } from '../shop/machine-status';
import { Empty } from '../ui/states';
import { AtTheMachine } from './at-the-machine';

const WORK_IN_HAND = graphql(`
  query WorkInHand($shopId: ID!) {
    shop(id: $shopId) {
      machines {
        id
        queue(first: 1) {
          jobId
          status
          job {
            name
          }
          expected {
            startsAt
            endsAt
          }
        }
      }
    }
  }
`);

export function MachinesView(): ReactNode {
  const { machinesInUse } = useShop();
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
      <MachineCards />
    </div>
  );
}

function MachineCards(): ReactNode {
  const { id: shopId, machinesInUse, zone, now } = useShop();
  const machines = useLiveAnswer(WORK_IN_HAND, { shopId }).data?.shop?.machines;
  return (
    <ul className="link-cards">
      {machinesInUse.map(({ id, name, status, expectedBackAt }) => {
        const work = machines?.find((machine) => machine.id === id)?.queue.at(0);
        return (
          <li key={id}>
            <Link className="card" href={addressWith({ machine: id })}>
              <h2>{name}</h2>
              <span className="row wrap">
                <MachineStatus status={status} />
                {expectedBackAt && <small>until about {zone.timeNear(expectedBackAt, now)}</small>}
              </span>
              {machines && !work && <small>Nothing is planned.</small>}
              {work?.expected && (
                <div>
                  <p className="clipped">
                    <strong>{work.jobId}</strong> {work.job.name}
                  </p>
                  <small>
                    {work.status === 'PLANNED'
                      ? `Starts ${zone.timeNear(work.expected.startsAt, now)}`
                      : `Ends ${zone.timeNear(work.expected.endsAt, now)}`}
                  </small>
                </div>
              )}
            </Link>
          </li>
        );
      })}
    </ul>
  );
}
