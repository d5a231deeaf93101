import { DatabaseError } from 'pg';
import { nextDueAt, type Instant, type ShopState } from '../../shop';
import type { Sql } from '../database';
import type { Head } from './heads';
import type { StoredEvent } from './stored-event';

/** What a shop's row repeats of its state, so that shops can be listed and woken without being loaded. */
export interface ShopSummary {
  readonly name: string;
  readonly archived: boolean;
  readonly dueAt: Instant | null;
  readonly searchOwed: boolean;
}

export interface Append {
  readonly shopId: string;
  /** The head that the events follow. Null for a new shop. */
  readonly head: Head | null;
  readonly events: readonly StoredEvent[];
  readonly summary: ShopSummary;
}

/** Another writer came first. Nothing was appended. */
export class HeadMoved extends Error {
  override readonly name = 'HeadMoved';
}

/** The log has, or may have, an event with one of the idempotency keys. Nothing was appended. */
export class KeyInUse extends Error {
  override readonly name = 'KeyInUse';
}

export function summaryOf(state: ShopState): ShopSummary {
  const { name, archived, owedSearch } = state;
  return { name, archived, dueAt: nextDueAt(state), searchOwed: owedSearch !== null && !archived };
}

/**
 * Appends to any number of shops in one statement, so to all of them or to none, and returns the epoch of each.
 * The same statement notifies every server, and queues a search where one has become owed.
 */
export async function append(sql: Sql, appends: readonly Append[]): Promise<Map<string, string>> {
  // Every writer locks shops in the database's order, so that none waits for another that waits for it.
  const ordered = appends.toSorted((a, b) => Buffer.compare(Buffer.from(a.shopId), Buffer.from(b.shopId)));
  const values: unknown[] = [];
  const calls = ordered.map((one) => {
    const parameters = argumentsOf(one).map((value) => `$${values.push(value)}`);
    return `(append_events(${parameters.join(', ')}))`;
  });
  try {
    const rows = await sql.query<{ column1: string }>(`VALUES ${calls.join(', ')}`, values);
    return new Map(ordered.map(({ shopId }, index) => [shopId, rows[index].column1]));
  } catch (error) {
    if (!(error instanceof DatabaseError)) throw error;
    if (error.code === 'BS409') throw new HeadMoved(error.message);
    throw error.constraint === 'events_receipt_key' ? new KeyInUse(error.message) : error;
  }
}

function argumentsOf({ shopId, head, events, summary }: Append): unknown[] {
  const searched = events.some(({ event }) => event.type === 'DecisionMade' && event.data.search !== null);
  return [
    shopId,
    head,
    { ...summary, searched },
    events.map(({ version }) => version),
    events.map(({ event }) => event.type),
    events.map(({ event }) => event.recordedAtMs),
    events.map(({ event }) => event.receipt?.key ?? null),
    Buffer.from(events.map(({ hash }) => hash).join(''), 'hex'),
    events.map(({ body }) => body).join('\n'),
  ];
}
