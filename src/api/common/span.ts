import { Field, ObjectType } from 'type-graphql';
import type * as model from '../../shop';
import { Allow } from '../access/allow';
import { DateTime } from './date-time';

@Allow('viewer')
@ObjectType({ simpleResolvers: true, description: 'A stretch of time.' })
export class Span {
  @Field(() => DateTime, { description: 'Included.' })
  readonly startsAt: model.Instant;

  @Field(() => DateTime, { description: 'Excluded.' })
  readonly endsAt: model.Instant;

  constructor({ from, to }: model.Interval) {
    this.startsAt = from;
    this.endsAt = to;
  }
}
