import { Field, Float, Int, ObjectType } from 'type-graphql';
import type * as service from '../../service/advice';
import type * as model from '../../shop';
import { Allow } from '../access/allow';
import { toMinutes } from '../common/minutes';
import { Policy } from '../shops/settings-enums';
import { ConfidenceInterval, inMinutes } from './confidence-interval';

@Allow('viewer')
@ObjectType({ description: 'A paired t-test of one policy against another, over the same failures.' })
class PolicyDifference {
  @Field(() => Float, { description: 'How much higher its objective is, on average.' })
  readonly meanMinutes: number;

  @Field(() => ConfidenceInterval, { nullable: true, description: 'For `meanMinutes`.' })
  readonly interval: ConfidenceInterval | null;

  @Field(() => Float, { nullable: true, description: 'Two-sided.' })
  readonly pValue: number | null;

  @Field(() => Boolean, { description: 'At 95%. Where false, these runs do not tell the two apart.' })
  readonly significant: boolean;

  constructor({ mean, interval, pValue, significant }: service.Difference) {
    this.meanMinutes = toMinutes(mean);
    this.interval = inMinutes(interval);
    this.pValue = pValue;
    this.significant = significant;
  }
}

@Allow('viewer')
@ObjectType({ description: "How the shop's open work went under one policy." })
export class RankedPolicy {
  @Field(() => Int, { description: '1 is the best.' })
  readonly rank: number;

  @Field(() => Policy, { description: "With the shop's other settings as they are." })
  readonly policy: model.Policy;

  @Field(() => Float, { description: 'The mean of the objective over all runs.' })
  readonly meanMinutes: number;

  @Field(() => Float, { description: 'Of the objective, from run to run.' })
  readonly standardDeviationMinutes: number;

  @Field(() => ConfidenceInterval, { nullable: true, description: 'For `meanMinutes`.' })
  readonly interval: ConfidenceInterval | null;

  @Field(() => PolicyDifference, { nullable: true, description: 'Against the best policy. Null for that one.' })
  readonly behindBest: PolicyDifference | null;

  @Field(() => Float, { description: 'The mean number in a run.' })
  readonly searches: number;

  @Field(() => Float, {
    description: "The mean number of times in a run that an operation's start or machine changed.",
  })
  readonly operationsMoved: number;

  constructor(ranked: service.RankedPolicy, rank: number) {
    this.rank = rank;
    this.policy = ranked.policy;
    this.meanMinutes = toMinutes(ranked.mean);
    this.standardDeviationMinutes = toMinutes(ranked.standardDeviation);
    this.interval = inMinutes(ranked.interval);
    this.behindBest = ranked.behindBest && new PolicyDifference(ranked.behindBest);
    this.searches = ranked.searches;
    this.operationsMoved = ranked.operationsMoved;
  }
}
