// What the shop records by itself when time passes and no report comes.
import { Field } from 'type-graphql';
import type * as model from '../../shop';
import { DateTime } from '../common/date-time';
import { EventType } from './shop-event';
import { MachineEvent, PlacedOperationEvent } from './subjects';

@EventType('A stop has lasted minStopMinutes, and now counts as a disruption.')
export class BreakdownConfirmed extends MachineEvent<'BreakdownConfirmed'> {
  @Field(() => DateTime, { description: 'The estimate at that moment.' })
  get expectedBackAt(): model.Instant {
    return this.data.expectedBackAt;
  }
}

@EventType('The estimate ran out with no repair reported, and was extended.')
export class RepairOverdue extends MachineEvent<'RepairOverdue'> {
  @Field(() => DateTime, { description: 'The new estimate.' })
  get expectedBackAt(): model.Instant {
    return this.data.expectedBackAt;
  }
}

@EventType('An operation that was reported started has not been reported finished in its time.')
export class FinishOverdue extends PlacedOperationEvent<'FinishOverdue'> {
  @Field(() => DateTime, { description: 'The new estimate.' })
  get expectedEndAt(): model.Instant {
    return this.data.expectedEndAt;
  }
}

@EventType('In a REPORTED shop, a planned start has not come.')
export class StartOverdue extends PlacedOperationEvent<'StartOverdue'> {
  @Field(() => DateTime, { description: 'The machine has started nothing since then.' })
  get since(): model.Instant {
    return this.data.since;
  }

  @Field(() => DateTime, { description: 'The new estimate.' })
  get expectedStartAt(): model.Instant {
    return this.data.expectedStartAt;
  }
}
