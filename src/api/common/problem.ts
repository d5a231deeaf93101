import { Field, ObjectType } from 'type-graphql';
import type * as model from '../../shop';
import { Allow } from '../access/allow';

@Allow('viewer')
@ObjectType({ description: 'A warning. A refusal lists its reasons in the same shape, as `extensions.problems`.' })
export class Problem implements model.InputProblem {
  @Field(() => String, { description: 'Its kind, for programs.' })
  readonly code!: string;

  @Field(() => String, { description: 'For a person: the value, what is wrong with it, and the way out.' })
  readonly message!: string;

  @Field(() => String, { nullable: true, description: "A field's path, or a file's name, row and column." })
  readonly where!: string | null;
}
