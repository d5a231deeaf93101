import type { Command } from 'commander';
import { statSync } from 'node:fs';
import { describeContents } from '../store/backup/format';
import { restoreBackup } from '../store/backup/restore';
import { addDatabaseOptions, type DatabaseOptions } from './database-options';
import { linesOf } from './lines';
import { UsageError } from './usage-error';
import { withDatabase } from './with-database';

export function registerRestore(program: Command): void {
  addDatabaseOptions(program.command('restore'))
    .description('Fill a database that has no shops from a backup, whole or not at all. Each shop gets a new epoch.')
    .argument('<file>', 'written by "beamshop backup", or - for stdin')
    .action(async (file: string, options: DatabaseOptions) => {
      if (file !== '-' && (statSync(file, { throwIfNoEntry: false })?.isDirectory() ?? true)) {
        throw new UsageError(`There is no file ${file}.`);
      }
      const restored = await withDatabase(options, (database) => restoreBackup(database, linesOf(file)), {
        create: true,
      });

      console.error(`Restored ${describeContents(restored)}, as they were at ${restored.madeAt.toISOString()}.`);
      if (restored.keys.length > 0)
        console.error('A key that was revoked since then works again: see "beamshop keys list".');
      for (const name of restored.skippedKeys) console.error(`The database had a key "${name}", and keeps its own.`);
    });
}
