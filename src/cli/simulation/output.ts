import { extname } from 'node:path';
import { csvReport, jsonReport } from '../../simulation/reports/data';
import { htmlReport } from '../../simulation/reports/html';
import type { Report } from '../../simulation/reports/tables';
import { textReport } from '../../simulation/reports/text';
import { checkOutput, save } from '../files/save';
import { UsageError } from '../usage-error';
import type { SimulateFlags } from './flags';

type Format = (report: Report) => string;

const BY_EXTENSION = new Map<string, Format>([
  ['.json', jsonReport],
  ['.csv', csvReport],
  ['.html', htmlReport],
  ['.txt', textReport],
]);

/** Checks the output files, and gives what writes a report to them and to standard output. */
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
  const format = BY_EXTENSION.get(extname(file).toLowerCase());
  if (format === undefined)
    throw new UsageError(`--out ${file}: its name must end in one of ${[...BY_EXTENSION.keys()].join(', ')}.`);
  await checkOutput(file, inputs);
  return format;
}
