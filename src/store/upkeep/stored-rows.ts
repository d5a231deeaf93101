// Compares the rows that a projector has stored with those that it makes afresh in its shadow.
import { Fault, REBUILD_MENDS } from './chain';
import type { Shadow } from './shadow';

/**
 * Copies a shop's rows as they are at one moment to `stored_<table>`, and returns their checkpoint. That is 0 where
 * they are of another version, since such rows are deleted before anything reads them.
 */
export async function captureRows(shadow: Shadow, shopId: string): Promise<number> {
  const { name, version, tables } = shadow.projector;
  await shadow.query('BEGIN ISOLATION LEVEL REPEATABLE READ');
  const [checkpoint] = await shadow.query<{ position: number }>(
    `SELECT position FROM ${shadow.real('checkpoints')} WHERE shop_id = $1 AND projector = $2 AND version = $3`,
    [shopId, name, version],
  );
  for (const table of tables) {
    const rows = `SELECT * FROM ${shadow.real(table)} WHERE shop_id = $1 AND $2`;
    await shadow.query(`CREATE TEMP TABLE stored_${table} AS ${rows}`, [shopId, checkpoint !== undefined]);
  }
  await shadow.query('COMMIT');
  return checkpoint?.position ?? 0;
}

export async function compareRows(shadow: Shadow): Promise<void> {
  for (const table of shadow.projector.tables) {
    const extra = await rowOnlyIn(shadow, `stored_${table}`, table);
    if (extra !== null)
      throw new Fault(`The table ${table} has a row that the log does not give: ${extra}. ${REBUILD_MENDS}`);
    const lacking = await rowOnlyIn(shadow, table, `stored_${table}`);
    if (lacking !== null)
      throw new Fault(`The table ${table} lacks a row that the log gives: ${lacking}. ${REBUILD_MENDS}`);
  }
}

async function rowOnlyIn(shadow: Shadow, table: string, other: string): Promise<string | null> {
  const [found] = await shadow.query<{ text: string }>(
    `SELECT left(row_to_json(found)::text, 240) AS text
    FROM (TABLE ${table} EXCEPT ALL TABLE ${other}) AS found ORDER BY found LIMIT 1`,
  );
  return found?.text ?? null;
}
