// The moves of the annealer. Each starts from an operation that something costly hangs on.

import type { Random } from '../../random';
import type { Graph } from '../graph';
import type { Network } from '../network';
import type { Times } from '../times';
import type { Trial } from './trial';

const W = [40, 30, 10, 10, 3, 3, 3];
const WS = W.reduce((a, b) => a + b);
const GEO = 0.4,
  ALT = 0.25,
  REACH = 10;

export class Moves {
  kind = 0;
  minLeverage = 0;
  private readonly graph: Graph;
  private readonly network: Network;

  constructor(
    private readonly trial: Trial,
    private readonly times: Times,
    private readonly random: Random,
  ) {
    this.graph = times.graph;
    this.network = times.graph.network;
  }

  /** Adds a random move to the trial. */
  propose(): void {
    const { random } = this;
    const operation = this.pickOperation();
    const before = this.graph.machinePredecessor[operation];
    const hasBefore = before < this.graph.option.length;
    if (random.next() < ALT) {
      const moved = hasBefore && random.below(2) === 0 ? before : operation;
      this.kind = 7;
      if (this.hasAlternatives(moved)) return this.reassign(moved);
    }
    if (!hasBefore) return;
    let r = random.below(WS),
      kind = 0;
    while ((r -= W[kind]) >= 0) kind++;
    this.kind = kind;
    switch (kind) {
      case 0:
        return this.advance(operation, this.distance());
      case 1:
        return this.delay(before, this.distance());
      case 2:
        return this.advanceChain(operation);
      case 3:
        return this.delayChain(before);
      case 4:
        return this.overtake(operation, before);
      case 5:
        return this.exchangeJobs(operation, this.back(operation, 1 + random.below(4)));
      case 6:
        return this.shiftJob(operation);
    }
  }

  private distance(): number {
    let distance = 1;
    while (this.random.next() < GEO) distance++;
    return distance;
  }

  private pickOperation(): number {
    const { parent, leverage } = this.trial.tree;
    const { machinePredecessor, option } = this.graph;
    let operation = 0;
    for (let tries = 0; tries < 50; tries++) {
      operation = this.random.below(option.length);
      if (
        leverage[operation] > this.minLeverage &&
        (parent[operation] === machinePredecessor[operation] || this.random.below(16) === 0)
      )
        break;
    }
    return operation;
  }

  private hasAlternatives(operation: number): boolean {
    return this.network.firstOption[operation + 1] - this.network.firstOption[operation] > 1;
  }

  /** The operation `count` places ahead on the machine, or the first. */
  private back(operation: number, count: number): number {
    const { machinePredecessor, option } = this.graph;
    for (; count > 0 && machinePredecessor[operation] < option.length; count--)
      operation = machinePredecessor[operation];
    return operation;
  }

  private put(operation: number, after: number): boolean {
    return this.trial.move(operation, this.graph.option[operation], after);
  }

  private advance(operation: number, count: number): void {
    this.put(operation, this.graph.machinePredecessor[this.back(operation, count)]);
  }

  private delay(operation: number, count: number): void {
    const { machineSuccessor } = this.graph;
    let after = operation;
    for (; count > 0 && machineSuccessor[after] !== this.network.none; count--) after = machineSuccessor[after];
    this.put(operation, after);
  }

  /** The operation passes one, and the steps after it keep up. */
  private advanceChain(operation: number): void {
    const { start, end } = this.times;
    const { job, firstOperation } = this.network;
    const { machinePredecessor, option } = this.graph;
    const target = this.back(operation, this.distance());
    const gain = start[operation] - start[target];
    const j = job[operation];
    let first = operation;
    while (first > firstOperation[j] && end[first - 1] > start[first] - gain && this.random.next() < PB) first--;
    for (let step = first; step < firstOperation[j + 1]; step++) {
      const wanted = start[step] - gain;
      let after = machinePredecessor[step];
      while (after < option.length && job[after] !== j && (start[after] + end[after]) / 2 > wanted)
        after = machinePredecessor[after];
      this.put(step, after);
      if (step >= operation && this.random.next() > PF) break;
    }
  }

  private delayChain(operation: number): void {
    const { start, end } = this.times;
    const { job, firstOperation, none } = this.network;
    const { machineSuccessor } = this.graph;
    let target = operation;
    for (let count = this.distance(); count > 0 && machineSuccessor[target] !== none; count--)
      target = machineSuccessor[target];
    this.delayFrom(operation, end[target]);
  }

  /** The operation is to end at `wanted`; later steps that it runs into give way to whatever starts before they can. */
  private delayFrom(operation: number, wanted: number): void {
    const { start, end } = this.times;
    const { job, firstOperation } = this.network;
    const { machineSuccessor } = this.graph;
    const loss = wanted - end[operation];
    const step = operation + 1;
    if (step < firstOperation[job[operation] + 1] && wanted > start[step])
      this.delayFrom(step, wanted + end[step] - start[step]);
    let after = operation;
    for (
      let next = machineSuccessor[after];
      next !== this.network.none && job[next] !== job[operation] && (start[next] + end[next]) / 2 < wanted;
      next = machineSuccessor[next]
    )
      after = next;
    this.put(operation, after);
  }

  /** One job passes another wherever it follows it closely. */
  private overtake(operation: number, other: number): void {
    const { job, firstOperation } = this.network;
    const { machinePredecessor, option } = this.graph;
    const j = job[operation],
      k = job[other];
    if (j === k) return;
    for (let step = firstOperation[j]; step < firstOperation[j + 1]; step++) {
      let node = machinePredecessor[step];
      for (
        let count = 0;
        count < 3 && node < option.length && job[node] !== j;
        count++, node = machinePredecessor[node]
      ) {
        if (job[node] === k) {
          this.put(step, machinePredecessor[node]);
          break;
        }
      }
    }
  }

  private exchangeJobs(operation: number, other: number): void {
    const { job } = this.network;
    const { start } = this.times;
    if (job[operation] === job[other]) return;
    const gap = start[operation] - start[other];
    this.moveJob(job[other], gap);
    this.moveJob(job[operation], -gap);
  }

  private shiftJob(operation: number): void {
    const { start, end } = this.times;
    const size = (end[operation] - start[this.back(operation, 2)]) * REACH * (this.random.next() - 0.5);
    this.moveJob(this.network.job[operation], size);
  }

  private moveJob(j: number, by: number): void {
    const { start, end } = this.times;
    const { job, firstOperation, none } = this.network;
    const { machinePredecessor, machineSuccessor, option } = this.graph;
    if (by < 0) {
      for (let step = firstOperation[j]; step < firstOperation[j + 1]; step++) {
        const wanted = start[step] + by;
        let after = machinePredecessor[step];
        while (after < option.length && job[after] !== j && (start[after] + end[after]) / 2 > wanted)
          after = machinePredecessor[after];
        this.put(step, after);
      }
    } else {
      for (let step = firstOperation[j + 1] - 1; step >= firstOperation[j]; step--) {
        const wanted = end[step] + by;
        let after = step;
        for (
          let next = machineSuccessor[after];
          next !== none && job[next] !== j && (start[next] + end[next]) / 2 < wanted;
          next = machineSuccessor[next]
        )
          after = next;
        this.put(step, after);
      }
    }
  }

  private reassign(operation: number): void {
    const { random, graph } = this;
    const { start, end } = this.times;
    const { firstOption, optionMachine, jobPredecessor, none } = this.network;
    const count = firstOption[operation + 1] - firstOption[operation];
    const old = graph.option[operation];
    const option = firstOption[operation] + ((old - firstOption[operation] + 1 + random.below(count - 1)) % count);
    const ready = end[jobPredecessor[operation]];
    const wanted = Math.max(
      ready,
      start[operation] - random.next() * Math.min(start[operation] - ready, 3 * (end[operation] - start[operation])),
    );
    const after = this.placeAt(optionMachine[option], wanted, operation);
    const before = graph.machinePredecessor[operation];
    const machine = graph.machine[operation];
    if (!this.trial.move(operation, option, after) || random.next() > SWP) return;
    const displaced = graph.machineSuccessor[operation];
    const back = displaced === none ? -1 : this.network.optionOn(displaced, machine);
    if (back >= 0) this.trial.move(displaced, back, before);
  }

  /** The last node on a machine that is half done at `time`. The search for it begins near `near` in the order. */
  private placeAt(machine: number, time: number, near: number): number {
    const { order, position, machinePredecessor, machineSuccessor, option } = this.graph;
    const { start, end } = this.times;
    let at = position[near];
    while (this.graph.machine[order[at]] !== machine) at--;
    let after = order[at];
    while (after < option.length && start[after] + end[after] > 2 * time) after = machinePredecessor[after];
    for (
      let next = machineSuccessor[after];
      next !== this.network.none && start[next] + end[next] <= 2 * time;
      next = machineSuccessor[next]
    )
      after = next;
    return after;
  }
}
const PB = 0.7,
  PF = 0.8,
  SWP = 0.4;
