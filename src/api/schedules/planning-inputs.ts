import { Field, ID, InputType, Int } from 'type-graphql';
import { CommandInput, NoteField, OperationCommandInput } from '../commands/command-input';
import { DateTime } from '../common/date-time';

@InputType({ description: 'Where and when an operation must start.' })
export class PinOperationInput extends OperationCommandInput {
  @Field(() => ID, { nullable: true, description: 'Default: its machine in the schedule in force.' })
  readonly machineId?: string | null;

  @Field(() => DateTime, { nullable: true, description: 'Default: its start in the schedule in force.' })
  readonly startsAt?: Date | null;
}

@InputType({ description: 'An operation that was pinned or moved.' })
export class UnpinOperationInput extends OperationCommandInput {}

@InputType({ description: 'A new place for an operation.' })
export class MoveOperationInput extends PinOperationInput {
  @NoteField()
  readonly note?: string | null;
}

@InputType({ description: 'An operation that a breakdown has interrupted.' })
export class ReleaseOperationInput extends OperationCommandInput {
  @NoteField()
  readonly note?: string | null;
}

@InputType({ description: 'A request for a search.' })
export class RescheduleInput extends CommandInput {
  @Field(() => Int, { nullable: true, description: "For this search alone. Default: the shop's." })
  readonly timeLimitMs?: number | null;

  @NoteField()
  readonly note?: string | null;
}

@InputType({ description: "A planner's answer to a proposal." })
export class AnswerProposalInput extends CommandInput {
  @Field(() => ID, { description: 'The decision that proposed it.' })
  readonly decisionId!: string;

  @NoteField()
  readonly note?: string | null;
}
