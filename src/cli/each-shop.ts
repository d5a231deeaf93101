import { Presets, SingleBar } from 'cli-progress';
import type { Command } from 'commander';
import type { Database } from '../store/database';
import { loggedShopIds } from '../store/upkeep';
import { addDatabaseOptions, type DatabaseOptions } from './database-options';
import { withDatabase } from './with-database';

export interface EachShopOptions extends DatabaseOptions {
  readonly shop?: string;
}

/** Reads one shop's log, and returns its line of the result. */
type Visit = (
  database: Database,
  shopId: string,
  onProgress: (position: number, head: number) => void,
) => Promise<{ readonly line: string; readonly faulty: boolean }>;

export function addEachShopOptions(command: Command): Command {
  return addDatabaseOptions(command).option('--shop <id>', 'only this shop (default: all, archived ones too)');
}

/** Prints a line for each shop, with a progress bar on a terminal. A fault in one does not stop the others. */
export function forEachShop(options: EachShopOptions, visit: Visit): Promise<void> {
  return withDatabase(options, async (database) => {
    const ids = options.shop === undefined ? await loggedShopIds(database) : [options.shop];
    if (ids.length === 0) console.log('The database has no shops.');
    for (const id of ids) {
      const bar = new SingleBar({ format: '{bar} {value}/{total} events', clearOnComplete: true }, Presets.legacy);
      bar.start(1, 0);
      const { line, faulty } = await visit(database, id, (position, head) => {
        bar.setTotal(head);
        bar.update(position);
      }).finally(() => bar.stop());
      console.log(`${id}: ${line}`);
      if (faulty) process.exitCode = 1;
    }
  });
}
