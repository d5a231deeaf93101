import { ArgsType, Field } from 'type-graphql';
import { toInstant } from '../../service';
import type * as model from '../../shop';
import { refusal } from '../errors';
import { DateTime } from './date-time';

@ArgsType()
export class RangeArgs {
  @Field(() => DateTime, { description: 'Included.' })
  readonly from!: Date;

  @Field(() => DateTime, { description: 'Excluded.' })
  readonly to!: Date;
}

/** An end that is left out lies at infinity. */
export function intervalOf({ from, to }: { readonly from?: Date | null; readonly to?: Date | null }): model.Interval {
  if (from && to && from > to) {
    throw refusal('BAD_USER_INPUT', `${from.toISOString()} is after \`to\`, ${to.toISOString()}.`, 'from');
  }
  return { from: from ? toInstant(from) : -Infinity, to: to ? toInstant(to) : Infinity };
}

/** Something that takes no time is in a range if its start is. */
export function isInRange(start: model.Instant, end: model.Instant, range: model.Interval): boolean {
  return Math.max(start, range.from) < range.to && (end > range.from || start >= range.from);
}
