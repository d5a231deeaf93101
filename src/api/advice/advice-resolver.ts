import { Arg, Args, Ctx, Mutation, Query, Resolver, Root, Subscription } from 'type-graphql';
import { cancelAdvice, findAdvice, followAdvice, pageOfAdvice, requestAdvice } from '../../service/advice';
import { Allow } from '../access/allow';
import { type Connection, connectionOf, mapPage, pageRequest } from '../common/paging';
import type { Context } from '../context';
import { READ_COST } from '../operations/cost';
import { toUpdates, type Update } from '../subscriptions/update';
import { Advice } from './advice';
import { AdviceArgs, AdviceHistoryArgs, CancelAdviceInput, RequestAdviceInput } from './advice-inputs';

const AdviceConnection = connectionOf<Advice>('Advice', () => Advice);

@Resolver()
export class AdviceResolver {
  @Allow('planner')
  @Mutation(() => Advice, {
    complexity: READ_COST,
    description: 'Queues a question for the simulator, behind live searches, and returns at once. It changes no shop.',
  })
  async requestAdvice(
    @Arg('input', () => RequestAdviceInput) input: RequestAdviceInput,
    @Ctx() { service, caller }: Context,
  ): Promise<Advice> {
    return new Advice(await requestAdvice(service, input, caller.actor));
  }

  @Allow('planner')
  @Mutation(() => Advice, { complexity: READ_COST, description: 'Stops advice that is queued or running.' })
  async cancelAdvice(
    @Arg('input', () => CancelAdviceInput) input: CancelAdviceInput,
    @Ctx() { service }: Context,
  ): Promise<Advice> {
    return new Advice(await cancelAdvice(service, input));
  }

  @Allow('viewer')
  @Query(() => Advice, { nullable: true, complexity: READ_COST, description: 'Null where there is no such advice.' })
  async advice(@Args(() => AdviceArgs) key: AdviceArgs, @Ctx() { service }: Context): Promise<Advice | null> {
    const advice = await findAdvice(service.database, key);
    return advice && new Advice(advice);
  }

  @Allow('viewer')
  @Query(() => AdviceConnection, { complexity: READ_COST, description: 'All that was asked about a shop.' })
  async adviceHistory(
    @Args(() => AdviceHistoryArgs) args: AdviceHistoryArgs,
    @Ctx() { service, limits }: Context,
  ): Promise<Connection<Advice>> {
    const { id } = await service.requireShop(args.shopId);
    const page = await pageOfAdvice(service.database, id, args, pageRequest(args, limits));
    return new AdviceConnection(mapPage(page, (advice) => new Advice(advice)));
  }

  @Allow('viewer')
  @Subscription(() => Advice, {
    subscribe: follow,
    description: 'The advice as it is, then at each step of progress. It completes once the status is final.',
  })
  adviceProgress(@Root() update: Update<Advice>, @Args(() => AdviceArgs) _key: AdviceArgs): Advice {
    return update.value;
  }
}

async function follow({
  args,
  context,
}: {
  args: AdviceArgs;
  context: Context;
}): Promise<AsyncIterable<Update<Advice>>> {
  return toUpdates(await followAdvice(context.service.database, args), (advice) => ({
    key: null,
    value: new Advice(advice),
  }));
}
