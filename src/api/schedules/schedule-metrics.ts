import { Field, Float, Int, ObjectType } from 'type-graphql';
import type * as model from '../../shop';
import { Allow } from '../access/allow';
import { DateTime } from '../common/date-time';
import { toMinutes } from '../common/minutes';

@Allow('viewer')
@ObjectType({ description: 'What a plan predicts. A figure is null where there is no job to take it from.' })
export class ScheduleMetrics {
  @Field(() => DateTime, { nullable: true, description: 'When its last operation ends.' })
  readonly endsAt: model.Instant | null;

  @Field(() => Float, { nullable: true, description: 'From the first start to the last end.' })
  readonly makespanMinutes: number | null;

  @Field(() => Float, { nullable: true, description: 'The weighted mean over the jobs that have a due date.' })
  readonly meanTardinessMinutes: number | null;

  @Field(() => Float, { nullable: true, description: 'Of the job that is latest.' })
  readonly maxTardinessMinutes: number | null;

  @Field(() => Float, { nullable: true, description: "The mean time from a job's release to its end." })
  readonly meanFlowMinutes: number | null;

  @Field(() => Int, { description: 'The jobs that end after their due date.' })
  readonly tardyJobs: number;

  @Field(() => Float, { nullable: true, description: 'Busy time over available time from when it was made, 0 to 1.' })
  readonly utilization: number | null;

  /** Null stands for a shop that has no plan. */
  constructor(metrics: model.Metrics | null) {
    this.endsAt = metrics?.endsAt ?? null;
    this.makespanMinutes = toMinutes(metrics?.makespanSeconds);
    this.meanTardinessMinutes = toMinutes(metrics?.meanTardinessSeconds);
    this.maxTardinessMinutes = toMinutes(metrics?.maxTardinessSeconds);
    this.meanFlowMinutes = toMinutes(metrics?.meanFlowSeconds);
    this.tardyJobs = metrics?.tardyJobs ?? 0;
    this.utilization = metrics?.utilization ?? null;
  }
}
