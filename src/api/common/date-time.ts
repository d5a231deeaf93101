import { GraphQLError, GraphQLScalarType, Kind, print, type ValueNode } from 'graphql';
import { z } from 'zod';

const WITH_OFFSET = z.union([
  z.iso.datetime({ offset: true }),
  z.iso.datetime({ offset: true, precision: z.TimePrecision.Minute }),
]);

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

const DAY = 86_400;
const TWO_DIGITS = Array.from({ length: 60 }, (_, value) => String(value).padStart(2, '0'));
let lastDay = { number: 0, prefix: '1970-01-01T' };

/** What `toISOString` gives, several times faster: a schedule holds thousands of instants, in runs on one day. */
function formatInstant(instant: number): string {
  if (!Number.isInteger(instant)) return new Date(instant * 1000).toISOString();
  const day = Math.floor(instant / DAY);
  if (day !== lastDay.number) {
    lastDay = { number: day, prefix: new Date(day * DAY * 1000).toISOString().slice(0, -'00:00:00.000Z'.length) };
  }
  const second = instant - day * DAY;
  const minute = Math.floor(second / 60);
  return `${lastDay.prefix}${TWO_DIGITS[Math.floor(minute / 60)]}:${TWO_DIGITS[minute % 60]}:${TWO_DIGITS[second % 60]}.000Z`;
}

/** Reads to a `Date`. Writes a `Date`, or a number as the shop's `Instant`, which counts seconds. */
export const DateTime = new GraphQLScalarType<Date, string>({
  name: 'DateTime',
  description: 'An instant in ISO 8601 with an offset, as 2027-03-01T09:00:00+01:00. Answers are in UTC.',
  serialize(value) {
    if (typeof value === 'number') return formatInstant(value);
    if (value instanceof Date) return value.toISOString();
    throw new TypeError(`A DateTime is a Date or an Instant, not a ${typeof value}.`);
  },
  parseValue: (value) => parseOrThrow(value, null),
  parseLiteral: (node) => parseOrThrow(node.kind === Kind.STRING ? node.value : null, node),
});
