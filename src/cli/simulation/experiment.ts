import { createInMemory } from '../../service/files/dry-run';
import { readProblem } from '../../service/solve';
import { DEFAULT_SHOP_LIMITS, describeProblem, type Settings, type ShopState, viewOf } from '../../shop';
import { entrantFor, type Experiment } from '../../simulation/experiments/experiment';
import { givenShop } from '../../simulation/experiments/given-shop';
import { EXPERIMENT_LIMITS } from '../../simulation/experiments/size';
import { UsageError } from '../usage-error';
import type { SimulateFlags } from './flags';

/** The experiment that the flags ask for. A flag beats the settings in the files, if there are any. */
export async function experimentOf(files: string[], flags: SimulateFlags): Promise<Experiment> {
  const { jobs, machines, load, efficiency, timeVariation, arrivals, arrivalMinutes, rushShare, dueChangeShare } =
    flags;
  const troubles = {
    efficiency,
    meanRepairMinutes: flags.repairMinutes,
    repairsKnown: !flags.unknownRepairs,
    timeVariation,
    arrivals,
    arrivalMinutes,
    rushShare,
    dueChangeShare,
  };
  const state = files.length === 0 ? null : await loadShop(files, flags);
  const shop = state === null ? { jobs, machines, load } : givenShop(files.join(', '), state, troubles);
  const objective =
    flags.objective ?? (state === null ? 'MEAN_TARDINESS' : viewOf(state, state.now).settings.objective);
  if (objective === 'MEAN_TARDINESS' && 'problem' in shop && shop.problem.jobs.every(({ due }) => due === null)) {
    throw new UsageError(
      'No job has a due date, so none can be tardy. Add --due-factor 1.5, or choose another objective.',
    );
  }

  const { branching, filterRule, rolloutRule, beamWidth, filterWidth, fraction: searchFraction } = flags;
  const given = Object.entries({ branching, filterRule, rolloutRule, beamWidth, filterWidth, searchFraction });
  const settings: Partial<Settings> = {
    ...state?.settings,
    ...Object.fromEntries(given.filter(([, value]) => value !== undefined)),
  };
  const localSteps = flags.live ? flags.steps : null;
  return {
    topic: flags.live ? 'Policies as in a live shop' : 'Policies',
    conditions: { shop, ...troubles },
    objective,
    entrants: flags.policies.split(',').map((name) => entrantFor(name, objective, settings, localSteps)),
    replications: flags.replications,
    seed: flags.seed,
  };
}

async function loadShop(files: string[], { timeZone, start, dueFactor }: SimulateFlags): Promise<ShopState> {
  const {
    source,
    warnings = [],
    calendar,
    machines,
    jobs,
    maintenance,
    overtime,
    ...heading
  } = await readProblem(files, { timeZone });
  const created = createInMemory(
    {
      ...heading,
      type: 'CreateShop',
      id: heading.id ?? 'shop',
      startsAt: start ?? heading.startsAt,
      dueDateFactor: dueFactor ?? heading.dueDateFactor,
      settings: { ...heading.settings, clock: 'EVENT' },
      files: source && { ...source, calendar, machines, jobs, maintenance, overtime },
    },
    Date.now(),
    { ...DEFAULT_SHOP_LIMITS, openOperations: EXPERIMENT_LIMITS.operations },
  );
  for (const warning of [...warnings, ...created.warnings]) console.error(`warning: ${describeProblem(warning)}`);
  return created.state;
}
