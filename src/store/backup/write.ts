import { readKeys } from '../api-keys';
import type { Database, Sql } from '../database';
import { Chain, Fault } from '../upkeep/chain';
import { exportLog } from '../upkeep/log-file';
import { exportAdvice } from './advice';
import { FORMAT, FORMAT_VERSION, type BackupHeading } from './format';

/** Compressing line by line would take several times as long. */
const PIECE_LENGTH = 256 * 1024;

/** Hands `save` the text of a backup, in pieces. It shows every shop at one instant, and keeps no writer waiting. */
export function writeBackup(
  database: Database,
  save: (text: AsyncIterable<string>) => Promise<void>,
): Promise<BackupHeading> {
  return database.transaction(async (sql) => {
    await sql.query('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const heading: BackupHeading = {
      format: FORMAT,
      formatVersion: FORMAT_VERSION,
      madeAt: new Date(),
      keys: await readKeys(sql),
      shops: await sql.query<BackupHeading['shops'][number]>(
        `SELECT id, position, (SELECT count(*)::integer FROM advice WHERE shop_id = shops.id) AS advice
        FROM shops ORDER BY id`,
      ),
    };
    await save(textOf(sql, heading));
    return heading;
  });
}

async function* textOf(sql: Sql, heading: BackupHeading): AsyncGenerator<string> {
  let piece = `${JSON.stringify(heading)}\n`;
  for (const { id } of heading.shops) {
    for await (const line of linesOfShop(sql, id)) {
      piece += `${line}\n`;
      if (piece.length < PIECE_LENGTH) continue;
      yield piece;
      piece = '';
    }
  }
  yield piece;
}

async function* linesOfShop(sql: Sql, shopId: string): AsyncGenerator<string> {
  yield* checkedLog(sql, shopId);
  yield* exportAdvice(sql, shopId);
}

/** A backup that cannot be restored is worse than one that fails, so each line is read as a restore will read it. */
async function* checkedLog(sql: Sql, shopId: string): AsyncGenerator<string> {
  const chain = new Chain(shopId);
  try {
    for await (const line of exportLog(sql, shopId)) {
      const { version, hash, event } = JSON.parse(line) as { version: number; hash: string; event?: object };
      if (event) chain.add({ version, hash, body: JSON.stringify(event) });
      yield line;
    }
  } catch (error) {
    if (!(error instanceof Fault || error instanceof SyntaxError)) throw error;
    throw new Error(`The log of shop "${shopId}" is damaged, and no backup was made. ${error.message}`, {
      cause: error,
    });
  }
}
