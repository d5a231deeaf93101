import { isDeepStrictEqual } from 'node:util';
import { Args, ArgsType, Field, ID, Int, Resolver, Root, Subscription } from 'type-graphql';
import type { ShopReading } from '../../service';
import { Allow } from '../access/allow';
import type { Context } from '../context';
import { Decision } from '../decisions/decision';
import { ShopEvent } from '../events/shop-event';
import { toShopEvent } from '../events/to-shop-event';
import { Schedule } from '../schedules/schedule';
import { ScheduleMetrics } from '../schedules/schedule-metrics';
import { toUpdates, type Update } from './update';

@ArgsType()
class ShopArgs {
  @Field(() => ID, { description: 'The shop to follow.' })
  readonly shopId!: string;
}

@ArgsType()
class ResumeArgs extends ShopArgs {
  @Field(() => ID, {
    nullable: true,
    description: 'The `Shop.epoch` that your cursor is from. Another one than the present is a CONFLICT.',
  })
  readonly epoch?: string | null;
}

@ArgsType()
class VersionsArgs extends ResumeArgs {
  @Field(() => Int, { nullable: true, description: 'The last version that you have. One past the head is a CONFLICT.' })
  readonly afterVersion?: number | null;
}

@ArgsType()
class PositionsArgs extends ResumeArgs {
  @Field(() => Int, {
    nullable: true,
    description: 'The last position that you have. One past the head is a CONFLICT.',
  })
  readonly afterPosition?: number | null;
}

@ArgsType()
class EventTypesArgs extends PositionsArgs {
  @Field(() => [String], { nullable: true, description: 'Only events of these types, as MachineBrokeDown.' })
  readonly types?: string[] | null;
}

interface Subscribing<Arguments> {
  readonly args: Arguments;
  readonly context: Context;
}

type Updates<Value> = Promise<AsyncIterable<Update<Value>>>;

@Resolver()
export class SubscriptionResolver {
  @Allow('viewer')
  @Subscription(() => Schedule, {
    subscribe: followVersions,
    description:
      'Every version after afterVersion, once and in order. Without it: the current version, then each new one.',
  })
  scheduleChanged(@Root() update: Update<Schedule>, @Args(() => VersionsArgs) _args: VersionsArgs): Schedule {
    return update.value;
  }

  @Allow('viewer')
  @Subscription(() => ShopEvent, {
    subscribe: followEvents,
    description: 'Every event after afterPosition, once and in order. Without it: from now on.',
  })
  eventRecorded(@Root() update: Update<ShopEvent>, @Args(() => EventTypesArgs) _args: EventTypesArgs): ShopEvent {
    return update.value;
  }

  @Allow('viewer')
  @Subscription(() => Decision, {
    subscribe: followDecisions,
    description: 'Every decision after afterPosition, once and in order. Without it: from now on.',
  })
  decisionMade(@Root() update: Update<Decision>, @Args(() => PositionsArgs) _args: PositionsArgs): Decision {
    return update.value;
  }

  @Allow('viewer')
  @Subscription(() => ScheduleMetrics, {
    subscribe: followMetrics,
    description: 'The figures of the version in force, then each change. A slow client gets only the newest.',
  })
  metricsChanged(@Root() update: Update<ScheduleMetrics>, @Args(() => ShopArgs) _args: ShopArgs): ScheduleMetrics {
    return update.value;
  }
}

async function followVersions({ args, context }: Subscribing<VersionsArgs>): Updates<Schedule> {
  return toUpdates(await context.service.feeds.versions(args.shopId, args), ({ version, shop }) => ({
    key: keyOf(shop, version.number),
    value: new Schedule(version, shop),
  }));
}

async function followEvents({ args, context }: Subscribing<EventTypesArgs>): Updates<ShopEvent> {
  return toUpdates(await context.service.feeds.events(args.shopId, args), ({ event, shop }) => ({
    key: keyOf(shop, event.position),
    value: toShopEvent(event, shop),
  }));
}

async function followDecisions({ args, context }: Subscribing<PositionsArgs>): Updates<Decision> {
  const feed = await context.service.feeds.events(args.shopId, { ...args, types: ['DecisionMade'] });
  return toUpdates(feed, ({ event, shop }) =>
    event.type === 'DecisionMade' ? { key: keyOf(shop, event.position), value: new Decision(event, shop) } : null,
  );
}

async function followMetrics({ args, context }: Subscribing<ShopArgs>): Updates<ScheduleMetrics> {
  let last: ScheduleMetrics | undefined;
  return toUpdates(await context.service.feeds.latest(args.shopId), (shop) => {
    const metrics = new ScheduleMetrics(shop.state.schedule?.metrics ?? null);
    if (isDeepStrictEqual(metrics, last)) return null;
    last = metrics;
    return { key: keyOf(shop, shop.currentVersion ?? 0), value: metrics };
  });
}

/** The reading's position is in it too: a report gains its retraction, and a proposal its answer, as the log grows. */
function keyOf({ id, epoch, position }: ShopReading, item: number): string {
  return `${item} ${position} ${epoch} ${id}`;
}
