import {
  defaultFieldResolver,
  getNullableType,
  isIntrospectionType,
  isListType,
  isObjectType,
  type GraphQLFieldResolver,
  type GraphQLSchema,
} from 'graphql';
import type { Context } from '../context';
import { limitExceeded } from '../limits';

type Resolver = GraphQLFieldResolver<unknown, Context>;

/**
 * Makes every list count against the limit `resultRows`, in place. No estimate can do that: a hundred versions are a
 * small answer in one shop and millions of rows in another.
 */
export function countResultRows(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      if (isListType(getNullableType(field.type))) field.resolve = counted(field.resolve ?? defaultFieldResolver);
    }
  }
}

function counted(resolve: Resolver): Resolver {
  return (source, args, context, info) => {
    const list = resolve(source, args, context, info);
    return list instanceof Promise ? list.then((items) => count(items, context)) : count(list, context);
  };
}

function count(list: unknown, { spent, limits }: Context): unknown {
  if (Array.isArray(list)) spent.rows += list.length;
  if (spent.rows <= limits.resultRows) return list;
  throw limitExceeded(limits, 'resultRows', 'The answer has too many rows. Ask for smaller pages or a shorter range');
}
