import { ArgsType, Field, Float, ID, InputType, Int } from 'type-graphql';
import type * as service from '../../service/advice';
import type * as model from '../../shop';
import { CommandInput } from '../commands/command-input';
import { PageArgs } from '../common/paging';
import { Policy } from '../shops/settings-enums';
import { AdviceKind, AdviceStatus } from './advice-enums';

@InputType({ description: 'A question about a shop as it is now.' })
export class RequestAdviceInput extends CommandInput implements service.AdviceRequest {
  @Field(() => AdviceKind, { description: 'What to find out.' })
  readonly kind!: service.AdviceKind;

  @Field(() => Int, {
    nullable: true,
    description: 'How many futures to simulate, 2 to 1,000. Default: 20 for POLICY_RANKING and 100 for ON_TIME.',
  })
  readonly replications?: number | null;

  @Field(() => Int, { nullable: true, description: 'The same seed, shop and time give the same answer. Default 1.' })
  readonly seed?: number | null;

  @Field(() => [Policy], { nullable: true, description: 'For POLICY_RANKING: two or more. Default: all four.' })
  readonly policies?: model.Policy[] | null;

  @Field(() => Float, {
    nullable: true,
    description: "The standard deviation of an operation's time over its planned time, 0 to 1. Default 0.",
  })
  readonly timeVariation?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The mean busy time between failures of a machine that has had fewer than five. Default 2,400.',
  })
  readonly defaultBusyMinutesToFailure?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The mean repair time of a machine that has had fewer than five. Default: the shop's setting.",
  })
  readonly defaultRepairMinutes?: number | null;
}

@InputType({ description: 'Names the advice to cancel. Cancelling twice does no harm.' })
export class CancelAdviceInput {
  @Field(() => ID, { description: 'The shop that it is about.' })
  readonly shopId!: string;

  @Field(() => Int, { description: 'Its number in that shop.' })
  readonly number!: number;
}

@ArgsType()
export class AdviceArgs {
  @Field(() => ID, { description: 'The shop that it is about.' })
  readonly shopId!: string;

  @Field(() => Int, { description: 'Its number in that shop.' })
  readonly number!: number;
}

@ArgsType()
export class AdviceHistoryArgs extends PageArgs {
  @Field(() => ID, { description: 'The shop that it is about.' })
  readonly shopId!: string;

  @Field(() => AdviceKind, { nullable: true, description: 'Only of this kind.' })
  readonly kind?: service.AdviceKind | null;

  @Field(() => AdviceStatus, { nullable: true, description: 'Only with this status.' })
  readonly status?: service.AdviceStatus | null;
}
