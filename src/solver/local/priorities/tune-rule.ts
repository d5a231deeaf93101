// Fits a dispatching rule to one shop by trial and error. A shop of thousands of operations gains far more from this
// than from moving them one by one.

import type { Random } from '../../random';
import { isBetter, type Charges, type Scored } from '../charges';
import type { Pace } from '../pace';
import { PriorityDispatcher } from './priority-dispatcher';
import type { RuleSettings } from './priority-rule';

const BALANCED: RuleSettings = {
  weightPower: 1,
  lengthPower: 0.2,
  workLeftPower: 0.8,
  loadPower: 2,
  leadFactor: 1.5,
  slackRate: 0.1,
  idleRate: 3,
  changeoverRate: 3,
  slowMachineRate: 2,
};

/** Where the tuning sets out from. */
const FIRST_TRIES: readonly RuleSettings[] = [
  BALANCED,
  { ...BALANCED, slackRate: 0.01 },
  { ...BALANCED, weightPower: 0.1, lengthPower: 0.02, workLeftPower: 0.02, slackRate: 0.1 },
  { ...BALANCED, lengthPower: 0.5, workLeftPower: 0.5, slackRate: 0.5, idleRate: 10 },
];
const LARGEST: RuleSettings = {
  weightPower: 4,
  lengthPower: 4,
  workLeftPower: 4,
  loadPower: 8,
  leadFactor: 30,
  slackRate: 30,
  idleRate: 300,
  changeoverRate: 300,
  slowMachineRate: 300,
};
const NAMES = Object.keys(BALANCED) as (keyof RuleSettings)[];
const SIG = 1,
  BIAS = 0.3,
  BSIG = 0.5,
  BN = 3;

/** The best of `start` and the schedules that rules gave. */
export function tuneRule(charges: Charges, start: Scored, random: Random, pace: Pace, endStage: number): Scored {
  const { graph } = charges.times;
  const dispatcher = new PriorityDispatcher(charges);
  const goOn = (): boolean => pace.step(endStage);
  let settings = BALANCED;
  let bias = new Float64Array(graph.network.problem.jobs.length);
  let best: Scored | null = null;

  for (let attempt = 0; ; attempt++) {
    const biased = attempt > 60 && random.next() < BIAS;
    const trySettings = FIRST_TRIES.at(attempt) ?? (biased ? settings : varied(settings, random));
    const tryBias = biased
      ? bias.map((b) => (random.below(bias.length) < BN ? b + BSIG * (random.next() * 2 - 1) : b))
      : bias;
    if (!dispatcher.dispatch(trySettings, tryBias, goOn)) break;
    const score = charges.score();
    if (best !== null && isBetter(best.score, score)) continue;
    best = { ...graph.save(), score };
    settings = trySettings;
    bias = tryBias;
  }
  return best !== null && isBetter(best.score, start.score) ? best : start;
}

function varied(settings: RuleSettings, random: Random): RuleSettings {
  const changed = { ...settings };
  do {
    const name = NAMES[random.below(NAMES.length)];
    changed[name] = Math.min(LARGEST[name], changed[name] * Math.exp(SIG * (random.next() * 2 - 1)));
  } while (random.below(3) > 0);
  return changed;
}
