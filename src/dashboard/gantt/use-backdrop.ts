import { useMemo } from 'react';
import { graphql, type Named } from '../api/graphql';
import { useAnswer } from '../api/use-answer';
import { useShop } from '../shop/live-shop';
import { DAY_MS, toInterval, type Interval } from '../time/durations';
import { barKey } from './plan';

/** Over a longer view, nights and breaks are thinner than a line. */
const LONGEST_WITH_CLOSED_HOURS_MS = 50 * DAY_MS;
const WEEK_MS = 7 * DAY_MS;

const JOBS = graphql(`
  query ChartJobs($shopId: ID!, $atPosition: Int) {
    shop(id: $shopId, atPosition: $atPosition) {
      openJobs {
        id
        name
        dueAt
      }
      pinnedOperations {
        id
        jobId
        pin {
          kind
        }
      }
    }
  }
`);

const CLOSURES = graphql(`
  query Closures($shopId: ID!, $atPosition: Int, $from: DateTime!, $to: DateTime!, $closedHours: Boolean!) {
    shop(id: $shopId, atPosition: $atPosition) {
      machines {
        id
        closedHours(from: $from, to: $to) @include(if: $closedHours) {
          startsAt
          endsAt
        }
        downtime(from: $from, to: $to) {
          startsAt
          endsAt
        }
        maintenance {
          startsAt: from
          endsAt: to
        }
      }
    }
  }
`);

export interface JobFacts {
  readonly name: string | null;
  readonly dueAt: number | null;
}

export interface Closures {
  readonly closed: readonly Interval[];
  readonly down: readonly Interval[];
  readonly maintenance: readonly Interval[];
}

/** What a chart shows besides the plan. */
export interface Backdrop {
  readonly jobs: ReadonlyMap<string, JobFacts>;
  readonly pins: ReadonlyMap<string, Named<'PinKind'>>;
  readonly closures: ReadonlyMap<string, Closures>;
  readonly complete: boolean;
}

/** As the shop stood at a position of its log, or with null as it stands. */
export function useBackdrop(atPosition: number | null, view: Interval): Backdrop {
  const { id: shopId, epoch, position } = useShop();
  const revision = `${epoch} ${atPosition ?? position}`;
  const shop = useAnswer(JOBS, { shopId, atPosition }, revision).data?.shop;
  // Whole weeks with a margin, so that panning seldom asks again.
  const range = {
    from: new Date(Math.floor((view.from - DAY_MS) / WEEK_MS) * WEEK_MS).toISOString(),
    to: new Date(Math.ceil((view.to + DAY_MS) / WEEK_MS) * WEEK_MS).toISOString(),
    closedHours: view.to - view.from <= LONGEST_WITH_CLOSED_HOURS_MS,
  };
  const machines = useAnswer(CLOSURES, { shopId, atPosition, ...range }, revision).data?.shop?.machines;

  const { jobs, pins } = useMemo(() => {
    const jobs = new Map<string, JobFacts>();
    const pins = new Map<string, Named<'PinKind'>>();
    for (const { id, name, dueAt } of shop?.openJobs ?? []) {
      jobs.set(id, { name, dueAt: dueAt === null ? null : Date.parse(dueAt) });
    }
    for (const { id, jobId, pin } of shop?.pinnedOperations ?? []) {
      if (pin) pins.set(barKey({ jobId, operationId: id }), pin.kind);
    }
    return { jobs, pins };
  }, [shop]);

  return useMemo(() => {
    const closures = new Map<string, Closures>();
    for (const { id, closedHours = [], downtime, maintenance } of machines ?? []) {
      closures.set(id, {
        closed: closedHours.map(toInterval),
        down: downtime.map(toInterval),
        maintenance: maintenance.map(toInterval),
      });
    }
    return { jobs, pins, closures, complete: shop !== undefined && machines !== undefined };
  }, [shop, jobs, pins, machines]);
}
