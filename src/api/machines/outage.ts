import { Field, Int, ObjectType } from 'type-graphql';
import { outagesAround, type ShopReading } from '../../service';
import type * as model from '../../shop';
import { Allow } from '../access/allow';
import { DateTime } from '../common/date-time';
import { isInRange } from '../common/range';

@Allow('viewer')
@ObjectType({ description: 'A time when a machine was down, from a breakdown to its repair.' })
export class Outage {
  @Field(() => DateTime, { description: 'When it broke down.' })
  readonly startsAt!: model.Instant;

  @Field(() => DateTime, { description: 'When it was repaired, or is expected to be.' })
  readonly endsAt!: model.Instant;

  @Field(() => Boolean, { description: 'True while no repair has been reported, so that `endsAt` is an estimate.' })
  readonly ongoing!: boolean;

  @Field(() => Int, { description: 'Of the breakdown that began it.' })
  readonly position!: number;
}

/** The outages that touch a range, whole. */
export async function outagesIn(reading: ShopReading, machineId: string, range: model.Interval): Promise<Outage[]> {
  const outages = await outagesAround(reading, [machineId], range);
  return (outages.get(machineId) ?? [])
    .filter(({ from, to }) => isInRange(from, to, range))
    .map(({ from, to, open, position }) => ({ startsAt: from, endsAt: to, ongoing: open, position }));
}
