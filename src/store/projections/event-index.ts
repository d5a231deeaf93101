// An inverted index of a shop's log: for each term, a bitmap of the positions that have it. Any mix of filters is
// then an intersection, and its exact count costs no more than its first page.
import { hash } from 'node:crypto';
import { subjectsOf, type ShopEvent } from '../../shop';
import { isStorable, type Tables } from '../database';
import { BLOCK_BITS, PositionSet } from './position-set';
import { droppedJobs } from './dropped-jobs';
import type { ProjectionBatch, Projector } from './projector';

/**
 * Every event has the first four. A decision also has its `method` and `outcome`, the type of each `trigger`, and
 * the machines, jobs and actors of its triggers as `triggerMachine`, `triggerJob` and `triggerActor`. `dropped` names
 * the open jobs whose work it took out of the plan.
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
  | 'triggerActor'
  | 'dropped';

export type Term = `${Field}:${string}`;

type EventFields = Readonly<Record<'type' | 'actor' | 'machine' | 'job', Field>>;

const OWN_FIELDS: EventFields = { type: 'type', actor: 'actor', machine: 'machine', job: 'job' };
const TRIGGER_FIELDS: EventFields = {
  type: 'trigger',
  actor: 'triggerActor',
  machine: 'triggerMachine',
  job: 'triggerJob',
};

export const EVENT_INDEX: Projector = {
  name: 'event-index',
  version: 1,
  tables: ['event_terms'],
  async project(sql, batch) {
    const rows = (await indexBatch(batch)).rows();
    await sql.query(
      `INSERT INTO event_terms (shop_id, term, block, bits)
      SELECT $1, term, block, ('x' || encode(substring($4::bytea FROM (n::integer - 1) * 256 + 1 FOR 256), 'hex'))::bit(2048)
      FROM unnest($2::text[], $3::integer[]) WITH ORDINALITY AS new (term, block, n)
      ON CONFLICT (shop_id, term, block) DO UPDATE SET bits = event_terms.bits | excluded.bits`,
      [
        batch.shopId,
        rows.map(({ term }) => storedForm(term)),
        rows.map(({ block }) => block),
        Buffer.concat(rows.map(({ bits }) => bits)),
      ],
    );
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

async function indexBatch(batch: ProjectionBatch): Promise<Index> {
  const decisions = batch.events.filter((event) => event.type === 'DecisionMade');
  const triggers = await batch.eventsAt([...new Set(decisions.flatMap(({ data }) => data.triggers))]);
  const triggerAt = new Map(triggers.map((event) => [event.position, event]));

  const index = new Index();
  for (const event of batch.events) index.addEvent(OWN_FIELDS, event, event.position);
  for (const { position, data } of decisions) {
    index.add('method', data.method, position);
    index.add('outcome', data.outcome, position);
    for (const trigger of data.triggers.flatMap((at) => triggerAt.get(at) ?? []))
      index.addEvent(TRIGGER_FIELDS, trigger, position);
  }
  for (const { jobId, position } of await droppedJobs(batch)) index.add('dropped', jobId, position);
  return index;
}

/** By field and then by value, which spares making the text of a term for every event. */
class Index {
  private readonly fields = new Map<Field, Map<string, PositionSet>>();

  add(field: Field, value: string, position: number): void {
    let values = this.fields.get(field);
    if (values === undefined) this.fields.set(field, (values = new Map<string, PositionSet>()));
    let positions = values.get(value);
    if (positions === undefined) values.set(value, (positions = new PositionSet()));
    positions.add(position);
  }

  addEvent(fields: EventFields, event: ShopEvent, position: number): void {
    const { machineIds, jobIds } = subjectsOf(event);
    this.add(fields.type, event.type, position);
    this.add(fields.actor, event.actor, position);
    for (const machineId of machineIds) this.add(fields.machine, machineId, position);
    for (const jobId of jobIds) this.add(fields.job, jobId, position);
  }

  rows(): { term: Term; block: number; bits: Buffer }[] {
    return [...this.fields].flatMap(([field, values]) =>
      [...values].flatMap(([value, { blocks }]) =>
        [...blocks].map(([block, bits]) => ({ term: `${field}:${value}` as const, block, bits })),
      ),
    );
  }
}

export function termsOf(field: Field, values: readonly string[]): Term[] {
  return values.map((value): Term => `${field}:${value}`);
}
