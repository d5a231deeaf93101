import { Field, Float, ID, ObjectType } from 'type-graphql';
import type * as service from '../../service/advice';
import type * as model from '../../shop';
import { Allow } from '../access/allow';
import { DateTime } from '../common/date-time';
import { ConfidenceInterval } from './confidence-interval';

@Allow('viewer')
@ObjectType({ simpleResolvers: true, description: 'When an open job ended, over all runs.' })
export class JobForecast implements service.JobForecast {
  @Field(() => ID, { description: 'The job.' })
  readonly jobId!: string;

  @Field(() => DateTime, { nullable: true, description: 'Its due date when the advice was requested.' })
  readonly dueAt!: model.Instant | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The share of runs in which it was on time. Null with no due date.',
  })
  readonly chance!: number | null;

  @Field(() => ConfidenceInterval, { nullable: true, description: 'For `chance`.' })
  readonly interval!: ConfidenceInterval | null;

  @Field(() => DateTime, { description: 'It had ended by then in half of the runs.' })
  readonly medianEndsAt!: model.Instant;

  @Field(() => DateTime, { description: 'It had ended by then in nine runs of ten.' })
  readonly p90EndsAt!: model.Instant;
}
