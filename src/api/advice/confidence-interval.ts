import { Field, Float, ObjectType } from 'type-graphql';
import type * as service from '../../service/advice';
import { Allow } from '../access/allow';
import { toMinutes } from '../common/minutes';

@Allow('viewer')
@ObjectType({
  description: 'A 95% interval. It covers the chance in the simulation, and not any error in the fits that feed it.',
})
export class ConfidenceInterval implements service.Range {
  @Field(() => Float, { description: 'Its lower end.' })
  readonly low!: number;

  @Field(() => Float, { description: 'Its upper end.' })
  readonly high!: number;
}

export function inMinutes(seconds: service.Range | null | undefined): ConfidenceInterval | null {
  return seconds ? { low: toMinutes(seconds.low), high: toMinutes(seconds.high) } : null;
}
