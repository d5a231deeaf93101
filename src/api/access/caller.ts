import { Ctx, Field, ID, ObjectType, Query, Resolver } from 'type-graphql';
import type { Role } from '../../service/access';
import { defineEnum } from '../common/define-enum';
import type { Context } from '../context';
import { Allow } from './allow';

type RoleName = Uppercase<Role>;

const RoleEnum = defineEnum<RoleName>('Role', 'What a caller may do. Each role may do all that the one below it may.', {
  VIEWER: 'Reads and subscribes.',
  REPORTER: 'Above VIEWER: reports what happens on the floor, and retracts reports.',
  PLANNER: 'Above REPORTER: changes jobs, machines, calendars, settings and the plan.',
  ADMIN: 'Above PLANNER: creates and archives shops.',
});

@Allow('viewer')
@ObjectType({ description: 'Whoever sent the request.' })
class Caller {
  @Field(() => String, {
    description: 'As their events record it: key:<name>, user:<subject>, admin-key, or local with no sign-in.',
  })
  readonly actor!: string;

  @Field(() => RoleEnum, { description: 'The same in all of their shops.' })
  readonly role!: RoleName;

  @Field(() => [ID], { nullable: true, description: 'The shops that they may use. Null is every shop.' })
  readonly shopIds!: readonly string[] | null;
}

@Resolver()
export class CallerResolver {
  @Allow('viewer', 'OWN_SHOPS')
  @Query(() => Caller, { description: 'Who you are, and what you may do.' })
  caller(@Ctx() { caller }: Context): Caller {
    return { actor: caller.actor, role: caller.role.toUpperCase() as RoleName, shopIds: caller.shops };
  }
}
