import { Field, ObjectType } from 'type-graphql';
import type * as audit from '../../shop/audit';
import { Allow } from '../access/allow';

@Allow('viewer')
@ObjectType({ description: 'What came of making a decision again, from the log as it stood.' })
export class Replay implements audit.Replay {
  @Field(() => Boolean, {
    nullable: true,
    description:
      'Whether it gives the same candidates, outcome and schedule. Null where this release cannot repeat it.',
  })
  readonly identical!: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Whether the stored schedule passes the feasibility check. Null where the decision stored none.',
  })
  readonly feasible!: boolean | null;

  @Field(() => String, { nullable: true, description: 'Why not, when it is not.' })
  readonly detail!: string | null;
}
