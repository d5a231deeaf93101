import { isDeepStrictEqual } from 'node:util';
import { toSnapshot } from '../../shop';
import type { Database } from '../database';
import { summaryOf, type ShopSummary } from '../log/append';
import { requireHead, type Head } from '../log/heads';
import { isOutage } from '../outage';
import type { Projector } from '../projections/projector';
import { PROJECTORS } from '../projections/projectors';
import { readSnapshotJson, SNAPSHOTS } from '../projections/snapshots';
import { Fault } from './chain';
import { FreshFold } from './fresh-fold';
import type { OnProgress } from './rebuild';
import { Shadow } from './shadow';

const REMEDY = 'Run "beamshop rebuild".';

export interface Verdict {
  readonly position: number;
  readonly hash: string;
  /** The first thing that is wrong, or null. */
  readonly fault: string | null;
}

/** A head that was noted earlier, outside the database. Only this shows a log that was rewritten, hashes and all. */
export type Anchor = Pick<Head, 'position' | 'hash'>;

export interface VerifyOptions {
  readonly anchor?: Anchor;
  readonly onProgress?: OnProgress;
}

/** What is stored of a shop at one moment. The rows of each projection are copied to `stored_<table>`. */
interface Stored {
  readonly head: Head;
  readonly newestEvent: number;
  readonly summary: ShopSummary;
  readonly snapshots: readonly number[];
  readonly checkpoints: ReadonlyMap<Projector, number>;
}

/** Checks a shop's chain and positions, and all that is derived against a fresh fold. It writes to no real table. */
export function verifyShop(database: Database, shopId: string, options: VerifyOptions = {}): Promise<Verdict> {
  return Shadow.use(database, async (shadow) => {
    const stored = await captureStored(shadow, shopId);
    const { position, hash } = stored.head;
    try {
      const fresh = new FreshFold(database, shopId);
      await checkLog(database, shadow, fresh, stored, options);
      await checkHead(fresh, stored, options);
      for (const [projector, checkpoint] of stored.checkpoints)
        await checkRows(shadow, projector, checkpoint, position);
      return { position, hash, fault: null };
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      return { position, hash, fault: error.message };
    }
  });
}

async function captureStored(shadow: Shadow, shopId: string): Promise<Stored> {
  await shadow.query('BEGIN ISOLATION LEVEL REPEATABLE READ');
  const head = await requireHead(shadow, shopId);
  const [{ newestEvent, ...summary }] = await shadow.query<ShopSummary & { newestEvent: number }>(
    `SELECT name, archived, date_part('epoch', due_at) AS "dueAt", search_owed_since IS NOT NULL AS "searchOwed",
      (SELECT max(position) FROM events WHERE shop_id = $1) AS "newestEvent"
    FROM shops WHERE id = $1`,
    [shopId],
  );
  const snapshots = await shadow.query<{ position: number }>(
    `SELECT position FROM ${shadow.real('snapshots')} WHERE shop_id = $1 AND version = $2 ORDER BY position`,
    [shopId, SNAPSHOTS.version],
  );
  const checkpoints = new Map<Projector, number>();
  for (const projector of PROJECTORS) {
    // Rows with no checkpoint of this version are deleted before anything reads them.
    const [checkpoint] = await shadow.query<{ position: number }>(
      `SELECT position FROM ${shadow.real('checkpoints')} WHERE shop_id = $1 AND projector = $2 AND version = $3`,
      [shopId, projector.name, projector.version],
    );
    if (checkpoint === undefined || projector === SNAPSHOTS) continue;
    checkpoints.set(projector, checkpoint.position);
    for (const table of projector.tables) {
      await shadow.query(
        `CREATE TEMP TABLE stored_${table} AS SELECT * FROM ${shadow.real(table)} WHERE shop_id = $1`,
        [shopId],
      );
    }
  }
  await shadow.query('COMMIT');
  return { head, newestEvent, summary, snapshots: snapshots.map(({ position }) => position), checkpoints };
}

async function checkLog(
  database: Database,
  shadow: Shadow,
  fresh: FreshFold,
  { head, snapshots, checkpoints }: Stored,
  { anchor, onProgress }: VerifyOptions,
): Promise<void> {
  let start = 0;
  for await (const end of fresh.advanceTo(head.position)) {
    const isInBatch = (position: number): boolean => position > start && position <= end;
    if (anchor !== undefined && isInBatch(anchor.position)) {
      const [{ hash }] = await fresh.eventsAfter(anchor.position - 1, anchor.position);
      if (hash !== anchor.hash) throw new Fault(`Event ${anchor.position} has the hash ${hash}, not the one expected.`);
    }
    for (const position of snapshots.filter(isInBatch)) await checkSnapshot(database, fresh, position);
    for (const [projector, checkpoint] of checkpoints) {
      if (checkpoint > start) await shadow.project(projector, fresh, Math.min(checkpoint, end));
    }
    onProgress?.(end, head.position);
    start = end;
  }
}

async function checkSnapshot(database: Database, fresh: FreshFold, position: number): Promise<void> {
  const stored = await readSnapshotJson(database, fresh.shopId, position - 1, position).catch((error: unknown) => {
    throw isOutage(error) ? error : new Fault(`The snapshot at position ${position} cannot be read. ${REMEDY}`);
  });
  if (stored === null) return; // A rebuild has replaced it meanwhile.
  const folded: unknown = JSON.parse(JSON.stringify(toSnapshot(await fresh.stateAt(position))));
  if (!isDeepStrictEqual(stored, folded)) {
    throw new Fault(`The snapshot at position ${position} differs from the fold of the log. ${REMEDY}`);
  }
}

async function checkHead(fresh: FreshFold, stored: Stored, { anchor }: VerifyOptions): Promise<void> {
  const { position, hash } = stored.head;
  if (stored.newestEvent > position)
    throw new Fault(`There are events after the shop's head, which is at ${position}.`);
  if (fresh.hash !== hash) throw new Fault(`The hash of event ${position} is not that of the shop's head.`);
  if (anchor !== undefined && anchor.position > position) {
    throw new Fault(`The log ends at position ${position}, before the expected event ${anchor.position}.`);
  }
  if (stored.snapshots.some((snapshot) => snapshot > position)) {
    throw new Fault(`There is a snapshot after the shop's head, which is at ${position}. ${REMEDY}`);
  }
  const summary = summaryOf(await fresh.stateAt(position));
  if (!isDeepStrictEqual(stored.summary, summary)) {
    const [has, gives] = [stored.summary, summary].map((value) => JSON.stringify(value));
    throw new Fault(`The table shops has ${has} where the log gives ${gives}. ${REMEDY}`);
  }
}

async function checkRows(shadow: Shadow, projector: Projector, checkpoint: number, head: number): Promise<void> {
  if (checkpoint > head) throw new Fault(`The checkpoint of ${projector.name} is past the shop's head. ${REMEDY}`);
  for (const table of projector.tables) {
    const extra = await rowOnlyIn(shadow, `stored_${table}`, table);
    if (extra !== null) throw new Fault(`The table ${table} has a row that the log does not give: ${extra}. ${REMEDY}`);
    const lacking = await rowOnlyIn(shadow, table, `stored_${table}`);
    if (lacking !== null) throw new Fault(`The table ${table} lacks a row that the log gives: ${lacking}. ${REMEDY}`);
  }
}

async function rowOnlyIn(shadow: Shadow, table: string, other: string): Promise<string | null> {
  const [found] = await shadow.query<{ text: string }>(
    `SELECT left(row_to_json(found)::text, 240) AS text
    FROM (TABLE ${table} EXCEPT ALL TABLE ${other}) AS found ORDER BY found LIMIT 1`,
  );
  return found?.text ?? null;
}
