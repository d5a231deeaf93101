import { Field, Float, Int, ObjectType } from 'type-graphql';
import type * as model from '../../shop';
import { Allow } from '../access/allow';
import { Branching, Clock, Objective, Policy, Progress, Rule } from './settings-enums';

@Allow('viewer')
@ObjectType({ description: "A shop's settings, with every default and automatic choice filled in." })
export class Settings implements model.ResolvedSettings {
  static of(given: model.Settings, resolved: model.ResolvedSettings): Settings {
    return {
      ...resolved,
      branchingIsAutomatic: given.branching === null,
      filterRuleIsAutomatic: given.filterRule === null,
      rolloutRuleIsAutomatic: given.rolloutRule === null,
    };
  }

  @Field(() => Clock, { description: 'Where now comes from.' })
  readonly clock!: model.Clock;

  @Field(() => Progress, { description: 'How the shop learns that work has been done.' })
  readonly progress!: model.ProgressMode;

  @Field(() => Objective, {
    description: 'As set; else MEAN_TARDINESS where any open job has a due date, and MAKESPAN where none has.',
  })
  readonly objective!: model.Objective;

  @Field(() => Boolean, { description: 'True where no objective is set.' })
  readonly objectiveIsAutomatic!: boolean;

  @Field(() => Policy, { description: 'How the shop answers a disruption.' })
  readonly policy!: model.Policy;

  @Field(() => Int, { description: 'For one search.' })
  readonly timeLimitMs!: number;

  @Field(() => Boolean, { description: 'Whether local search follows beam search.' })
  readonly improve!: boolean;

  @Field(() => Int, { description: 'The partial schedules that beam search keeps.' })
  readonly beamWidth!: number;

  @Field(() => Int, { description: 'The next operations that it tries for each.' })
  readonly filterWidth!: number;

  @Field(() => Branching, { description: 'As set; else the one that suits the objective.' })
  readonly branching!: model.Branching;

  @Field(() => Boolean, { description: 'True where no branching is set.' })
  readonly branchingIsAutomatic!: boolean;

  @Field(() => Rule, { description: 'Picks what beam search tries. As set; else to suit the objective.' })
  readonly filterRule!: model.Rule;

  @Field(() => Boolean, { description: 'True where no filter rule is set.' })
  readonly filterRuleIsAutomatic!: boolean;

  @Field(() => Rule, { description: 'Finishes a partial schedule. As set; else to suit the objective.' })
  readonly rolloutRule!: model.Rule;

  @Field(() => Boolean, { description: 'True where no rollout rule is set.' })
  readonly rolloutRuleIsAutomatic!: boolean;

  @Field(() => Float, { description: 'Assumed for a breakdown that comes with no estimate.' })
  readonly defaultRepairMinutes!: number;

  @Field(() => Float, { description: 'A search leaves alone what starts within this time.' })
  readonly freezeMinutes!: number;

  @Field(() => Float, { description: 'What a search must gain on the objective to replace the plan.' })
  readonly minGainPercent!: number;

  @Field(() => Float, { description: 'A start or finish this close to the plan makes no new version.' })
  readonly toleranceMinutes!: number;

  @Field(() => Float, { description: 'A stop shorter than this starts no search.' })
  readonly minStopMinutes!: number;

  @Field(() => Boolean, { description: 'Whether search results wait for a planner. Right shifts never do.' })
  readonly requireApproval!: boolean;

  @Field(() => Float, { nullable: true, description: 'PERIODIC: a period of elapsed time.' })
  readonly periodMinutes!: number | null;

  @Field(() => Float, { nullable: true, description: 'PERIODIC: else, a period of work processed on all machines.' })
  readonly periodWorkMinutes!: number | null;

  @Field(() => Int, { description: 'PERIODIC: else, a period is the total work over this.' })
  readonly periodCount!: number;

  @Field(() => Float, { description: "The share of the shop's operations that one search places." })
  readonly searchFraction!: number;

  @Field(() => Float, { description: 'The two costs of change apply to operations planned to start within this time.' })
  readonly stabilityHorizonMinutes!: number;

  @Field(() => Float, {
    description: "Minutes of the objective that it is worth to spare an operation a minute's move.",
  })
  readonly moveCostPerMinute!: number;

  @Field(() => Float, { description: 'Minutes of the objective that it is worth to keep an operation on its machine.' })
  readonly machineChangeCostMinutes!: number;
}
