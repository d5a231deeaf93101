import {
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  type GraphQLField,
  type GraphQLInputType,
} from 'graphql';

const SCALARS = { Int: '0', Float: '1', Boolean: 'true', DateTime: '"2027-03-01T08:00:00Z"' };

/** Optional arguments that are given all the same: the shop, and a cursor so that a subscription answers at once. */
const ALWAYS_GIVEN = ['shopId', 'afterPosition'];

/** The smallest valid operation on a root field, with every id in it set to the shop's. */
export function sampleOperation(kind: string, field: GraphQLField<unknown, unknown>, shopId: string): string {
  const args = sampleFields(field.args, shopId);
  const selection = isLeafType(getNamedType(field.type)) ? '' : '{ __typename }';
  return `${kind} { ${field.name}${args && `(${args})`} ${selection} }`;
}

function sampleFields(fields: readonly { name: string; type: GraphQLInputType }[], shopId: string): string {
  return fields
    .filter(({ name, type }) => isNonNullType(type) || ALWAYS_GIVEN.includes(name))
    .map(({ name, type }) => `${name}: ${sampleValue(getNullableType(type), shopId)}`)
    .join(', ');
}

function sampleValue(type: GraphQLInputType, shopId: string): string {
  if (isListType(type)) return '[]';
  if (isEnumType(type)) return type.getValues()[0].name;
  if (isInputObjectType(type)) return `{ ${sampleFields(Object.values(type.getFields()), shopId)} }`;
  return SCALARS[getNamedType(type).name] ?? JSON.stringify(shopId);
}
