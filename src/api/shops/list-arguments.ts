// The filters of a shop's lists. Those that are given must all hold.
import { ArgsType, Field, ID, Int } from 'type-graphql';
import type * as model from '../../shop';
import { DateTime } from '../common/date-time';
import { PageArgs } from '../common/paging';
import { Method, Outcome } from '../decisions/decision-enums';
import { JobStatus } from '../jobs/job';

@ArgsType()
export class JobsArgs extends PageArgs {
  @Field(() => JobStatus, { nullable: true, description: 'Only jobs that have this status now.' })
  readonly status?: model.JobStatus | null;
}

@ArgsType()
export class EventsArgs extends PageArgs {
  @Field(() => [String], { nullable: true, description: 'Only events of these types, as MachineBrokeDown.' })
  readonly types?: string[] | null;

  @Field(() => ID, { nullable: true, description: 'Only events that have this among their `machineIds`.' })
  readonly machineId?: string | null;

  @Field(() => ID, { nullable: true, description: 'Only events that have this among their `jobIds`.' })
  readonly jobId?: string | null;

  @Field(() => String, { nullable: true, description: "Only this actor's events." })
  readonly actor?: string | null;
}

@ArgsType()
export class DecisionsArgs extends PageArgs {
  @Field(() => DateTime, { nullable: true, description: 'Only those decided at or after this.' })
  readonly from?: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'Only those decided before this.' })
  readonly to?: Date | null;

  @Field(() => [String], { nullable: true, description: 'Only those with a trigger of one of these types.' })
  readonly triggerTypes?: string[] | null;

  @Field(() => Int, { nullable: true, description: 'Only those that the event at this position led to.' })
  readonly triggerPosition?: number | null;

  @Field(() => ID, {
    nullable: true,
    description: 'Only those that placed work on this machine, or have a trigger about it.',
  })
  readonly machineId?: string | null;

  @Field(() => ID, {
    nullable: true,
    description: "Only those that changed this job's work, or have a trigger about it.",
  })
  readonly jobId?: string | null;

  @Field(() => [Method], { nullable: true, description: 'Only those with one of these methods.' })
  readonly methods?: model.Method[] | null;

  @Field(() => [Outcome], { nullable: true, description: 'Only those with one of these outcomes.' })
  readonly outcomes?: model.Outcome[] | null;

  @Field(() => String, { nullable: true, description: 'Only those that this actor made, or whose trigger it sent.' })
  readonly actor?: string | null;
}
