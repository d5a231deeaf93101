import { Field, Float, InputType, Int, ObjectType } from 'type-graphql';
import type * as model from '../../shop';
import { Allow } from '../access/allow';
import { Branching, Clock, Objective, Policy, Progress, Rule } from './settings-enums';

/** Events show settings as they were given, so this is an object type as well. */
@Allow('viewer')
@ObjectType('GivenSettings', { description: 'Settings as an event holds them. Null is automatic, or not given.' })
@InputType({ description: 'A setting left out keeps its value, and null clears it to the default.' })
export class SettingsInput implements model.SettingsInput {
  @Field(() => Clock, { nullable: true, description: 'Default WALL. EVENT may later change to WALL, but not back.' })
  readonly clock?: model.Clock | null;

  @Field(() => Progress, { nullable: true, description: 'Default AS_PLANNED.' })
  readonly progress?: model.ProgressMode | null;

  @Field(() => Objective, {
    nullable: true,
    description: 'Default: MEAN_TARDINESS where any open job has a due date, and MAKESPAN where none has.',
  })
  readonly objective?: model.Objective | null;

  @Field(() => Policy, { nullable: true, description: 'Default CONTINUOUS.' })
  readonly policy?: model.Policy | null;

  @Field(() => Int, { nullable: true, description: 'For one search. Default 1000.' })
  readonly timeLimitMs?: number | null;

  @Field(() => Boolean, { nullable: true, description: 'Whether local search follows beam search. Default true.' })
  readonly improve?: boolean | null;

  @Field(() => Int, { nullable: true, description: 'The partial schedules that beam search keeps. Default 5.' })
  readonly beamWidth?: number | null;

  @Field(() => Int, { nullable: true, description: 'The next operations that it tries for each. Default 5.' })
  readonly filterWidth?: number | null;

  @Field(() => Branching, { nullable: true, description: 'Default: the one that suits the objective.' })
  readonly branching?: model.Branching | null;

  @Field(() => Rule, { nullable: true, description: 'Picks what beam search tries. Default: to suit the objective.' })
  readonly filterRule?: model.Rule | null;

  @Field(() => Rule, { nullable: true, description: 'Finishes a partial schedule. Default: to suit the objective.' })
  readonly rolloutRule?: model.Rule | null;

  @Field(() => Float, { nullable: true, description: 'Assumed for a breakdown with no estimate. Default 60.' })
  readonly defaultRepairMinutes?: number | null;

  @Field(() => Float, { nullable: true, description: 'A search leaves alone what starts within this time. Default 0.' })
  readonly freezeMinutes?: number | null;

  @Field(() => Float, { nullable: true, description: 'What a search must gain to replace the plan. Default 0.5.' })
  readonly minGainPercent?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'A start or finish this close to the plan makes no new version. Default 5.',
  })
  readonly toleranceMinutes?: number | null;

  @Field(() => Float, { nullable: true, description: 'A stop shorter than this starts no search. Default 0.' })
  readonly minStopMinutes?: number | null;

  @Field(() => Boolean, { nullable: true, description: 'Whether search results wait for a planner. Default false.' })
  readonly requireApproval?: boolean | null;

  @Field(() => Float, {
    nullable: true,
    description: 'PERIODIC: a period of elapsed time. It takes precedence over periodWorkMinutes and periodCount.',
  })
  readonly periodMinutes?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'PERIODIC: a period of work processed on all machines. It takes precedence over periodCount.',
  })
  readonly periodWorkMinutes?: number | null;

  @Field(() => Int, { nullable: true, description: 'PERIODIC: a period is the total work over this. Default 4.' })
  readonly periodCount?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The share of the shop's operations that one search places, above 0 and up to 1. Default 1.",
  })
  readonly searchFraction?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The two costs of change apply to operations planned to start within this time. Default 480.',
  })
  readonly stabilityHorizonMinutes?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "Minutes of the objective that it is worth to spare one operation a minute's move. Default 0.",
  })
  readonly moveCostPerMinute?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Minutes of the objective that it is worth to keep one operation on its machine. Default 0.',
  })
  readonly machineChangeCostMinutes?: number | null;
}
