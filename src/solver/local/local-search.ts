// One thread's local search: which method gets which stages of the time.

import type { Model } from '../model';
import type { Objective, Solution } from '../problem';
import type { Random } from '../random';
import { keepOrder } from '../shift/keep-order';
import { settle } from '../shift/right-shift';
import { Timetable } from '../timetable';
import { lowerBound } from '../bounds/lower-bound';
import { Annealer } from './annealing/annealer';
import { Charges, type Score } from './charges';
import { Graph, type Sequence } from './graph';
import { Network } from './network';
import { STAGES, type Pace } from './pace';
import { tuneRule } from './priorities/tune-rule';
import { withFixedLengths } from './tabu/fixed-lengths';
import { TabuSearch } from './tabu/tabu-search';
import { Times } from './times';

/** The last stage lowers the flow time, which breaks ties. */
const POLISH_STAGE = STAGES - 1;
const POLISH_STEPS_PER_OPERATION = 100;

export class LocalSearch {
  private readonly times: Times;
  private readonly charges: Charges;
  private readonly annealer: Annealer;

  constructor(
    private readonly model: Model,
    private readonly objective: Objective,
    private readonly random: Random,
    private readonly pace: Pace,
  ) {
    this.times = new Times(new Graph(new Network(model, objective === 'MAKESPAN')));
    this.charges = new Charges(this.times, objective);
    this.annealer = new Annealer(this.charges, random, pace);
  }

  /** The best schedule found from `start`, as a right shift would leave it. No objective is below `bound`. */
  run(start: Solution, bound: number): Solution {
    const { model, pace } = this;
    const fixed = this.objective === 'MAKESPAN' ? withFixedLengths(model) : null;
    let best = this.sequenceOf(start);
    best = fixed === null ? this.anneal(best, bound) : this.searchTabu(best, fixed, bound);

    // Whatever time a lower bound has saved, the tie-break gets no more than it would have had.
    const endStage = Math.min(STAGES, pace.stage + 2);
    if (this.objective !== 'MEAN_FLOW_TIME' && pace.step(endStage)) {
      best = this.annealer.polish(best, endStage, POLISH_STEPS_PER_OPERATION * model.operationCount);
    }
    return this.solutionOf(best);
  }

  private searchTabu(start: Sequence, fixed: Model, bound: number): Sequence {
    const isSame = fixed === this.model;
    const network = isSame ? this.times.graph.network : new Network(fixed, true);
    const fixedBound = isSame ? bound : lowerBound(fixed, 'MAKESPAN');
    return new TabuSearch(network, this.random, this.pace, POLISH_STAGE, fixedBound).run(start);
  }

  private anneal(start: Sequence, bound: number): Sequence {
    const { charges, random, pace, times } = this;
    const unbeatable = ({ pinSlip, cost }: Score): boolean => isAtBound(pinSlip, cost, bound);
    times.load(start);
    const scored = { ...start, score: charges.score() };
    if (unbeatable(scored.score)) return start;
    const ruled = tuneRule(charges, scored, random, pace, 1);
    return this.annealer.anneal(ruled, this.objective === 'MEAN_FLOW_TIME' ? STAGES : POLISH_STAGE, unbeatable);
  }

  private sequenceOf({ machine, start, end }: Solution): Sequence {
    const { network } = this.times.graph;
    return {
      option: machine.map((each, operation) => network.optionOn(operation, each)),
      order: this.model.precedenceOrder.toSorted((a, b) => start[a] - start[b] || end[a] - end[b]),
    };
  }

  private solutionOf(sequence: Sequence): Solution {
    const { model, times } = this;
    times.load(sequence);
    const timetable = new Timetable(model);
    sequence.option.forEach((option, each) => timetable.set(each, option, times.start[each], times.end[each]));
    return settle(model, keepOrder(model, timetable, null)).toSolution();
  }
}

/** Sums of weighted times are not exact, so this allows for rounding. */
export function isAtBound(pinSlip: number, cost: number, bound: number): boolean {
  return pinSlip === 0 && cost <= bound + 1e-7;
}
