import type { Receipt } from '../../shop';
import type { Sql } from '../database';
import { parseEvent, type StoredEvent } from './stored-event';

/** One read gives no more than this, so that neither memory nor the event loop is taken up by a long log. */
const BATCH_EVENTS = 4000;
export const BATCH_BYTES = 2 * 1024 * 1024;

export interface EventRow extends Omit<StoredEvent, 'event'> {
  readonly position: number;
  /** These three repeat parts of the body. */
  readonly type: string;
  readonly recordedAtMs: number;
  readonly receiptKey: string | null;
}

const ROW = `position, version, body, encode(hash, 'hex') AS hash, type, receipt_key AS "receiptKey",
  round(date_part('epoch', recorded_at) * 1000) AS "recordedAtMs"`;

/** The next batch of rows after a position. A first event that is larger than a batch comes alone. */
export function readRows(sql: Sql, shopId: string, after: number, upTo: number): Promise<EventRow[]> {
  return sql.query<EventRow>(
    `SELECT ${ROW} FROM (
      SELECT *, sum(octet_length(body)) OVER (ORDER BY position) - octet_length(body) AS bytes_before
      FROM events WHERE shop_id = $1 AND position > $2 AND position <= $3
    ) AS batch WHERE bytes_before < ${BATCH_BYTES} ORDER BY position`,
    [shopId, after, Math.min(upTo, after + BATCH_EVENTS)],
  );
}

/** The next batch of events after a position. `upTo` must be in the log: a gap is an error, and is never skipped. */
export async function readEvents(sql: Sql, shopId: string, after: number, upTo: number): Promise<StoredEvent[]> {
  const rows = await readRows(sql, shopId, after, upTo);
  const gap = rows.length === 0 ? 0 : rows.findIndex(({ position }, index) => position !== after + index + 1);
  if (gap >= 0) throw missingEvent(shopId, after + gap + 1);
  return rows.map(parseEvent);
}

export async function readEventsAt(sql: Sql, shopId: string, positions: readonly number[]): Promise<StoredEvent[]> {
  if (positions.length === 0) return [];
  const rows = await sql.query<EventRow>(`SELECT ${ROW} FROM events WHERE shop_id = $1 AND position = ANY($2)`, [
    shopId,
    positions,
  ]);
  const byPosition = new Map(rows.map((row) => [row.position, parseEvent(row)]));
  return positions.map((position) => {
    const event = byPosition.get(position);
    if (event === undefined) throw missingEvent(shopId, position);
    return event;
  });
}

/** The receipts of those keys that the shop has seen. */
export async function readReceipts(sql: Sql, shopId: string, keys: readonly string[]): Promise<Receipt[]> {
  if (keys.length === 0) return [];
  // OFFSET keeps this one probe of the index for each key, however few events the planner believes the shop to have.
  const rows = await sql.query<EventRow>(
    `SELECT found.* FROM unnest($2::text[]) AS key,
      LATERAL (SELECT ${ROW} FROM events WHERE shop_id = $1 AND receipt_key = key OFFSET 0) AS found`,
    [shopId, keys],
  );
  return rows.flatMap((row) => parseEvent(row).event.receipt ?? []);
}

/**
 * The position of the last event recorded up to a time, or 0. Times never fall from one position to the next, so a
 * binary search of the primary key finds it, and appends have no index on time to keep up.
 */
export async function positionKnownAt(sql: Sql, shopId: string, timeMs: number, head: number): Promise<number> {
  const [{ position }] = await sql.query<{ position: number }>(
    `WITH RECURSIVE bounds (low, high) AS (
      SELECT 0, $3::integer
      UNION ALL
      SELECT CASE WHEN known THEN middle ELSE low END, CASE WHEN known THEN high ELSE middle - 1 END
      FROM bounds,
        LATERAL (SELECT high - (high - low) / 2 AS middle) AS half,
        LATERAL (
          SELECT extract(epoch FROM recorded_at) * 1000 <= $2 AS known
          FROM events WHERE shop_id = $1 AND position = middle OFFSET 0
        ) AS probe
      WHERE low < high
    )
    SELECT max(low) AS position FROM bounds`,
    [shopId, timeMs, head],
  );
  return position;
}

function missingEvent(shopId: string, position: number): Error {
  return new Error(`The log of shop "${shopId}" has no event at position ${position}. Run "beamshop verify".`);
}
