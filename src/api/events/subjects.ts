// The fields that name what an event is about. These classes only lend fields, and are no types of the schema.
import { Field, ID, ObjectType } from 'type-graphql';
import type * as model from '../../shop';
import { ShopEvent, type TypeWith } from './shop-event';

@ObjectType()
export abstract class MachineEvent<Type extends TypeWith<{ machineId: string }>> extends ShopEvent<Type> {
  @Field(() => ID, { description: 'The machine.' })
  get machineId(): string {
    return this.data.machineId;
  }
}

@ObjectType()
export abstract class JobEvent<Type extends TypeWith<{ jobId: string }>> extends ShopEvent<Type> {
  @Field(() => ID, { description: 'The job.' })
  get jobId(): string {
    return this.data.jobId;
  }
}

@ObjectType()
export abstract class OperationEvent<Type extends TypeWith<model.OperationAddress>> extends JobEvent<Type> {
  @Field(() => ID, { description: 'The operation of that job.' })
  get operationId(): string {
    return this.data.operationId;
  }
}

@ObjectType()
export abstract class PlacedOperationEvent<
  Type extends TypeWith<model.OperationAddress & { machineId: string }>,
> extends OperationEvent<Type> {
  @Field(() => ID, { description: 'The machine.' })
  get machineId(): string {
    return this.data.machineId;
  }
}
