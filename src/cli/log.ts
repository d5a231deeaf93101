import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { exportLog, importLog, rebuildShop } from '../store/upkeep';
import { addDatabaseOptions, type DatabaseOptions } from './database-options';
import { save } from './files/save';
import { linesOf } from './lines';
import { UsageError } from './usage-error';
import { withDatabase } from './with-database';

export function registerLog(program: Command): void {
  const log = program.command('log').description("Export or import a shop's log as JSON Lines.");
  addDatabaseOptions(log.command('export'))
    .description("Write a shop's whole log, with its hashes.")
    .argument('<shop>', "the shop's id")
    .option('--output <file>', 'where to write it (default: stdout)')
    .action(runExport);
  addDatabaseOptions(log.command('import'))
    .description('Add an exported shop to a database that does not have it. A file with any fault adds nothing.')
    .argument('<file>', 'an exported log, plain or gzipped, or - for stdin')
    .action(runImport);
}

function runExport(shopId: string, options: DatabaseOptions & { output?: string }): Promise<void> {
  return withDatabase(options, async (database) => {
    const lines = withLineEnds(exportLog(database, shopId));
    if (options.output !== undefined) return save(options.output, lines);
    await pipeline(lines, process.stdout, { end: false }).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  });
}

async function runImport(file: string, options: DatabaseOptions): Promise<void> {
  if (file !== '-') await checkReadable(file);
  await withDatabase(
    options,
    async (database) => {
      const { shopId, position, hash } = await importLog(database, linesOf(file));
      await rebuildShop(database, shopId);
      console.log(`${shopId}: imported, head ${position}:${hash}`);
    },
    { create: true },
  );
}

async function* withLineEnds(lines: AsyncIterable<string>): AsyncGenerator<string> {
  for await (const line of lines) yield `${line}\n`;
}

/** Before a database is made for it. */
async function checkReadable(file: string): Promise<void> {
  const found = await stat(file).catch(({ code }: NodeJS.ErrnoException) => {
    throw new UsageError(code === 'ENOENT' ? `There is no file ${file}.` : `${file} cannot be read (${code}).`);
  });
  if (found.isDirectory()) throw new UsageError(`${file} is a folder. Name a file that "beamshop log export" wrote.`);
}
