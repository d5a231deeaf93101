import {
  acceptReading,
  asFileProblem,
  type FileProblem,
  type KnownShop,
  type Mapping,
  type Reading,
} from '../../formats';
import type { CommandOf, ShopState } from '../../shop';
import type { PreparedCommand } from './create-shop';
import type { FileInput } from './read-task';
import { type FileHost, readOnThread } from './read-uploads';

export interface FilesToImport {
  readonly files: readonly FileInput[];
  readonly mapping?: Mapping | null;
  readonly dueDateFactor?: number | null;
  readonly cancelMissing?: boolean | null;
}

/** The command that an `importFiles` input stands for. Throws a Refusal with every problem of its files. */
export async function prepareImport(
  host: FileHost,
  state: ShopState,
  input: FilesToImport,
): Promise<PreparedCommand<'ImportFiles'>> {
  const reading = await readForShop(host, state, input);
  acceptReading(reading);
  return { command: importCommand(input, reading), warnings: reading.warnings };
}

export async function readForShop(
  host: FileHost,
  state: ShopState,
  { files, mapping }: FilesToImport,
): Promise<Reading> {
  const reading = await readOnThread(host, files, { timeZone: state.timeZone, mapping, known: knownOf(state) });
  return { ...reading, warnings: [...reading.warnings, ...remarksOnSettings(state, reading)] };
}

export function importCommand(
  { dueDateFactor, cancelMissing }: FilesToImport,
  { contents, heading }: Reading,
): CommandOf<'ImportFiles'> {
  return { type: 'ImportFiles', files: contents, dueDateFactor: dueDateFactor ?? heading.dueDateFactor, cancelMissing };
}

function remarksOnSettings({ timeZone, settings }: ShopState, { heading }: Reading): FileProblem[] {
  const own: Record<string, unknown> = { timeZone, ...settings };
  const given = Object.entries({ timeZone: heading.timeZone, ...heading.settings });
  const differing = given.filter(([name, value]) => value != null && value !== own[name]).map(([name]) => name);
  if (differing.length === 0) return [];
  const message = `The files differ from the shop in ${differing.join(', ')}. An import leaves these as they are: use changeShop.`;
  return [asFileProblem({ code: 'UNUSED_SETTINGS', message, where: null })];
}

/** A retired machine is known by its name, so that no file brings it back, but it belongs to no work centre. */
function knownOf({ calendar, machines, jobs }: ShopState): KnownShop {
  return {
    calendar,
    machines: [...machines.values()].map(({ definition: { id, name, workCenters, calendar: own }, retiredAt }) =>
      retiredAt === null ? { id, name, workCenters, calendar: own } : { id },
    ),
    jobIds: [...jobs.keys()],
    stepIds: new Map([...jobs].map(([jobId, { definition }]) => [jobId, definition.operations.map(({ id }) => id)])),
  };
}
