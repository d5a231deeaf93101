import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { graphql } from '../api/graphql';
import { addressWith } from '../app/address';
import { useLiveAnswer, useShop } from '../shop/live-shop';
import { duration } from '../time/durations';
import { Meter } from '../ui/badge';
import { Pending } from '../ui/states';
import { Table } from '../ui/table';
import { percent } from '../ui/words';
import type { Range } from './range';

const MACHINES = graphql(`
  query MachinePerformance($shopId: ID!, $from: DateTime!, $to: DateTime!) {
    shop(id: $shopId) {
      bottlenecks {
        machineId
        load
      }
      machines {
        id
        name
        performance(from: $from, to: $to) {
          utilization
          availability
          breakdowns
          downtimeMinutes
          meanTimeBetweenFailuresMinutes
          meanTimeToRepairMinutes
        }
      }
    }
  }
`);

const COLUMNS = [
  'Machine',
  'Utilization',
  'Load ahead',
  'Availability',
  'Breakdowns',
  'Downtime',
  'Between failures',
  'To repair',
];

export function MachineTable({ range: { from, to }, chosenId }: { range: Range; chosenId: string | null }): ReactNode {
  const answer = useLiveAnswer(MACHINES, { shopId: useShop().id, from, to });
  const shop = answer.data?.shop;
  if (!shop) return <Pending answer={answer} what="the machines" />;
  const loads = new Map(shop.bottlenecks.map(({ machineId, load }) => [machineId, load]));
  const share = (value: number | null): ReactNode => (
    <td>
      {percent(value)} <Meter share={value} />
    </td>
  );
  return (
    <section className="card stack tight padded">
      <h2>Machines</h2>
      <Table label="Figures of each machine" columns={COLUMNS} figuresFrom={1}>
        {shop.machines.flatMap(({ id, name, performance }) =>
          performance.map((figures) => (
            <tr key={id} className={id === chosenId ? 'chosen' : undefined}>
              <th scope="row">
                <Link
                  className="unadorned"
                  href={addressWith({ machine: id })}
                  onClick={() => document.getElementById('content')?.scrollTo(0, 0)}
                >
                  {name}
                </Link>
              </th>
              {share(figures.utilization)}
              {share(loads.get(id) ?? 0)}
              <td>{percent(figures.availability)}</td>
              <td>{figures.breakdowns}</td>
              <td>{duration(figures.downtimeMinutes)}</td>
              <td>{duration(figures.meanTimeBetweenFailuresMinutes)}</td>
              <td>{duration(figures.meanTimeToRepairMinutes)}</td>
            </tr>
          )),
        )}
      </Table>
    </section>
  );
}
