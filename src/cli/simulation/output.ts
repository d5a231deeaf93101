import { constants } from 'node:fs';
import { access, realpath, stat } from 'node:fs/promises';
import { dirname, extname, resolve } from 'node:path';
import { csvReport, jsonReport } from '../../simulation/reports/data';
import { htmlReport } from '../../simulation/reports/html';
import type { Report } from '../../simulation/reports/tables';
import { textReport } from '../../simulation/reports/text';
import { save } from '../files/save';
import { UsageError } from '../usage-error';
import type { SimulateFlags } from './flags';

type Format = (report: Report) => string;

const BY_EXTENSION = new Map<string, Format>([
  ['.json', jsonReport],
  ['.csv', csvReport],
  ['.html', htmlReport],
  ['.txt', textReport],
]);

/** Checks the output files first, so that a long run is not lost to a mistyped folder. */
export async function prepareOutput(
  flags: SimulateFlags,
  inputs: readonly string[],
): Promise<(report: Report) => Promise<void>> {
  const files = await Promise.all(
    (flags.out ?? []).map(async (file) => ({ file, format: await formatOf(file, inputs) })),
  );
  const printed = flags.json ? jsonReport : flags.csv ? csvReport : flags.html ? htmlReport : textReport;
  return async (report) => {
    process.stdout.write(printed(report));
    for (const { file, format } of files) await save(file, [Buffer.from(format(report))]);
  };
}

async function formatOf(file: string, inputs: readonly string[]): Promise<Format> {
  const refuse = (why: string): never => {
    throw new UsageError(`--out ${file}: ${why}`);
  };
  const format = BY_EXTENSION.get(extname(file).toLowerCase());
  if (format === undefined) return refuse(`its name must end in one of ${[...BY_EXTENSION.keys()].join(', ')}.`);

  const [target, ...sources] = await Promise.all(
    [file, ...inputs].map((path) => realpath(path).catch(() => resolve(path))),
  );
  if (sources.includes(target)) refuse('it is one of the files to read. Choose another name.');
  const existing = await stat(target).catch(() => null);
  if (existing?.isDirectory()) refuse('it is a folder.');
  await access(existing === null ? dirname(target) : target, constants.W_OK).catch(() =>
    refuse('its folder does not exist, or it may not be written.'),
  );
  return format;
}
