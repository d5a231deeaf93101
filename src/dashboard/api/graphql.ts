import { initGraphQLTada } from 'gql.tada';
import type { introspection } from '../graphql-env';

export type { ResultOf } from 'gql.tada';

export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { DateTime: string; ID: string };
}>();

/** An enum or an input type of the schema, by its name. */
export type Named<Name extends Parameters<typeof graphql.scalar>[0]> = ReturnType<typeof graphql.scalar<Name>>;
