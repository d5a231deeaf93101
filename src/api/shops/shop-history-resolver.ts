import { Arg, Args, Ctx, FieldResolver, ID, Int, Resolver, Root } from 'type-graphql';
import { connectionOf, mapPage, PageArgs, pageRequest, type Connection } from '../common/paging';
import { intervalOf } from '../common/range';
import type { Context } from '../context';
import { Decision, positionOfDecision } from '../decisions/decision';
import { ShopEvent } from '../events/shop-event';
import { toShopEvent } from '../events/to-shop-event';
import { Job } from '../jobs/job';
import { READ_COST } from '../operations/cost';
import { requireVersion } from '../schedules/plan';
import { Schedule } from '../schedules/schedule';
import { DecisionsArgs, EventsArgs, JobsArgs } from './list-arguments';
import { Shop } from './shop';

const JobConnection = connectionOf<Job>('Job', () => Job);
const ScheduleConnection = connectionOf<Schedule>('Schedule', () => Schedule);
const DecisionConnection = connectionOf<Decision>('Decision', () => Decision);
const ShopEventConnection = connectionOf<ShopEvent>('ShopEvent', () => ShopEvent);

/** The fields of a shop that reach into its log. */
@Resolver(() => Shop)
export class ShopHistoryResolver {
  @FieldResolver(() => JobConnection, { complexity: READ_COST, description: 'Every job, in the order added.' })
  async jobs(
    @Root() { reading }: Shop,
    @Args(() => JobsArgs) args: JobsArgs,
    @Ctx() { limits }: Context,
  ): Promise<Connection<Job>> {
    const page = await reading.jobs(args, pageRequest(args, limits));
    return new JobConnection(mapPage(page, (job) => new Job(job, reading)));
  }

  @FieldResolver(() => Job, { nullable: true, complexity: READ_COST, description: 'A job, open or closed.' })
  async job(@Root() { reading }: Shop, @Arg('id', () => ID) id: string): Promise<Job | null> {
    const job = await reading.job(id);
    return job && new Job(job, reading);
  }

  @FieldResolver(() => Schedule, {
    nullable: true,
    complexity: READ_COST,
    description: 'The version in force, unless another is named. Null until there is work.',
  })
  schedule(
    @Root() { reading }: Shop,
    @Arg('version', () => Int, { nullable: true }) version?: number | null,
  ): Promise<Schedule | null> {
    if (version != null) requireVersion(reading, version, 'version');
    return Schedule.numbered(version ?? reading.currentVersion, reading);
  }

  @FieldResolver(() => ScheduleConnection, { complexity: READ_COST, description: 'Every version.' })
  async schedules(
    @Root() { reading }: Shop,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() { limits }: Context,
  ): Promise<Connection<Schedule>> {
    const page = await reading.versions(pageRequest(args, limits));
    return new ScheduleConnection(mapPage(page, (version) => new Schedule(version, reading)));
  }

  @FieldResolver(() => DecisionConnection, {
    complexity: READ_COST,
    description: 'Every decision, whether or not it published a version.',
  })
  async decisions(
    @Root() { reading }: Shop,
    @Args(() => DecisionsArgs) args: DecisionsArgs,
    @Ctx() { limits }: Context,
  ): Promise<Connection<Decision>> {
    intervalOf(args);
    const page = await reading.decisions(args, pageRequest(args, limits));
    return new DecisionConnection(mapPage(page, (decision) => new Decision(decision, reading)));
  }

  @FieldResolver(() => Decision, { nullable: true, complexity: READ_COST, description: 'Null where none has that id.' })
  decision(@Root() { reading }: Shop, @Arg('id', () => ID) id: string): Promise<Decision | null> {
    return Decision.at(positionOfDecision(id), reading);
  }

  @FieldResolver(() => ShopEventConnection, { complexity: READ_COST, description: 'Its log, in order of position.' })
  async events(
    @Root() { reading }: Shop,
    @Args(() => EventsArgs) args: EventsArgs,
    @Ctx() { limits }: Context,
  ): Promise<Connection<ShopEvent>> {
    const page = await reading.events(args, pageRequest(args, limits));
    return new ShopEventConnection(mapPage(page, (event) => toShopEvent(event, reading)));
  }

  @FieldResolver(() => ShopEvent, { nullable: true, complexity: READ_COST, description: 'The event at a position.' })
  async event(@Root() { reading }: Shop, @Arg('position', () => Int) position: number): Promise<ShopEvent | null> {
    const event = await reading.event(position);
    return event && toShopEvent(event, reading);
  }
}
