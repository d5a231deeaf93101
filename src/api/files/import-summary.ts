import { Field, ID, Int, ObjectType } from 'type-graphql';
import type * as model from '../../shop';
import { Allow } from '../access/allow';

@Allow('viewer')
@ObjectType({ description: 'A job that an import changes.' })
class ImportedJobChange {
  @Field(() => ID, { description: 'The job.' })
  readonly jobId!: string;

  @Field(() => [String], { description: 'The fields of JobInput that change, as dueAt.' })
  readonly fields!: readonly string[];
}

@Allow('viewer')
@ObjectType({ description: 'What an import does, by id.' })
export class ImportSummary implements model.ImportSummary {
  @Field(() => [ID], { description: 'New to the shop.' })
  readonly addedMachines!: readonly string[];

  @Field(() => [ID], { description: 'With another name, work centre, calendar or changeover.' })
  readonly changedMachines!: readonly string[];

  @Field(() => [ID], { description: 'New to the shop.' })
  readonly addedJobs!: readonly string[];

  @Field(() => [ImportedJobChange], { description: 'Only what the files changed since the last import is applied.' })
  readonly changedJobs!: readonly ImportedJobChange[];

  @Field(() => [ID], { description: 'Open and as they were, or closed.' })
  readonly unchangedJobs!: readonly string[];

  @Field(() => [ID], { description: 'Open jobs of an earlier import that these files no longer hold.' })
  readonly missingJobs!: readonly string[];

  @Field(() => [ID], { description: 'The missing jobs, where cancelMissing was given.' })
  readonly cancelledJobs!: readonly string[];

  @Field(() => Int, { description: 'Past reports that the shop did not have yet.' })
  readonly reportCount!: number;
}
