import { Field, InputType, ObjectType } from 'type-graphql';
import type * as model from '../../shop';
import { Allow } from '../access/allow';
import { defineEnum } from '../common/define-enum';

const Weekday = defineEnum<model.Weekday>('Weekday', "A day of the week, in the shop's time zone.", {
  MONDAY: 'Day 1.',
  TUESDAY: 'Day 2.',
  WEDNESDAY: 'Day 3.',
  THURSDAY: 'Day 4.',
  FRIDAY: 'Day 5.',
  SATURDAY: 'Day 6.',
  SUNDAY: 'Day 7.',
});

const SHIFT = 'Working hours in local time. A shift whose end is not after its start ends on the next day.';
const HOLIDAYS = 'Local dates, as 2027-01-01. Shifts that start on them are not worked.';
const SHIFTS = 'A break is a gap between two shifts.';

@Allow('viewer')
@ObjectType({ description: SHIFT })
@InputType('ShiftInput', { description: SHIFT })
class Shift implements model.Shift {
  @Field(() => [Weekday], { description: 'The days on which it starts.' })
  readonly days!: readonly model.Weekday[];

  @Field(() => String, { description: 'As 22:00.' })
  readonly from!: string;

  @Field(() => String, { description: 'As 06:00.' })
  readonly to!: string;
}

@Allow('viewer')
@ObjectType({ description: 'The week of a shop or a machine. Work pauses outside its shifts.' })
export class Calendar implements model.Calendar {
  @Field(() => [Shift], { description: SHIFTS })
  readonly shifts!: readonly Shift[];

  @Field(() => [String], { description: HOLIDAYS })
  readonly holidays!: readonly string[];
}

@InputType({ description: 'The week of a shop or a machine. Work pauses outside its shifts.' })
export class CalendarInput implements model.CalendarInput {
  @Field(() => [Shift], { description: SHIFTS })
  readonly shifts!: readonly Shift[];

  @Field(() => [String], { nullable: true, description: HOLIDAYS })
  readonly holidays?: readonly string[] | null;
}
