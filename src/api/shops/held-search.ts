import { Field, ObjectType } from 'type-graphql';
import type { ShopReading } from '../../service';
import type * as model from '../../shop';
import { Allow } from '../access/allow';
import { DateTime } from '../common/date-time';
import { ShopEvent } from '../events/shop-event';
import { shopEventsAt } from '../events/to-shop-event';
import { READ_COST } from '../operations/cost';

@Allow('viewer')
@ObjectType({ description: 'Under the PERIODIC policy: a search that waits for the end of the period.' })
export class HeldSearch {
  constructor(
    private readonly held: NonNullable<model.ShopState['heldSearch']>,
    private readonly reading: ShopReading,
  ) {}

  @Field(() => DateTime, { nullable: true, description: 'Null where the period does not end before the work does.' })
  get until(): model.Instant | null {
    return this.held.until;
  }

  @Field(() => [ShopEvent], { complexity: READ_COST, description: 'The disruptions that wait: the last hundred.' })
  triggers(): Promise<ShopEvent[]> {
    return shopEventsAt(this.held.triggers, this.reading);
  }
}
