import type { Command } from 'commander';
import { randomUUID } from 'node:crypto';
import { lstatSync, renameSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { describeContents, type BackupHeading } from '../store/backup/format';
import { writeBackup } from '../store/backup/write';
import { addDatabaseOptions, type DatabaseOptions } from './database-options';
import { UsageError } from './usage-error';
import { withDatabase } from './with-database';

export function registerBackup(program: Command): void {
  addDatabaseOptions(program.command('backup'))
    .description(
      "Write every shop's log and advice, and the API keys, to one compressed file. Servers may keep running.",
    )
    .argument('<file>', 'as plant.backup.gz, or - for stdout')
    .option('--force', 'replace the file if it exists')
    .action(async (file: string, options: DatabaseOptions & { force?: boolean }) => {
      const write = (output: Writable): Promise<BackupHeading> =>
        withDatabase(options, (database) => writeBackup(database, (text) => pipeline(text, createGzip(), output)));
      if (file === '-' && process.stdout.isTTY)
        throw new UsageError('A backup is binary. Send it to a file or a pipe.');
      const heading = await (file === '-' ? write(process.stdout) : writeWhole(file, options.force ?? false, write));
      console.error(`Backed up ${describeContents(heading)}.`);
    });
}

/** The file is whole and on the disk before it takes the name, so a failure never costs the backup before it. */
async function writeWhole<T>(file: string, replace: boolean, write: (output: Writable) => Promise<T>): Promise<T> {
  const existing = lstatSync(file, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) throw new UsageError(`${file} is not a plain file. Name one, or - for stdout.`);
  if (existing && !replace) throw new UsageError(`${file} exists. Name another file, or add --force to replace it.`);

  const draft = `${file}.${randomUUID()}.part`;
  const handle = await open(draft, 'wx', 0o600).catch((error: NodeJS.ErrnoException) => {
    throw new UsageError(
      `Cannot write ${file}: ${error.code === 'ENOENT' ? 'its folder does not exist' : error.message}.`,
    );
  });
  const output = handle.createWriteStream({ flush: true });
  const interrupt = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    const result = await write(output);
    renameSync(draft, file);
    return result;
  } finally {
    output.destroy();
    rmSync(draft, { force: true });
  }
}
