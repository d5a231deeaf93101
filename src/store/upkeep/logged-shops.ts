import type { Sql } from '../database';
import { requireHead, type Head } from '../log/heads';
import { Fault } from './chain';

/** Of every shop that has a head or any event, so that one whose head was deleted is not passed over. */
export async function loggedShopIds(sql: Sql): Promise<string[]> {
  const rows = await sql.query<{ id: string }>(
    'SELECT id FROM shops UNION SELECT DISTINCT shop_id FROM events ORDER BY id',
  );
  return rows.map(({ id }) => id);
}

/** Throws a Fault where a shop has events and no head, and NOT_FOUND where it has neither. */
export async function checkedHead(sql: Sql, shopId: string): Promise<Head> {
  const [{ headless }] = await sql.query<{ headless: boolean }>(
    'SELECT EXISTS (SELECT FROM events WHERE shop_id = $1) AND NOT EXISTS (SELECT FROM shops WHERE id = $1) AS headless',
    [shopId],
  );
  if (headless) throw new Fault('The shop has events and no head: its row in the table shops has been removed.');
  return requireHead(sql, shopId);
}
