import { Field, ID, ObjectType } from 'type-graphql';
import type * as model from '../../shop';
import { Allow } from '../access/allow';
import { DateTime } from '../common/date-time';

@Allow('viewer')
@ObjectType()
abstract class CalendarException {
  @Field(() => ID, { description: 'To change or cancel it by.' })
  readonly id!: string;

  @Field(() => DateTime, { description: 'Included.' })
  readonly from!: model.Instant;

  @Field(() => DateTime, { description: 'Excluded.' })
  readonly to!: model.Instant;

  @Field(() => String, { nullable: true, description: "In the planner's own words." })
  readonly note!: string | null;
}

@ObjectType({ description: 'A time when a machine is closed, whatever its calendar says.' })
export class Maintenance extends CalendarException implements model.Maintenance {
  @Field(() => ID, { description: 'The machine.' })
  readonly machineId!: string;
}

@ObjectType({ description: 'A time when machines are open, whatever their calendars say.' })
export class Overtime extends CalendarException implements model.Overtime {
  @Field(() => [ID], { nullable: true, description: 'Null is every machine.' })
  readonly machineIds!: readonly string[] | null;
}
