import { Field, Float, ID, InputType } from 'type-graphql';
import { AtField, CommandInput, JobCommandInput, NoteField } from '../commands/command-input';
import { DateTime } from '../common/date-time';
import { JobInput, OperationInput } from './job-input';

@InputType({ description: 'New jobs for a shop.' })
export class AddJobsInput extends CommandInput {
  @Field(() => [JobInput], { description: 'All are added, or none.' })
  readonly jobs!: readonly JobInput[];

  @AtField()
  readonly at?: Date | null;
}

@InputType({ description: 'A field left out keeps its value, and null clears it to the default.' })
export class ChangeJobInput extends JobCommandInput {
  @Field(() => String, { nullable: true, description: 'A part, a customer, or whatever tells it apart.' })
  readonly name?: string | null;

  @Field(() => DateTime, { nullable: true, description: 'It is late if it ends after this.' })
  readonly dueAt?: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'Its earliest start.' })
  readonly releaseAt?: Date | null;

  @Field(() => Float, { nullable: true, description: 'How much its tardiness counts.' })
  readonly weight?: number | null;

  @Field(() => Float, { nullable: true, description: 'Multiplies each minutesPerUnit.' })
  readonly quantity?: number | null;

  @Field(() => String, { nullable: true, description: 'Jobs of one family need no changeover between them.' })
  readonly family?: string | null;

  @Field(() => [ID], { nullable: true, description: 'Jobs that must finish before this one starts.' })
  readonly after?: readonly string[] | null;

  @Field(() => [OperationInput], {
    nullable: true,
    description: 'Replaces the part of the routing that has not started.',
  })
  readonly operations?: readonly OperationInput[] | null;

  @AtField()
  readonly at?: Date | null;
}

@InputType({ description: 'One more step for a job.' })
export class AddReworkInput extends JobCommandInput {
  @Field(() => OperationInput, { description: 'The step.' })
  readonly operation!: OperationInput;

  @Field(() => ID, { nullable: true, description: "Default: straight after the job's started work." })
  readonly afterOperationId?: string | null;

  @NoteField()
  readonly note?: string | null;
}

@InputType({ description: 'A job that is no longer wanted.' })
export class CancelJobInput extends JobCommandInput {
  @AtField()
  readonly at?: Date | null;

  @NoteField()
  readonly note?: string | null;
}

@InputType({ description: 'A job that must wait.' })
export class HoldJobInput extends JobCommandInput {
  @NoteField()
  readonly note?: string | null;
}

@InputType({ description: 'A held job that may go on.' })
export class ReleaseJobInput extends JobCommandInput {
  @NoteField()
  readonly note?: string | null;
}
