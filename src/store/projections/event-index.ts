// An inverted index of a shop's log: for each term, a bitmap of the positions that have it. Any mix of filters is
// then an intersection, and its exact count costs no more than its first page.
import { hash } from 'node:crypto';
import { subjectsOf, type EventOf, type ShopEvent } from '../../shop';
import { isStorable, type Tables } from '../database';
import { BLOCK_BITS, PositionSet } from './position-set';
import type { ProjectionBatch, Projector } from './projector';

/**
 * Every event has the first four. A decision also has its `method` and `outcome`, the type of each `trigger`, and
 * the machines, jobs and actors of its triggers as `triggerMachine`, `triggerJob` and `triggerActor`.
 */
type Field =
  | 'type'
  | 'machine'
  | 'job'
  | 'actor'
  | 'method'
  | 'outcome'
  | 'trigger'
  | 'triggerMachine'
  | 'triggerJob'
  | 'triggerActor';

export type Term = `${Field}:${string}`;

export const EVENT_INDEX: Projector = {
  name: 'event-index',
  version: 1,
  tables: ['event_terms'],
  async project(tables, batch) {
    const rows = [...(await indexBatch(batch))].flatMap(([term, { blocks }]) =>
      [...blocks].map(([block, bits]) => ({ term, block, bits })),
    );
    const bitmaps = Buffer.concat(rows.map(({ bits }) => bits));
    await tables.$executeRaw`
      INSERT INTO event_terms (shop_id, term, block, bits)
      SELECT ${batch.shopId}, term, block,
        ('x' || encode(substring(${bitmaps}::bytea FROM (n::integer - 1) * 256 + 1 FOR 256), 'hex'))::bit(2048)
      FROM unnest(${rows.map(({ term }) => storedForm(term))}::text[], ${rows.map(({ block }) => block)}::integer[])
        WITH ORDINALITY AS new (term, block, n)
      ON CONFLICT (shop_id, term, block) DO UPDATE SET bits = event_terms.bits | excluded.bits`;
  },
};

/** The positions that have any of the terms. It is complete after `after` and up to `upTo`, and may hold others. */
export async function positionsWithAny(
  tables: Tables,
  shopId: string,
  terms: readonly Term[],
  { after, upTo }: { after: number; upTo: number },
): Promise<PositionSet> {
  // The binary form of a bit string is its length in four bytes, and then its bits.
  const rows = await tables.$queryRaw<{ block: number; bits: Uint8Array }[]>`
    SELECT block, substring(bit_send(bit_or(bits)) FROM 5) AS bits FROM event_terms
    WHERE shop_id = ${shopId} AND term = ANY(${terms.map(storedForm)}::text[])
      AND block BETWEEN ${Math.floor(after / BLOCK_BITS)} AND ${Math.floor(upTo / BLOCK_BITS)}
    GROUP BY block`;
  return new PositionSet(new Map(rows.map(({ block, bits }) => [block, Buffer.from(bits)])));
}

/** An actor's name comes from outside, and may be any text. One that no index can hold must not stop the projector. */
function storedForm(term: Term): string {
  return term.length <= 300 && isStorable(term) ? term : `#${hash('sha256', JSON.stringify(term), 'base64url')}`;
}

async function indexBatch(batch: ProjectionBatch): Promise<Map<Term, PositionSet>> {
  const decisions = batch.events.filter((event) => event.type === 'DecisionMade');
  const triggers = await batch.eventsAt([...new Set(decisions.flatMap(({ data }) => data.triggers))]);
  const termsByTrigger = new Map(triggers.map((event) => [event.position, triggerTerms(event)]));

  const index = new Map<Term, PositionSet>();
  const add = (terms: readonly Term[], position: number): void => {
    for (const term of terms) {
      let positions = index.get(term);
      if (positions === undefined) index.set(term, (positions = new PositionSet()));
      positions.add(position);
    }
  };
  for (const event of batch.events) add(eventTerms(event), event.position);
  for (const decision of decisions) add(decisionTerms(decision, termsByTrigger), decision.position);
  return index;
}

function eventTerms(event: ShopEvent): Term[] {
  const { machineIds, jobIds } = subjectsOf(event);
  return [`type:${event.type}`, `actor:${event.actor}`, ...termsOf('machine', machineIds), ...termsOf('job', jobIds)];
}

function triggerTerms(event: ShopEvent): Term[] {
  const { machineIds, jobIds } = subjectsOf(event);
  return [
    `trigger:${event.type}`,
    `triggerActor:${event.actor}`,
    ...termsOf('triggerMachine', machineIds),
    ...termsOf('triggerJob', jobIds),
  ];
}

function decisionTerms({ data }: EventOf<'DecisionMade'>, termsByTrigger: ReadonlyMap<number, Term[]>): Term[] {
  const ofTriggers = data.triggers.flatMap((position) => termsByTrigger.get(position) ?? []);
  return [`method:${data.method}`, `outcome:${data.outcome}`, ...ofTriggers];
}

export function termsOf(field: Field, values: readonly string[]): Term[] {
  return values.map((value): Term => `${field}:${value}`);
}
