import { Field, Float, ID, Int, ObjectType } from 'type-graphql';
import type * as service from '../../service/advice';
import { Allow } from '../access/allow';
import { toMinutes } from '../common/minutes';

@Allow('viewer')
@ObjectType({ description: 'A Gamma distribution, fitted to the log or taken by default.' })
class GammaFit {
  @Field(() => Float, { description: 'Its mean.' })
  readonly meanMinutes: number;

  @Field(() => Float, {
    description: '1 is pure chance. Below 1 values come in bursts; above 1 they gather at the mean.',
  })
  readonly shape: number;

  @Field(() => Int, { description: 'How many the log holds.' })
  readonly observations: number;

  @Field(() => Boolean, { description: 'True where the log holds too few, and the default stands in.' })
  readonly isDefault: boolean;

  constructor({ mean, shape, observations, isDefault }: service.Fit) {
    this.meanMinutes = toMinutes(mean);
    this.shape = shape;
    this.observations = observations;
    this.isDefault = isDefault;
  }
}

@Allow('viewer')
@ObjectType({ description: "What the log says of a machine's failures. Retracted reports do not count." })
export class MachineReliability {
  @Field(() => ID, { description: 'The machine.' })
  readonly machineId: string;

  @Field(() => Float, { description: 'How long it has worked in all.' })
  readonly busyMinutes: number;

  @Field(() => GammaFit, { description: 'The time that it works from one failure to the next.' })
  readonly busyTimeToFailure: GammaFit;

  @Field(() => GammaFit, { description: 'The elapsed time from a failure to its repair.' })
  readonly repairTime: GammaFit;

  constructor({ machineId, busySeconds, busyToFailure, repair }: service.MachineReliability) {
    this.machineId = machineId;
    this.busyMinutes = toMinutes(busySeconds);
    this.busyTimeToFailure = new GammaFit(busyToFailure);
    this.repairTime = new GammaFit(repair);
  }
}
