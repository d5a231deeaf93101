import { isDeepStrictEqual } from 'node:util';
import { request } from '../support/plain-client';
import { EVENT_FIELDS, type Subscriber } from './subscriber';
import type { Writer } from './writer';

export interface ShopRecord {
  readonly shopId: string;
  readonly version: number;
  readonly log: { position: number; type: string; note?: string }[];
}

export async function readRecord(url: string, shopId: string): Promise<ShopRecord> {
  const query = `query ($shopId: ID!, $after: String) { shop(id: $shopId) { schedule { version }
    events(first: 100, after: $after) { nodes { ${EVENT_FIELDS} } pageInfo { hasNextPage endCursor } } } }`;
  const log = [];
  for (let after = null; ;) {
    const { shop } = await request(url, query, { shopId, after });
    log.push(...shop.events.nodes);
    if (!shop.events.pageInfo.hasNextPage) return { shopId, version: shop.schedule.version, log };
    after = shop.events.pageInfo.endCursor;
  }
}

export function gapsIn({ shopId, log }: ShopRecord): string[] {
  const index = log.findIndex(({ position }, index) => position !== index + 1);
  return index === -1 ? [] : [`${shopId}: the log has position ${log[index].position} where ${index + 1} belongs`];
}

export function lostOrRepeated({ shopId, log }: ShopRecord, writer: Writer): string[] {
  const positions = new Map<string, number[]>();
  for (const { note, position } of log) positions.set(note, [...(positions.get(note) ?? []), position]);
  return writer.acknowledged
    .filter(({ key, position }) => !isDeepStrictEqual(positions.get(key), [position]))
    .map(
      ({ key, position }) =>
        `${shopId}: ${key} was acknowledged at ${position} and is in the log at [${positions.get(key) ?? ''}]`,
    );
}

export function missedBy({ shopId, log, version }: ShopRecord, { feed, seen }: Subscriber): string[] {
  const expected = feed === 'events' ? log : Array.from({ length: version }, (_, index) => ({ version: index + 1 }));
  const index = expected.findIndex((item, index) => JSON.stringify(item) !== JSON.stringify(seen[index]));
  if (index === -1 && seen.length === expected.length) return [];
  const at = index === -1 ? expected.length : index;
  return [
    `${shopId}: a subscriber to ${feed} saw ${JSON.stringify(seen[at])} in place of ${JSON.stringify(expected[at])}`,
  ];
}

/** A kill may cut the last line short, so only whole ones count. */
export function badLinesIn(log: string, password: string): string[] {
  const lines = log.split('\n').slice(0, -1);
  const isJson = (line: string) => {
    try {
      return typeof JSON.parse(line).level === 'string';
    } catch {
      return false;
    }
  };
  return [
    ...lines.filter((line) => !isJson(line)).map((line) => `a line of a log is not JSON: ${line}`),
    ...(log.includes(password) ? ["a log holds the database's password"] : []),
  ];
}
