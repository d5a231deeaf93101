// One thread's local search: which method gets which stages of the time.

import type { Model } from '../model';
import type { Objective, Solution } from '../problem';
import type { Random } from '../random';
import { keepOrder } from '../shift/keep-order';
import { settle } from '../shift/right-shift';
import { Timetable } from '../timetable';
import { lowerBound } from '../bounds/lower-bound';
import { Annealer } from './annealing/annealer';
import { Charges } from './charges';
import { Graph, type Sequence } from './graph';
import { Network } from './network';
import { STAGES, type Pace } from './pace';
import { tuneRule } from './priorities/tune-rule';
import { withFixedLengths } from './tabu/fixed-lengths';
import { TabuSearch } from './tabu/tabu-search';
import { Times } from './times';

/** The tuning of a rule may go on until this stage. It mostly ends much sooner. */
const RULE_END_STAGE = 12;
/** The last stage lowers the flow time, which breaks ties. */
const POLISH_STAGE = STAGES - 1;
const POLISH_SWEEPS = 100;

export class LocalSearch {
  private readonly times: Times;
  private readonly charges: Charges;
  private readonly annealer: Annealer;

  /** No objective is below `bound`. */
  constructor(
    private readonly model: Model,
    private readonly objective: Objective,
    private readonly bound: number,
    private readonly random: Random,
    private readonly pace: Pace,
  ) {
    this.times = new Times(new Graph(new Network(model, objective === 'MAKESPAN')));
    this.charges = new Charges(this.times, objective);
    this.annealer = new Annealer(this.charges, random, pace, bound);
  }

  /** The best schedule found from `start`, as a right shift would leave it. */
  run(start: Solution): Solution {
    const { model, pace } = this;
    const fixed = this.objective === 'MAKESPAN' ? withFixedLengths(model) : null;
    let best = this.sequenceOf(start);
    best = fixed === null ? this.anneal(best) : this.searchTabu(best, fixed);

    // The time that a lower bound has saved does not go to the tie-break.
    const endStage = Math.min(STAGES, pace.stage + 2);
    if (this.objective !== 'MEAN_FLOW_TIME' && pace.step(endStage)) {
      best = this.annealer.polish(best, endStage, POLISH_SWEEPS);
    }
    return this.solutionOf(best);
  }

  private searchTabu(start: Sequence, fixed: Model): Sequence {
    const isSame = fixed === this.model;
    const network = isSame ? this.times.graph.network : new Network(fixed, true);
    const bound = isSame ? this.bound : lowerBound(fixed, 'MAKESPAN');
    return new TabuSearch(network, this.random, this.pace, POLISH_STAGE, bound).run(start);
  }

  private anneal(start: Sequence): Sequence {
    const ruled = tuneRule(this.charges, start, this.random, this.pace, RULE_END_STAGE);
    return this.annealer.anneal(ruled, this.objective === 'MEAN_FLOW_TIME' ? STAGES : POLISH_STAGE);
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
