import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, Redirect } from 'wouter';
import { graphql } from '../api/graphql';
import { useAnswer } from '../api/use-answer';
import { Zone } from '../time/zone';
import { Badge } from '../ui/badge';
import { Pager, usePaging } from '../ui/pager';
import { Empty, Pending } from '../ui/states';
import { count } from '../ui/words';
import { shopAddress, useTitle } from './address';
import { PlainPage } from './plain-page';
import { includesRole, useSession } from './session';

const SHOPS = graphql(`
  query Shops($before: String) {
    shops(last: 48, before: $before) {
      totalCount
      nodes {
        id
        name
        timeZone
        schedule {
          metrics {
            tardyJobs
            endsAt
          }
        }
      }
      pageInfo {
        hasPreviousPage
        startCursor
      }
    }
  }
`);

export function ShopList({ openOnlyShop }: { openOnlyShop: boolean }): ReactNode {
  useTitle('Shops');
  const mayCreate = includesRole(useSession().role, 'ADMIN');
  const paging = usePaging(null);
  const answer = useAnswer(SHOPS, { before: paging.before });
  if (answer.data === undefined) return <Pending answer={answer} what="the shops" />;

  const { nodes, totalCount, pageInfo } = answer.data.shops;
  if (openOnlyShop && totalCount === 1) return <Redirect replace to={shopAddress(nodes[0].id)} />;
  return (
    <PlainPage>
      <div className="view narrow">
        <div className="row spread">
          <h1>Shops</h1>
          {mayCreate && (
            <Link className="button primary" href="/new">
              <Plus /> Start a shop
            </Link>
          )}
        </div>
        {totalCount === 0 && (
          <Empty title="There is no shop yet.">
            {mayCreate ? 'Start one from the spreadsheets that you have.' : 'Ask an administrator to start one.'}
          </Empty>
        )}
        <ul className="link-cards">
          {nodes.map(({ id, name, timeZone, schedule }) => (
            <li key={id}>
              <Link className="card" href={shopAddress(id)}>
                <h2>{name}</h2>
                <span className="muted">
                  {id} · {timeZone}
                </span>
                {schedule?.metrics.endsAt ? (
                  <span className="row wrap">
                    <Badge tone={schedule.metrics.tardyJobs > 0 ? 'bad' : 'good'}>
                      {schedule.metrics.tardyJobs > 0 ? count(schedule.metrics.tardyJobs, 'late job') : 'No late job'}
                    </Badge>
                    <small>planned to {new Zone(timeZone).day(schedule.metrics.endsAt)}</small>
                  </span>
                ) : (
                  <small>Nothing is planned.</small>
                )}
              </Link>
            </li>
          ))}
        </ul>
        <Pager paging={paging} pageInfo={pageInfo} />
      </div>
    </PlainPage>
  );
}
