import { createInMemory } from '../../service/files/dry-run';
import { readProblem, type ShopProblem } from '../../service/solve';
import { DEFAULT_SHOP_LIMITS, type Settings, type ShopState, viewOf } from '../../shop';
import { entrantFor, type Experiment } from '../../simulation/experiments/experiment';
import { givenShop } from '../../simulation/experiments/given-shop';
import { EXPERIMENT_LIMITS } from '../../simulation/experiments/size';
import { startOf } from '../files/flag-values';
import { mappingOf } from '../files/mapping-flags';
import { printWarnings } from '../files/problems';
import { UsageError } from '../usage-error';
import type { SimulateFlags } from './flags';

/** The experiment that the flags ask for. A flag beats the settings in the files, if there are any. */
export function experimentOf(own: ShopProblem | null, flags: SimulateFlags): Experiment {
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
  const state = own && stateOf(own, flags);
  const name = own?.source?.fileNames.join(', ') ?? 'shop';
  const shop = state === null ? { jobs, machines, load } : givenShop(name, state, troubles);
  const objective =
    flags.objective ?? (state === null ? 'MEAN_TARDINESS' : viewOf(state, state.now).settings.objective);
  if (objective === 'MEAN_TARDINESS' && 'problem' in shop && shop.problem.jobs.every(({ due }) => due === null)) {
    throw new UsageError(
      'No job has a due date, so none can be tardy. Add --due-factor 1.5, or choose another objective.',
    );
  }

  const { branching, filterRule, rolloutRule, beamWidth, filterWidth, searchFraction } = flags;
  const given = Object.entries({ branching, filterRule, rolloutRule, beamWidth, filterWidth, searchFraction });
  const settings: Partial<Settings> = {
    ...state?.settings,
    ...Object.fromEntries(given.filter(([, value]) => value !== undefined)),
  };
  const localSteps = flags.live ? flags.localSteps : null;
  return {
    topic: flags.live ? 'Policies as in a live shop' : 'Policies',
    conditions: { shop, ...troubles },
    objective,
    entrants: flags.policies.split(',').map((policy) => entrantFor(policy, objective, settings, localSteps)),
    replications: flags.replications,
    seed: flags.seed,
  };
}

export function readShop(files: string[], flags: SimulateFlags): Promise<ShopProblem> {
  return readProblem(files, { timeZone: flags.timeZone, mapping: mappingOf(flags) });
}

function stateOf(shop: ShopProblem, { start, dueFactor }: SimulateFlags): ShopState {
  const { source, warnings = [], calendar, machines, jobs, maintenance, overtime, ...heading } = shop;
  const created = createInMemory(
    {
      ...heading,
      type: 'CreateShop',
      id: heading.id ?? 'shop',
      startsAt: startOf(start, heading.timeZone) ?? heading.startsAt,
      dueDateFactor: dueFactor ?? heading.dueDateFactor,
      settings: { ...heading.settings, clock: 'EVENT' },
      files: source && { ...source, calendar, machines, jobs, maintenance, overtime },
    },
    Date.now(),
    { ...DEFAULT_SHOP_LIMITS, openOperations: EXPERIMENT_LIMITS.operations },
  );
  printWarnings([...warnings, ...created.warnings]);
  return created.state;
}
