// Tests forecasts against futures that they have not seen. A forecast knows each machine only by a fit to its past.

import { availableParallelism } from 'node:os';
import { runReplications } from '../src/service/simulation/replications';
import { HOUR } from '../src/shop';
import { forecastJobs } from '../src/simulation/advice/forecast';
import { fitMachine } from '../src/simulation/advice/reliability';
import { scenarioOf, STUDY_CONDITIONS } from '../src/simulation/experiments/conditions';
import { entrantFor } from '../src/simulation/experiments/experiment';
import { drawGamma } from '../src/simulation/numbers/gamma';
import type { Reliability, Scenario } from '../src/simulation/run/scenario';
import type { Outcome } from '../src/simulation/run/simulate';
import { dispatch, Random } from '../src/solver';

export interface Verdict {
  readonly chance: number;
  readonly wasOnTime: boolean;
}

const PAST_FAILURES = 30;
const { strategy } = entrantFor('dispatch', 'MEAN_TARDINESS');

/** For each job of `shops` random 9x6 shops under the dispatch policy. */
export async function testForecasts(shops: number, replications: number): Promise<Verdict[]> {
  const truths = Array.from({ length: shops }, (_, shop) => trueShop(shop));
  const beliefs = truths.map((truth, shop) => {
    const random = new Random(shop, 1);
    const reliability = truth.reliability.map((machine) => machine && asSeenInItsPast(machine, random));
    return { ...truth, reliability, seeds: [shop, 2] };
  });
  const play = (scenarios: Scenario[], runs: number): Promise<Outcome[][][]> =>
    runReplications(
      scenarios.map((scenario) => ({ subject: { scenario, strategies: [strategy] }, replications: runs })),
      { threads: availableParallelism() },
    );
  const imagined = await play(beliefs, replications);
  const real = await play(truths, 1);

  return truths.flatMap(({ problem }, shop) =>
    forecastJobs(problem, imagined[shop].flat()).map(({ chance, due }, job) => ({
      chance: chance ?? 1,
      wasOnTime: real[shop][0][0].ends[job] <= (due ?? Infinity),
    })),
  );
}

/** Due dates from 1 to 1.6 times a job's end in an undisturbed run spread the chances from 0 to 1. */
function trueShop(shop: number): Scenario {
  const random = new Random(shop);
  const drawn = scenarioOf({ ...STUDY_CONDITIONS, repairsKnown: false }, 1, shop);
  const { end } = dispatch(drawn.problem, strategy.rolloutRule);
  let last = -1;
  const jobs = drawn.problem.jobs.map((job) => {
    last += job.operations.length;
    return { ...job, due: Math.round(end[last] * (1 + 0.6 * random.next())) };
  });
  return { ...drawn, problem: { ...drawn.problem, jobs } };
}

function asSeenInItsPast(machine: Reliability, random: Random): Reliability {
  const [busy, outages] = [[], []] as { from: number; to: number }[][];
  for (let now = 0; outages.length < PAST_FAILURES;) {
    busy.push({ from: now, to: (now += drawGamma(machine.busyToFailure, random)) });
    outages.push({ from: now, to: (now += drawGamma(machine.repair, random)) });
  }
  return { ...fitMachine({ busy, outages }, { busyToFailureSeconds: HOUR, repairSeconds: HOUR }), stop: null };
}
