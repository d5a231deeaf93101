// Simulated annealing on the graph, for any objective and under every rule of a real shop.

import type { Random } from '../../random';
import { isBetter, type Charges, type Score, type Scored } from '../charges';
import type { Sequence } from '../graph';
import type { Pace } from '../pace';
import { Moves } from './moves';
import { Trial } from './trial';

/** Temperatures are in units of what it costs to make one job later by a mean operation. */
const HOTTEST = 1.5;
const COLDEST = 0.2;
const POLISH_TEMPERATURE = 0.03;

/** A little flow time gives a direction where the objective is flat. */
const RATES: Score = { pinSlip: 1e4, cost: 1, flow: 0.01 };
const POLISH_RATES: Score = { pinSlip: 1e12, cost: 1e6, flow: 1 };

/** Moves stretch the topological order out of step with time, which makes each of them dearer. */
const STEPS_PER_OPERATION_BETWEEN_SORTS = 20;

export class Annealer {
  private readonly trial: Trial;
  private readonly moves: Moves;

  constructor(
    private readonly charges: Charges,
    private readonly random: Random,
    private readonly pace: Pace,
  ) {
    this.trial = new Trial(charges);
    this.moves = new Moves(this.trial, charges.times, random);
  }

  /** Cools from the present stage to `endStage`, and stops early at a score that is `unbeatable`. */
  anneal(start: Sequence, endStage: number, unbeatable: (score: Score) => boolean): Scored {
    const { pace, charges } = this;
    const best = this.begin(start, RATES);
    const unit = charges.times.meanLength * charges.meanLateRate;
    const firstStage = pace.stage;
    while (pace.stage < endStage && !unbeatable(best.score)) {
      const { stage } = pace;
      const temperature =
        unit * HOTTEST * (COLDEST / HOTTEST) ** ((stage - firstStage + 0.5) / (endStage - firstStage));
      this.walk(best, temperature, () => !unbeatable(best.score) && pace.step(stage + 1));
    }
    return best;
  }

  /** Lowers the flow time at no cost to the objective. */
  polish(start: Sequence, endStage: number, mostSteps: number): Scored {
    const { pace, charges } = this;
    const best = this.begin(start, POLISH_RATES);
    const unit = charges.times.meanLength / charges.times.graph.network.problem.jobs.length;
    const lastStep = pace.steps + mostSteps;
    this.walk(best, unit * POLISH_TEMPERATURE, () => pace.steps < lastStep && pace.step(endStage));
    return best;
  }

  private begin(start: Sequence, rates: Score): Scored {
    this.trial.load(start, rates);
    return { ...this.charges.times.graph.save(), score: { ...this.trial.score } };
  }

  private walk(best: Scored, temperature: number, goOn: () => boolean): void {
    const { trial, moves, random } = this;
    const { times } = this.charges;
    const stepsBetweenSorts = STEPS_PER_OPERATION_BETWEEN_SORTS * best.option.length;
    for (let step = 1; goOn(); step++) {
      if (step % stepsBetweenSorts === 0) trial.load(times.chronological(), trial.tree.rates);
      moves.propose();
      const isKept = trial.decide(-temperature * Math.log(1 - random.next()));
      if (isKept && isBetter(trial.score, best.score)) {
        times.graph.saveInto(best);
        Object.assign(best.score, trial.score);
      }
    }
  }
}
