// A backup is JSON Lines: this heading, then for each shop that it lists the log, as `beamshop log export` writes it,
// and the advice. It holds nothing of the tables' layout, so that any later release can restore it.
import { z } from 'zod';

export const FORMAT = 'beamshop-backup';
export const FORMAT_VERSION = 1;

export const Time = z.iso.datetime().transform((text) => new Date(text));

const Key = z.object({
  name: z.string(),
  hash: z.string(),
  role: z.string(),
  shops: z.array(z.string()).readonly().nullable(),
  createdAt: Time,
  revokedAt: Time.nullable(),
});

export const Label = z.object({ format: z.literal(FORMAT), formatVersion: z.int() });

export const Heading = Label.extend({
  madeAt: Time,
  keys: z.array(Key),
  shops: z.array(z.object({ id: z.string(), position: z.int().positive(), advice: z.int().nonnegative() })),
});

export type BackupHeading = z.output<typeof Heading>;

/** Null for a line that is not JSON. */
export function jsonOf(line: string): unknown {
  try {
    return JSON.parse(line.trim());
  } catch {
    return null;
  }
}

export function describeContents({ shops, keys }: BackupHeading): string {
  const count = (number: number, thing: string): string =>
    `${number.toLocaleString('en')} ${thing}${number === 1 ? '' : 's'}`;
  const events = shops.reduce((sum, { position }) => sum + position, 0);
  const advice = shops.reduce((sum, shop) => sum + shop.advice, 0);
  return `${count(shops.length, 'shop')}, ${count(events, 'event')}, ${count(advice, 'request')} for advice and ${count(keys.length, 'key')}`;
}
