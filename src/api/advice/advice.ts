import { Field, Float, ID, Int, ObjectType } from 'type-graphql';
import type * as service from '../../service/advice';
import type * as model from '../../shop';
import { Allow } from '../access/allow';
import { DateTime } from '../common/date-time';
import { Objective } from '../shops/settings-enums';
import { AdviceKind, AdviceStatus } from './advice-enums';
import { JobForecast } from './job-forecast';
import { MachineReliability } from './machine-reliability';
import { RankedPolicy } from './ranked-policy';

@Allow('viewer')
@ObjectType({ description: 'A question put to the simulator about a shop and, once it is DONE, the answer.' })
export class Advice {
  @Field(() => ID, { description: 'The shop that it is about.' })
  readonly shopId: string;

  @Field(() => Int, { description: '1, 2, 3, ... in each shop.' })
  readonly number: number;

  @Field(() => AdviceKind, { description: 'What was asked.' })
  readonly kind: service.AdviceKind;

  @Field(() => AdviceStatus, { description: 'DONE, CANCELLED and FAILED are final.' })
  readonly status: service.AdviceStatus;

  @Field(() => Float, { description: 'From 0 to 1. It starts again if another worker takes over.' })
  readonly progress: number;

  @Field(() => Int, { description: "The shop's log up to here is what it rests on." })
  readonly position: number;

  @Field(() => DateTime, { description: "The shop's now, from which the simulation sets out." })
  readonly asOf: Date;

  @Field(() => String, { description: 'Who asked.' })
  readonly actor: string;

  @Field(() => DateTime, { description: "By the server's clock." })
  readonly requestedAt: Date;

  @Field(() => DateTime, { nullable: true, description: "When its status became final, by the server's clock." })
  readonly finishedAt: Date | null;

  @Field(() => Int, { description: 'How many futures are simulated. 0 for RELIABILITY.' })
  readonly replications: number;

  @Field(() => Int, { description: 'Of the simulated failures and times.' })
  readonly seed: number;

  @Field(() => Float, { description: "The standard deviation of an operation's time over its planned time." })
  readonly timeVariation: number;

  @Field(() => String, { nullable: true, description: 'Why it FAILED.' })
  readonly failure: string | null;

  @Field(() => String, { nullable: true, description: 'The answer in a few sentences, with what it cannot tell.' })
  readonly summary: string | null;

  @Field(() => Objective, { nullable: true, description: "The shop's objective, by which policies are ranked." })
  readonly objective: model.Objective | null;

  constructor(private readonly advice: service.Advice) {
    const { question, answer, status, replicationsDone } = advice;
    this.shopId = advice.shopId;
    this.number = advice.number;
    this.kind = question.kind;
    this.status = status;
    this.progress = status === 'DONE' ? 1 : replicationsDone / Math.max(1, question.replications);
    this.position = advice.position;
    this.asOf = advice.asOf;
    this.actor = advice.actor;
    this.requestedAt = advice.requestedAt;
    this.finishedAt = advice.finishedAt;
    this.replications = question.replications;
    this.seed = question.seed;
    this.timeVariation = question.timeVariation;
    this.failure = advice.failure;
    this.summary = answer?.summary ?? null;
    this.objective = answer?.objective ?? null;
  }

  @Field(() => [MachineReliability], { nullable: true, description: 'The fits that it rests on. Every kind has them.' })
  get machines(): MachineReliability[] | null {
    return this.advice.answer?.machines.map((machine) => new MachineReliability(machine)) ?? null;
  }

  @Field(() => [RankedPolicy], { nullable: true, description: 'For POLICY_RANKING: the best first.' })
  get policies(): RankedPolicy[] | null {
    return this.advice.answer?.policies?.map((ranked, index) => new RankedPolicy(ranked, index + 1)) ?? null;
  }

  @Field(() => [JobForecast], {
    nullable: true,
    description: 'For ON_TIME: the open jobs that are not on hold, the least likely to be on time first.',
  })
  get jobs(): readonly JobForecast[] | null {
    return this.advice.answer?.jobs ?? null;
  }
}
