import { Field, Float, Int, ObjectType } from 'type-graphql';
import type * as model from '../../shop';
import { Allow } from '../access/allow';
import { toMinutes } from '../common/minutes';
import { ScheduleMetrics } from '../schedules/schedule-metrics';
import { Method } from './decision-enums';

@Allow('viewer')
@ObjectType({ description: 'A plan that a decision weighed. All are valued on the same jobs.' })
export class Candidate {
  @Field(() => Method, { description: 'How it was made.' })
  readonly method: model.Method;

  @Field(() => ScheduleMetrics, { description: 'What it predicts.' })
  readonly metrics: ScheduleMetrics;

  @Field(() => Float, { description: "Its value on the shop's objective, with makespan counted from now." })
  readonly objectiveMinutes: number;

  @Field(() => Int, { description: 'The operations that it would move.' })
  readonly movedCount: number;

  @Field(() => Boolean, { description: 'Whether the decision took it.' })
  readonly chosen: boolean;

  constructor(candidate: model.Candidate) {
    this.method = candidate.method;
    this.metrics = new ScheduleMetrics(candidate.metrics);
    this.objectiveMinutes = toMinutes(candidate.objectiveSeconds);
    this.movedCount = candidate.movedCount;
    this.chosen = candidate.chosen;
  }
}
