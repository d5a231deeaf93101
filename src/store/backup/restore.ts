import { Refusal } from '../../shop';
import { insertKey } from '../api-keys';
import type { Database, Sql } from '../database';
import { shopIds } from '../log/heads';
import { importLog } from '../upkeep/log-file';
import { importAdvice } from './advice';
import { FORMAT_VERSION, Heading, jsonOf, Label, type BackupHeading } from './format';

export interface Restored extends BackupHeading {
  /** The database had a key of that name or secret already, and keeps its own. */
  readonly skippedKeys: readonly string[];
}

/**
 * Fills a database that has no shops, in one transaction. The events take the ordinary write path, which gives each
 * shop a new epoch and queues the searches that are owed.
 */
export function restoreBackup(database: Database, backup: AsyncIterable<string>): Promise<Restored> {
  const lines = backup[Symbol.asyncIterator]();
  return database.transaction(async (sql) => {
    const first = await lines.next();
    const heading = parseHeading(first.done ? '' : first.value);
    await requireNoShops(sql);

    const skippedKeys: string[] = [];
    for (const key of heading.keys) if (!(await insertKey(sql, key))) skippedKeys.push(key.name);
    for (const { id, position, advice } of heading.shops) {
      await restoreLog(sql, id, take(lines, 1 + position));
      await restoreAdvice(sql, id, take(lines, advice));
    }

    // Reading on to the end also has a compressed file's own checksum checked.
    for await (const line of { [Symbol.asyncIterator]: () => lines }) {
      if (line.trim() !== '') throw refuse('More follows the last shop of the backup.');
    }
    return { ...heading, skippedKeys };
  });
}

function parseHeading(line: string): BackupHeading {
  const json = jsonOf(line);
  const label = Label.safeParse(json);
  if (!label.success) throw refuse('This is not a file that "beamshop backup" wrote.');
  if (label.data.formatVersion > FORMAT_VERSION)
    throw refuse('The backup is from a newer version of Beamshop. Upgrade first.');
  const heading = Heading.safeParse(json);
  if (!heading.success) throw refuse('The first line of the backup is damaged.');
  return heading.data;
}

async function requireNoShops(sql: Sql): Promise<void> {
  const ids = await shopIds(sql);
  if (ids.length === 0) return;
  throw Refusal.because(
    'CONFLICT',
    `The database already has the shop "${ids[0]}"${ids.length > 1 ? ` and ${ids.length - 1} more` : ''}, and ` +
      'nothing is ever overwritten. Restore into a new folder with --data, or a new database with --database-url.',
  );
}

async function restoreLog(sql: Sql, shopId: string, lines: AsyncIterable<string>): Promise<void> {
  try {
    await importLog({ transaction: (use) => use(sql) }, lines);
  } catch (error) {
    if (!(error instanceof Refusal) || error.code === 'UNAVAILABLE') throw error;
    throw refuse(`The log of shop "${shopId}" cannot be restored. ${error.problems[0].message}`);
  }
}

async function restoreAdvice(sql: Sql, shopId: string, lines: AsyncIterable<string>): Promise<void> {
  for await (const line of lines) {
    if (!(await importAdvice(sql, shopId, line))) throw refuse(`The advice of shop "${shopId}" is damaged.`);
  }
}

async function* take(lines: AsyncIterator<string>, count: number): AsyncGenerator<string> {
  for (let taken = 0; taken < count; taken++) {
    const next = await lines.next();
    if (next.done) throw refuse('The backup is cut short.');
    yield next.value;
  }
}

function refuse(message: string): Refusal {
  return Refusal.because('BAD_USER_INPUT', message);
}
