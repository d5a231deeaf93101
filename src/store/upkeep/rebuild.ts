import type { Database } from '../database';
import { summaryOf } from '../log/append';
import { requireHead } from '../log/heads';
import { PROJECTORS } from '../projections/projectors';
import { FreshFold } from './fresh-fold';
import { checkedHead } from './logged-shops';
import { Shadow } from './shadow';

export type OnProgress = (position: number, head: number) => void;

/**
 * Makes all that is derived from a shop's log again, and returns the number of events. A projector's new rows replace
 * the old in one transaction, so servers may keep running. Throws a Fault where the log is broken.
 */
export function rebuildShop(database: Database, shopId: string, onProgress?: OnProgress): Promise<number> {
  return Shadow.use(database, PROJECTORS, async (shadows) => {
    const fresh = new FreshFold(database, shopId);
    for (let unfinished = shadows; unfinished.length > 0;) {
      const head = await checkedHead(database, shopId);
      for await (const batch of fresh.advanceTo(head.position)) {
        await Promise.all(unfinished.map((shadow) => shadow.project(batch, batch.end)));
        onProgress?.(batch.end, head.position);
      }
      const replaced = await Promise.all(unfinished.map((shadow) => replaceRows(shadow, fresh)));
      unfinished = unfinished.filter((_, index) => !replaced[index]);
    }
    await replaceSummary(database, fresh);
    return fresh.position;
  });
}

/** False where a server has projected further meanwhile. Servers trust that a checkpoint never goes back. */
async function replaceRows(shadow: Shadow, { shopId, position }: FreshFold): Promise<boolean> {
  const { name, version, tables } = shadow.projector;
  await shadow.query('BEGIN');
  const [live] = await shadow.query<{ position: number }>(
    `INSERT INTO ${shadow.real('checkpoints')} AS live TABLE checkpoints
    ON CONFLICT (shop_id, projector) DO UPDATE SET position = live.position RETURNING position`,
  );
  // One that is past the head is no server's doing, and is mended like any other row.
  if (live.position > position && live.position <= (await requireHead(shadow, shopId)).position) {
    await shadow.query('ROLLBACK');
    return false;
  }
  for (const table of tables) {
    await shadow.query(`DELETE FROM ${shadow.real(table)} WHERE shop_id = $1`, [shopId]);
    await shadow.query(`INSERT INTO ${shadow.real(table)} TABLE ${table}`);
  }
  await shadow.query(
    `UPDATE ${shadow.real('checkpoints')} SET version = $3, position = $4 WHERE shop_id = $1 AND projector = $2`,
    [shopId, name, version, position],
  );
  await shadow.query('COMMIT');
  return true;
}

/** An append since has set it already. */
async function replaceSummary(database: Database, fresh: FreshFold): Promise<void> {
  const { name, archived, dueAt, searchOwed } = summaryOf(fresh.state);
  await database.query(
    `UPDATE shops SET name = $3, archived = $4, due_at = to_timestamp($5),
      search_owed_since = CASE WHEN $6 THEN coalesce(search_owed_since, now()) END
    WHERE id = $1 AND position = $2`,
    [fresh.shopId, fresh.position, name, archived, dueAt, searchOwed],
  );
}
