import { Option, type Command } from 'commander';
import { basename } from 'node:path';
import { printable, type FileProblem, type TableReading } from '../formats';
import { loadFiles } from '../service/files/load-files';
import {
  CLOCKS,
  PROGRESS_MODES,
  Refusal,
  type Clock,
  type ImportSummary,
  type InputProblem,
  type ProgressMode,
} from '../shop';
import { oneOf, positiveNumber, spelled, startOf, timeZone } from './files/flag-values';
import { describeChanges, describeTables } from './files/import-report';
import { addMappingFlags, mappingOf, type MappingFlags } from './files/mapping-flags';
import { listingProblems, printWarnings } from './files/problems';
import { addServerFlags, ServerClient, type ServerFlags } from './files/server-client';
import { UsageError } from './usage-error';

/** The server's own limit decides. This only keeps the request within what a string can hold. */
const MOST_BYTES_SENT = 256 * 1024 * 1024;

interface ImportFlags extends MappingFlags, ServerFlags {
  readonly shop: string;
  readonly preview?: boolean;
  readonly cancelMissing?: boolean;
  readonly dueFactor?: number;
  readonly json?: boolean;
  readonly create?: boolean;
  readonly name?: string;
  readonly timeZone?: string;
  readonly start?: string;
  readonly clock?: Clock;
  readonly progress?: ProgressMode;
}

interface Preview {
  readonly ok: boolean;
  readonly tables: readonly TableReading[];
  readonly problems: readonly FileProblem[];
  readonly warnings: readonly FileProblem[];
  readonly changes: ImportSummary | null;
}

interface Imported {
  readonly shop: { readonly position: number };
  readonly events: readonly { readonly type: string }[];
  readonly warnings: readonly InputProblem[];
  readonly changes: ImportSummary;
}

const SUMMARY =
  '{ addedMachines changedMachines addedJobs changedJobs { jobId fields } unchangedJobs missingJobs cancelledJobs reportCount }';
const FILE_PROBLEM = '{ code message where file sheet row column value suggestion option }';
const PREVIEW = `{ ok changes ${SUMMARY} problems ${FILE_PROBLEM} warnings ${FILE_PROBLEM}
  tables { file sheet kind headerRow rowCount columns { header field unit examples } } }`;
const IMPORTED = `{ shop { id position } events { type } warnings { code message where } changes: imported ${SUMMARY} }`;

export function registerImport(program: Command): void {
  const command = program
    .command('import')
    .description(
      'Send spreadsheets to a running server. It adds what is new and applies what changed since the last import.',
    )
    .argument('<file...>', 'files to read together; a folder of them; or - for standard input')
    .requiredOption('--shop <id>', 'the shop')
    .option('--preview', 'show what was understood and what would change, and record nothing')
    .option('--cancel-missing', 'cancel the jobs of earlier imports that the files no longer hold')
    .option('--due-factor <factor>', 'a job with no due date is due at this many times its work', positiveNumber)
    .option('--json', 'print the result as JSON');
  const forNewShop = [
    new Option('--create', 'create the shop').conflicts('cancelMissing'),
    new Option('--name <name>', '(default: its id)'),
    new Option('--time-zone <name>', 'of shifts and of dates without an offset (default: UTC)').argParser(timeZone),
    new Option('--start <instant>', '(default: now, or the first past report in the files)'),
    new Option('--clock <clock>', `${spelled(CLOCKS)} (default: wall)`).argParser(oneOf(CLOCKS)),
    new Option('--progress <mode>', `${spelled(PROGRESS_MODES)} (default: as-planned)`).argParser(
      oneOf(PROGRESS_MODES),
    ),
  ];
  for (const option of forNewShop) command.addOption(option.helpGroup('A new shop:'));
  addMappingFlags(addServerFlags(command)).action((paths: string[], flags: ImportFlags) =>
    listingProblems(() => runImport(paths, flags)),
  );
}

async function runImport(paths: readonly string[], flags: ImportFlags): Promise<void> {
  const input = await inputOf(paths, flags);
  const [mutation, type] = flags.create ? ['CreateShop', 'CreateShopInput'] : ['ImportFiles', 'ImportFilesInput'];
  const operation = flags.preview
    ? `query ($input: ${type}!) { result: preview${mutation}(input: $input) ${PREVIEW} }`
    : `mutation ($input: ${type}!) { result: ${mutation[0].toLowerCase()}${mutation.slice(1)}(input: $input) ${IMPORTED} }`;
  const { result } = await new ServerClient(flags)
    .graphql<{ result: Preview | Imported }>(operation, { input })
    .catch((error: unknown) => {
      const isNoShop = error instanceof Refusal && error.code === 'NOT_FOUND' && /no (such )?shop/.test(error.message);
      throw isNoShop
        ? Refusal.because('NOT_FOUND', `There is no shop ${JSON.stringify(flags.shop)}. Add --create to make it.`)
        : error;
    });

  printWarnings(result.warnings);
  console.log(flags.json ? JSON.stringify(result, null, 2) : describe(result, flags).join('\n'));
  if ('problems' in result && !result.ok) throw new Refusal('BAD_USER_INPUT', result.problems);
}

async function inputOf(paths: readonly string[], flags: ImportFlags): Promise<object> {
  const { shop, create, name, timeZone: zone, start, clock, progress, cancelMissing, dueFactor } = flags;
  if (!create && [name, zone, start, clock, progress].some((value) => value !== undefined)) {
    throw new UsageError(
      '--name, --time-zone, --start, --clock and --progress describe a new shop, and need --create.',
    );
  }
  const files = (await loadFiles(paths, MOST_BYTES_SENT)).map((file) => ({
    name: basename(file.name),
    base64: Buffer.from(file.content).toString('base64'),
  }));
  const shared = { files, mapping: mappingOf(flags), dueDateFactor: dueFactor };
  if (!create) return { ...shared, shopId: shop, cancelMissing };
  return { ...shared, id: shop, name, timeZone: zone, startsAt: startOf(start, zone), settings: { clock, progress } };
}

function describe(result: Preview | Imported, { shop, create }: ImportFlags): string[] {
  const changes = result.changes === null ? [] : describeChanges(result.changes);
  if ('tables' in result)
    return [...describeTables(result.tables), ...changes, 'This was a preview: nothing was recorded.'];
  if (result.events.length === 0) return [...changes, 'Nothing changed, and nothing was recorded.'];
  return [...changes, `${create ? 'Created' : 'Updated'} the shop ${printable(shop)}.`];
}
