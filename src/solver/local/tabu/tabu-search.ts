// Tabu search for the makespan, with path relinking. A pool holds the best schedules of earlier walks. Each new walk
// starts between two of them, and the pool shrinks as time runs out, so the search ends around the best.

import type { Random } from '../../random';
import { Graph, type Sequence } from '../graph';
import type { Network } from '../network';
import type { Pace } from '../pace';
import { LongestPaths } from './longest-paths';
import { Neighbourhood } from './neighbourhood';
import { blend, distance } from './relinking';

const POOL_SIZE = 8;
/** The share of the stages in which the pool may grow. */
const FILLING = 0.25;
/** A walk ends after this many steps without a better schedule. */
const PATIENCE = 5000;
const MIN_TENURE = 4;
const TENURE_SPREAD = 6;
const NEAR = 0.1,
  KICK = 0.6,
  PATN = 0;

interface Elite extends Sequence {
  makespan: number;
}

export class TabuSearch {
  private readonly paths: LongestPaths;
  private readonly neighbourhood: Neighbourhood;
  /** Best first. */
  private readonly pool: Elite[] = [];

  constructor(
    private readonly network: Network,
    private readonly random: Random,
    private readonly pace: Pace,
    private readonly endStage: number,
    private readonly lowerBound: number,
  ) {
    this.paths = new LongestPaths(new Graph(network));
    this.neighbourhood = new Neighbourhood(this.paths, random);
  }

  run(start: Sequence): Elite {
    const { pool, pace } = this;
    pool.push(this.walk(start));
    while (pool[0].makespan > this.lowerBound && pace.step(this.endStage)) {
      const progress = pace.stage / this.endStage;
      const filling = pool.length < POOL_SIZE && progress < FILLING;
      this.admit(
        this.walk(filling || pool.length < 2 ? this.shaken(pool[0], filling ? KICK : KICK / 10) : this.relinked()),
        progress,
      );
      pool.length = Math.min(pool.length, Math.max(2, Math.ceil((POOL_SIZE * (1 - progress)) / (1 - FILLING))));
    }
    return pool[0];
  }

  /** The best schedule on a walk from `start`. */
  private walk(start: Sequence): Elite {
    const { paths, neighbourhood, random, pace } = this;
    paths.load(start);
    neighbourhood.tabu.clear();
    const best = { ...paths.graph.save(), makespan: paths.makespan };
    const patience = PATIENCE + PATN * this.network.operations.length;
    for (let idle = 0; idle < patience && best.makespan > this.lowerBound && pace.step(this.endStage); idle++) {
      neighbourhood.step(best.makespan, MIN_TENURE + random.below(TENURE_SPREAD));
      if (paths.makespan < best.makespan) {
        best.makespan = paths.makespan;
        paths.graph.saveInto(best);
        idle = 0;
      }
    }
    return best;
  }

  /** Each job moves ahead or back in the order, by up to a share of its length. */
  private shaken(elite: Elite, share: number): Sequence {
    const { job, problem, operations } = this.network;
    const offset = problem.jobs.map(() => this.random.next() * share * elite.makespan);
    this.paths.load(elite);
    const { end, length } = this.paths;
    const key = Float64Array.from(operations, (_, o) => end[o] - length[o] + offset[job[o]]);
    return { option: elite.option, order: Int32Array.from(operations.keys()).sort((a, b) => key[a] - key[b]) };
  }

  private relinked(): Sequence {
    const { pool, random } = this;
    const first = random.below(pool.length);
    const second = (first + 1 + random.below(pool.length - 1)) % pool.length;
    return blend(this.paths, pool[first], pool[second], random);
  }

  /** Of two schedules that are nearly the same, only the better stays. */
  private admit(elite: Elite, progress: number): void {
    const { pool, network } = this;
    const near = 1 + NEAR * network.operations.length * (1 - progress);
    const twins = pool.filter((other) => distance(network, elite, other) < near);
    if (twins.some((twin) => twin.makespan < elite.makespan)) return;
    for (const twin of twins) pool.splice(pool.indexOf(twin), 1);
    pool.unshift(elite);
    pool.sort((a, b) => a.makespan - b.makespan);
  }
}
