import { Field, ID, InputType } from 'type-graphql';
import { DateTime } from '../common/date-time';

@InputType()
export abstract class KeyedInput {
  @Field(() => String, {
    nullable: true,
    description:
      'Makes a retry safe: the same key and input again record nothing and return the first answer. ' +
      'The same key with another input is a CONFLICT. Keys are per shop and never expire.',
  })
  readonly idempotencyKey?: string | null;
}

/** What every mutation of an existing shop takes. The rest of its input is the command. */
@InputType()
export abstract class CommandInput extends KeyedInput {
  @Field(() => ID, { description: 'The shop to act on.' })
  readonly shopId!: string;
}

@InputType()
export abstract class JobCommandInput extends CommandInput {
  @Field(() => ID, { description: 'The job.' })
  readonly jobId!: string;
}

@InputType()
export abstract class OperationCommandInput extends JobCommandInput {
  @Field(() => ID, { description: 'The operation of that job.' })
  readonly operationId!: string;
}

export function NoteField(): PropertyDecorator {
  return Field(() => String, { nullable: true, description: "In a person's own words, kept with the event." });
}

export function AtField(): PropertyDecorator {
  return Field(() => DateTime, { nullable: true, description: "When it occurred. Default: the shop's now." });
}
