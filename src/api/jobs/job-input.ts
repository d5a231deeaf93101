import { Field, Float, ID, InputType } from 'type-graphql';
import type * as model from '../../shop';
import { DateTime } from '../common/date-time';

@InputType()
abstract class TimesInput implements model.TimesInput {
  @Field(() => Float, { nullable: true, description: 'Work that does not depend on the quantity.' })
  readonly minutes?: number | null;

  @Field(() => Float, { nullable: true, description: "Work for each unit of the job's quantity." })
  readonly minutesPerUnit?: number | null;

  @Field(() => Float, { nullable: true, description: 'Before the work, on the machine.' })
  readonly setupMinutes?: number | null;
}

@InputType({ description: "A machine that can do an operation. A time left out is the operation's own." })
class AlternativeInput extends TimesInput implements model.AlternativeInput {
  @Field(() => ID, { description: 'The machine.' })
  readonly machineId!: string;
}

@InputType({
  description:
    'A step of a routing. It takes setupMinutes + minutes + quantity x minutesPerUnit. ' +
    'Give one of machineId, workCenter and alternatives.',
})
export class OperationInput extends TimesInput implements model.OperationInput {
  @Field(() => ID, { nullable: true, description: 'Unique in its job. Default: "1", "2", ...' })
  readonly id?: string | null;

  @Field(() => String, { nullable: true, description: 'What is done.' })
  readonly name?: string | null;

  @Field(() => ID, { nullable: true, description: 'The one machine that can do it.' })
  readonly machineId?: string | null;

  @Field(() => String, { nullable: true, description: 'Any machine of this work center can do it.' })
  readonly workCenter?: string | null;

  @Field(() => [AlternativeInput], { nullable: true, description: 'Any of these can do it, each in its own time.' })
  readonly alternatives?: readonly AlternativeInput[] | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Elapsed time before the next step can start: moving, cooling, outside work.',
  })
  readonly waitMinutes?: number | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Whether it may pause while the machine is closed. Default true.',
  })
  readonly pausable?: boolean | null;
}

@InputType({ description: 'An order, and the steps that make it.' })
export class JobInput implements model.JobInput {
  @Field(() => ID, { description: 'Unique in the shop, and never used again.' })
  readonly id!: string;

  @Field(() => String, { nullable: true, description: 'A part, a customer, or whatever tells it apart.' })
  readonly name?: string | null;

  @Field(() => DateTime, { nullable: true, description: 'Its earliest start. Default: when it is added.' })
  readonly releaseAt?: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'It is late if it ends after this.' })
  readonly dueAt?: Date | null;

  @Field(() => Float, { nullable: true, description: 'How much its tardiness counts. Default 1.' })
  readonly weight?: number | null;

  @Field(() => Float, { nullable: true, description: 'Multiplies each minutesPerUnit. Default 1.' })
  readonly quantity?: number | null;

  @Field(() => String, { nullable: true, description: 'Jobs of one family need no changeover between them.' })
  readonly family?: string | null;

  @Field(() => [ID], { nullable: true, description: 'Jobs that must finish before this one starts.' })
  readonly after?: readonly string[] | null;

  @Field(() => [OperationInput], { description: 'In routing order.' })
  readonly operations!: readonly OperationInput[];
}
