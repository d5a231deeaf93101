import { GraphQLError, GraphQLScalarType, Kind, print, type ValueNode } from 'graphql';
import { z } from 'zod';

const WITH_OFFSET = z.iso.datetime({ offset: true });

/** Null for anything but a real ISO 8601 instant with an offset. `Date` alone would take 30 February. */
export function parseDateTime(value: unknown): Date | null {
  const text = WITH_OFFSET.safeParse(typeof value === 'string' ? value.toUpperCase() : value);
  return text.success ? new Date(text.data) : null;
}

export function describeBadDateTime(shown: string): string {
  return `${shown} is not a date and time with an offset. Write it as 2027-03-01T08:00:00Z or 2027-03-01T09:00:00+01:00.`;
}

function parseOrThrow(value: unknown, node: ValueNode | null): Date {
  const date = parseDateTime(value);
  if (date !== null) return date;
  throw new GraphQLError(describeBadDateTime(node === null ? JSON.stringify(value) : print(node)), { nodes: node });
}

/** Reads to a `Date`. Writes a `Date`, or a number as the shop's `Instant`, which counts seconds. */
export const DateTime = new GraphQLScalarType<Date, string>({
  name: 'DateTime',
  description: 'An instant in ISO 8601 with an offset, as 2027-03-01T09:00:00+01:00. Answers are in UTC.',
  serialize(value) {
    if (typeof value === 'number') return new Date(value * 1000).toISOString();
    if (value instanceof Date) return value.toISOString();
    throw new TypeError(`A DateTime is a Date or an Instant, not a ${typeof value}.`);
  },
  parseValue: (value) => parseOrThrow(value, null),
  parseLiteral: (node) => parseOrThrow(node.kind === Kind.STRING ? node.value : null, node),
});
