import { Field, Float, ID, InputType } from 'type-graphql';
import type * as model from '../../shop';
import { CommandInput, NoteField } from '../commands/command-input';
import { CalendarInput } from './calendar';

@InputType({ description: 'Added to the setup when the family changes. The closest match wins.' })
class ChangeoverInput implements model.ChangeoverInput {
  @Field(() => String, { nullable: true, description: 'The family that the machine last ran. Null matches any.' })
  readonly fromFamily?: string | null;

  @Field(() => String, { nullable: true, description: 'The family that it runs next. Null matches any.' })
  readonly toFamily?: string | null;

  @Field(() => Float, { description: 'Working time.' })
  readonly minutes!: number;
}

@InputType({ description: 'For a machine that exists, a field left out keeps its value and null clears it.' })
export class MachineInput implements model.MachineInput {
  @Field(() => ID, { description: 'Unique in the shop.' })
  readonly id!: string;

  @Field(() => String, { nullable: true, description: 'Default: its id.' })
  readonly name?: string | null;

  @Field(() => [String], { nullable: true, description: 'The groups of machines that it belongs to.' })
  readonly workCenters?: readonly string[] | null;

  @Field(() => CalendarInput, { nullable: true, description: "Default: the shop's." })
  readonly calendar?: CalendarInput | null;

  @Field(() => [ChangeoverInput], { nullable: true, description: 'Default: none.' })
  readonly changeovers?: readonly ChangeoverInput[] | null;
}

@InputType({ description: 'Machines to add or change. Those left out stay as they are.' })
export class SaveMachinesInput extends CommandInput {
  @Field(() => [MachineInput], { description: 'Matched by id.' })
  readonly machines!: readonly MachineInput[];
}

@InputType({ description: 'A machine that leaves the shop.' })
export class RetireMachineInput extends CommandInput {
  @Field(() => ID, { description: 'The machine.' })
  readonly machineId!: string;

  @NoteField()
  readonly note?: string | null;
}
