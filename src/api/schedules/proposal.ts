import { ObjectType } from 'type-graphql';
import { EMPTY_PLAN, type DecisionEvent, type ShopReading } from '../../service';
import type * as model from '../../shop';
import { Plan } from './plan';

@ObjectType({ implements: Plan, description: 'The result of a search, as it was put to a planner.' })
export class Proposal extends Plan {
  constructor(decision: DecisionEvent, result: model.DecidedPlan, reading: ShopReading) {
    super(reading, {
      metrics: result.metrics,
      load: async () => (await reading.proposedPlan(decision)) ?? EMPTY_PLAN,
      baseVersion: () => reading.versionBefore(decision.position),
      totals: result,
    });
  }
}
