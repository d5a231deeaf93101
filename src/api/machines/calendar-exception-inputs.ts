import { Field, ID, InputType } from 'type-graphql';
import type * as model from '../../shop';
import { CommandInput, NoteField } from '../commands/command-input';
import { DateTime } from '../common/date-time';

const DEFAULT_ID = 'To move or cancel it by. Default: the position of its event.';

@InputType({ description: 'A time when a machine is closed, whatever its calendar says.' })
export class MaintenanceInput implements model.MaintenanceInput {
  @Field(() => ID, { nullable: true, description: DEFAULT_ID })
  readonly id?: string | null;

  @Field(() => ID, { description: 'The machine.' })
  readonly machineId!: string;

  @Field(() => DateTime, { description: 'Included.' })
  readonly from!: Date;

  @Field(() => DateTime, { description: 'Excluded.' })
  readonly to!: Date;

  @NoteField()
  readonly note?: string | null;
}

@InputType({ description: 'A time when machines are open, whatever their calendars say.' })
export class OvertimeInput implements model.OvertimeInput {
  @Field(() => ID, { nullable: true, description: DEFAULT_ID })
  readonly id?: string | null;

  @Field(() => [ID], { nullable: true, description: 'Default: every machine.' })
  readonly machineIds?: readonly string[] | null;

  @Field(() => DateTime, { description: 'Included.' })
  readonly from!: Date;

  @Field(() => DateTime, { description: 'Excluded.' })
  readonly to!: Date;

  @NoteField()
  readonly note?: string | null;
}

@InputType()
abstract class IntervalCommandInput extends CommandInput {
  @Field(() => DateTime, { description: 'Included.' })
  readonly from!: Date;

  @Field(() => DateTime, { description: 'Excluded.' })
  readonly to!: Date;
}

@InputType({ description: 'A time when a machine is closed, whatever its calendar says.' })
export class PlanMaintenanceInput extends IntervalCommandInput implements model.MaintenanceInput {
  @Field(() => ID, { nullable: true, description: DEFAULT_ID })
  readonly id?: string | null;

  @Field(() => ID, { description: 'The machine.' })
  readonly machineId!: string;

  @NoteField()
  readonly note?: string | null;
}

@InputType({ description: 'A new time for planned maintenance.' })
export class MoveMaintenanceInput extends IntervalCommandInput {
  @Field(() => ID, { description: 'As in `Shop.maintenance`.' })
  readonly maintenanceId!: string;
}

@InputType({ description: 'Maintenance that is no longer needed.' })
export class CancelMaintenanceInput extends CommandInput {
  @Field(() => ID, { description: 'As in `Shop.maintenance`.' })
  readonly maintenanceId!: string;
}

@InputType({ description: 'A time when machines are open, whatever their calendars say.' })
export class PlanOvertimeInput extends IntervalCommandInput implements model.OvertimeInput {
  @Field(() => ID, { nullable: true, description: DEFAULT_ID })
  readonly id?: string | null;

  @Field(() => [ID], { nullable: true, description: 'Default: every machine.' })
  readonly machineIds?: readonly string[] | null;

  @NoteField()
  readonly note?: string | null;
}

@InputType({ description: 'Overtime that is no longer needed.' })
export class CancelOvertimeInput extends CommandInput {
  @Field(() => ID, { description: 'As in `Shop.overtime`.' })
  readonly overtimeId!: string;
}
