import { ChevronLeft } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { addressWith } from '../app/address';
import { useLiveAnswer, useShop, type Machine } from '../shop/live-shop';
import { MachineStatus } from '../shop/machine-status';
import { duration } from '../time/durations';
import { Badge } from '../ui/badge';
import { Empty, Pending } from '../ui/states';
import { FloorButtons } from './floor-buttons';
import { awaitedStep, keyOf, QUEUE, type Queued } from './queue';

export function AtTheMachine({ machine }: { machine: Machine }): ReactNode {
  const { id: shopId, zone, now, may } = useShop();
  const answer = useLiveAnswer(QUEUE, { shopId, machineId: machine.id });
  const [pickedKey, setPickedKey] = useState<string | null>(null);
  const queue = answer.data?.shop?.machine?.queue;
  const inHand = queue?.find((each) => keyOf(each) === pickedKey) ?? queue?.at(0);

  return (
    <div className="view narrow floor">
      <div className="row wrap">
        <Link className="button quiet icon" aria-label="All machines" href={addressWith({ machine: null })}>
          <ChevronLeft />
        </Link>
        <h1>{machine.name}</h1>
        <MachineStatus status={machine.status} />
        {machine.downSince && machine.expectedBackAt && (
          <span className="muted">
            since {zone.timeNear(machine.downSince, now)}, expected back {zone.timeNear(machine.expectedBackAt, now)}
          </span>
        )}
      </div>
      {queue === undefined && <Pending answer={answer} what="the queue" />}
      {queue?.length === 0 && <Empty title="Nothing is planned here.">New work appears by itself.</Empty>}
      {inHand && <InHand operation={inHand} isFirst={inHand === queue?.at(0)} />}
      {may('REPORTER') && <FloorButtons machine={machine} operation={inHand} />}
      {queue && queue.length > 1 && (
        <section className="stack tight">
          <h2>Queue</h2>
          <ol className="card queue">
            {queue.map((operation) => (
              <li key={keyOf(operation)}>
                <button aria-pressed={operation === inHand} onClick={() => setPickedKey(keyOf(operation))}>
                  <span className="queue-time">
                    {operation.status === 'PLANNED'
                      ? operation.expected && zone.timeNear(operation.expected.startsAt, now)
                      : 'Started'}
                  </span>
                  <span className="grow clipped">
                    <strong>{operation.jobId}</strong> {operation.job.name}
                  </span>
                  {operation.job.tardinessMinutes > 0 && <Badge tone="bad">Late</Badge>}
                  <span className="muted">{operation.name}</span>
                </button>
              </li>
            ))}
          </ol>
        </section>
      )}
    </div>
  );
}

function InHand({ operation, isFirst }: { operation: Queued; isFirst: boolean }): ReactNode {
  const { zone, now, machineName } = useShop();
  const { id, jobId, name, status, assumed, expected, job } = operation;
  const awaited = status === 'PLANNED' ? awaitedStep(operation) : undefined;
  const states = {
    PLANNED: isFirst ? 'Next' : 'Later in the queue',
    RUNNING: assumed ? 'Running, by the plan' : 'Running',
    INTERRUPTED: 'Interrupted',
    DONE: 'Done',
  };
  const facts = [
    ['Quantity', String(job.quantity)],
    ...(job.family === null ? [] : [['Family', job.family]]),
    ['Setup', duration(expected?.setupMinutes ?? null)],
    ['Work', duration(expected?.workMinutes ?? null)],
    [
      'Planned',
      expected
        ? `${zone.timeNear(expected.startsAt, now)} – ${zone.timeNear(expected.endsAt, expected.startsAt)}`
        : '–',
    ],
    ['Job due', zone.deadline(job.dueAt)],
  ];
  return (
    <section className="card stack in-hand" aria-label="In hand" aria-live="polite">
      <div className="row wrap">
        <Badge tone={status === 'RUNNING' ? 'good' : status === 'INTERRUPTED' ? 'bad' : 'info'}>{states[status]}</Badge>
        {awaited && <Badge tone="warn">Waits for parts from {machineName(awaited.machineId)}</Badge>}
        {job.tardinessMinutes > 0 && <Badge tone="bad">{duration(job.tardinessMinutes)} late</Badge>}
      </div>
      <div>
        <h2>
          {jobId} <span className="muted">{job.name}</span>
        </h2>
        <p>{name ?? `Step ${id}`}</p>
      </div>
      <dl>
        {facts.map(([term, value]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
