import { Field, Float, Int, ObjectType } from 'type-graphql';
import type * as model from '../../shop';
import { Allow } from '../access/allow';
import { DateTime } from '../common/date-time';
import { toMinutes } from '../common/minutes';
import { Branching, Objective, Rule } from '../shops/settings-enums';

@Allow('viewer')
@ObjectType({ description: "One thread's local search. The numbers are whole, and may not fit an Int." })
class SearchThread {
  @Field(() => Float, { description: 'Of its random numbers.' })
  readonly seed!: number;

  @Field(() => Float, { description: 'The steps that it took before its time was up.' })
  readonly steps!: number;
}

@Allow('viewer')
@ObjectType({ description: 'How a search ran. With the log up to `position`, it is enough to run it again exactly.' })
export class SearchRecord {
  static of({ position, now, options, trace, lowerBoundSeconds, gap }: model.SearchRecord): SearchRecord {
    return {
      ...options,
      position,
      now,
      beamWidth: trace?.beam.beamWidth ?? options.beamWidth,
      filterWidth: trace?.beam.filterWidth ?? options.filterWidth,
      stoppedAfterSteps: trace?.beam.stoppedAfterSteps ?? null,
      threads: trace?.threads ?? [],
      solverVersion: trace?.solverVersion ?? null,
      lowerBoundMinutes: toMinutes(lowerBoundSeconds),
      gap,
    };
  }

  @Field(() => Int, { description: 'It began from the shop as it stood at this position.' })
  readonly position!: number;

  @Field(() => DateTime, { description: "The shop's now when it began." })
  readonly now!: model.Instant;

  @Field(() => Objective, { description: 'What it made as small as it could.' })
  readonly objective!: model.Objective;

  @Field(() => Int, { nullable: true, description: 'The limit that it had, which shrinks when searches queue up.' })
  readonly timeLimitMs!: number | null;

  @Field(() => Boolean, { description: 'Whether local search followed beam search.' })
  readonly improve!: boolean;

  @Field(() => Branching, { description: 'Which operations competed at each step.' })
  readonly branching!: model.Branching;

  @Field(() => Rule, { description: 'Picked what beam search tried.' })
  readonly filterRule!: model.Rule;

  @Field(() => Rule, { description: 'Finished each partial schedule.' })
  readonly rolloutRule!: model.Rule;

  @Field(() => Int, { description: 'As used, so narrower than set where time was short.' })
  readonly beamWidth!: number;

  @Field(() => Int, { description: 'As used, so narrower than set where time was short.' })
  readonly filterWidth!: number;

  @Field(() => Int, { nullable: true, description: 'For a partial schedule: the operations that it was to place.' })
  readonly searchedOperations!: number | null;

  @Field(() => Int, {
    nullable: true,
    description: 'The steps of beam search before the rollout rule took over. Null where it ran to its end.',
  })
  readonly stoppedAfterSteps!: number | null;

  @Field(() => [SearchThread], { description: 'Empty where no local search ran.' })
  readonly threads!: readonly SearchThread[];

  @Field(() => Int, { nullable: true, description: 'A replay needs the same one. Null where the search failed.' })
  readonly solverVersion!: number | null;

  @Field(() => Float, { nullable: true, description: 'No schedule had a lower objective when the search began.' })
  readonly lowerBoundMinutes!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The best objective over that bound, less one: 0 is optimal. Null where a bound of zero was not met.',
  })
  readonly gap!: number | null;
}
