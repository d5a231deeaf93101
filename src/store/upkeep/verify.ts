import { isDeepStrictEqual } from 'node:util';
import { Refusal, toSnapshot } from '../../shop';
import type { Database } from '../database';
import { summaryOf, type ShopSummary } from '../log/append';
import type { Head } from '../log/heads';
import { isOutage } from '../outage';
import { PROJECTORS } from '../projections/projectors';
import { readSnapshotJson, SNAPSHOTS } from '../projections/snapshots';
import { Fault, REBUILD_MENDS } from './chain';
import { type FoldedBatch, FreshFold } from './fresh-fold';
import { checkedHead } from './logged-shops';
import type { OnProgress } from './rebuild';
import { Shadow } from './shadow';
import { captureRows, compareRows } from './stored-rows';

/** The head of a sound shop, or else the first thing that is wrong. */
export type Verdict = (Anchor & { readonly fault: null }) | { readonly fault: string };

/** A head that was noted earlier, outside the database. Only this shows a log that was rewritten, hashes and all. */
export type Anchor = Pick<Head, 'position' | 'hash'>;

export interface VerifyOptions {
  readonly anchor?: Anchor;
  readonly onProgress?: OnProgress;
}

/** A shop's row and the positions of its snapshots, at one moment. */
interface Stored extends Anchor {
  readonly newestEvent: number;
  readonly summary: ShopSummary;
  readonly snapshots: readonly number[];
}

/** Checks a shop's chain and positions, and all that is derived against a fresh fold. It writes to no real table. */
export async function verifyShop(database: Database, shopId: string, options: VerifyOptions = {}): Promise<Verdict> {
  try {
    await checkedHead(database, shopId);
    const projectors = PROJECTORS.filter((projector) => projector !== SNAPSHOTS);
    const head = await Shadow.use(database, projectors, (shadows) => checkShop(database, shopId, shadows, options));
    return { ...head, fault: null };
  } catch (error) {
    if (error instanceof Fault) return { fault: error.message };
    if (options.anchor === undefined || !(error instanceof Refusal && error.code === 'NOT_FOUND')) throw error;
    return { fault: `The database has no such shop, so it lacks the expected event ${options.anchor.position}.` };
  }
}

async function checkShop(
  database: Database,
  shopId: string,
  shadows: readonly Shadow[],
  options: VerifyOptions,
): Promise<Anchor> {
  // The head is read last, so that no server can have projected past it.
  const checkpoints = new Map<Shadow, number>();
  for (const shadow of shadows) checkpoints.set(shadow, await captureRows(shadow, shopId));
  const stored = await readStored(database, shopId);
  const { position, hash } = stored;

  const fresh = new FreshFold(database, shopId);
  await checkLog(database, fresh, stored, checkpoints, options);
  checkHead(fresh, stored, options);
  for (const [shadow, checkpoint] of checkpoints) {
    const { name } = shadow.projector;
    if (checkpoint > position) throw new Fault(`The checkpoint of ${name} is past the shop's head. ${REBUILD_MENDS}`);
    await compareRows(shadow);
  }
  return { position, hash };
}

async function readStored(database: Database, shopId: string): Promise<Stored> {
  const [stored] = await database.query<Stored>(
    `SELECT position, encode(hash, 'hex') AS hash,
      json_build_object(
        'name', name, 'archived', archived, 'dueAt', date_part('epoch', due_at),
        'searchOwed', search_owed_since IS NOT NULL
      ) AS summary,
      (SELECT max(position) FROM events WHERE shop_id = $1) AS "newestEvent",
      ARRAY(SELECT position FROM snapshots WHERE shop_id = $1 AND version = $2 ORDER BY position) AS snapshots
    FROM shops WHERE id = $1`,
    [shopId, SNAPSHOTS.version],
  );
  return stored;
}

async function checkLog(
  database: Database,
  fresh: FreshFold,
  stored: Stored,
  checkpoints: ReadonlyMap<Shadow, number>,
  { anchor, onProgress }: VerifyOptions,
): Promise<void> {
  for await (const batch of fresh.advanceTo(stored.position)) {
    if (anchor !== undefined && batch.has(anchor.position)) {
      const [{ hash }] = await batch.eventsAfter(anchor.position - 1, anchor.position);
      if (hash !== anchor.hash) throw new Fault(`Event ${anchor.position} has the hash ${hash}, not the one expected.`);
    }
    for (const position of stored.snapshots) if (batch.has(position)) await checkSnapshot(database, batch, position);
    const behind = [...checkpoints].filter(([, checkpoint]) => checkpoint > batch.start);
    await Promise.all(behind.map(([shadow, checkpoint]) => shadow.project(batch, Math.min(checkpoint, batch.end))));
    onProgress?.(batch.end, stored.position);
  }
}

async function checkSnapshot(database: Database, batch: FoldedBatch, position: number): Promise<void> {
  const stored = await readSnapshotJson(database, batch.shopId, position - 1, position).catch((error: unknown) => {
    throw isOutage(error) ? error : new Fault(`The snapshot at position ${position} cannot be read. ${REBUILD_MENDS}`);
  });
  if (stored === null) return; // A rebuild has replaced it meanwhile.
  const folded: unknown = JSON.parse(JSON.stringify(toSnapshot(await batch.stateAt(position))));
  if (!isDeepStrictEqual(stored, folded)) {
    throw new Fault(`The snapshot at position ${position} differs from the fold of the log. ${REBUILD_MENDS}`);
  }
}

function checkHead(fresh: FreshFold, stored: Stored, { anchor }: VerifyOptions): void {
  const { position, hash } = stored;
  if (stored.newestEvent > position)
    throw new Fault(`There are events after the shop's head, which is at ${position}.`);
  if (fresh.hash !== hash) throw new Fault(`The hash of event ${position} is not that of the shop's head.`);
  if (anchor !== undefined && anchor.position > position) {
    throw new Fault(`The log ends at position ${position}, before the expected event ${anchor.position}.`);
  }
  if (stored.snapshots.some((snapshot) => snapshot > position)) {
    throw new Fault(`There is a snapshot after the shop's head, which is at ${position}. ${REBUILD_MENDS}`);
  }
  const summary = summaryOf(fresh.state);
  if (!isDeepStrictEqual(stored.summary, summary)) {
    const [has, gives] = [stored.summary, summary].map((value) => JSON.stringify(value));
    throw new Fault(`The table shops has ${has} where the log gives ${gives}. ${REBUILD_MENDS}`);
  }
}
