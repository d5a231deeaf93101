import { registerEnumType } from 'type-graphql';

/** A GraphQL enum for a union of strings. The compiler names a member that has no description. */
export function defineEnum<Member extends string>(
  name: string,
  description: string,
  members: Record<Member, string>,
): object {
  const entries = Object.entries<string>(members);
  const values = Object.fromEntries(entries.map(([member]) => [member, member]));
  const valuesConfig = Object.fromEntries(entries.map(([member, text]) => [member, { description: text }]));
  registerEnumType(values, { name, description, valuesConfig });
  return values;
}
