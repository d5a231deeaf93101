// A family of dispatching rules, after Morton's bottleneck dynamics: an operation comes first if much weight hangs
// on it, its job needs little more of the busy machines, it has little slack, and it loses its machine little time.

import type { Charges } from '../charges';
import type { Network } from '../network';

export interface RuleSettings {
  /** The powers with which the job's weight, the operation's length and the job's work left count. */
  readonly weightPower: number;
  readonly lengthPower: number;
  readonly workLeftPower: number;
  /** Work is priced by its machine's load to this power. */
  readonly loadPower: number;
  /** How long an operation is expected to take, queueing included, per unit of its length. */
  readonly leadFactor: number;
  /** What an operation's priority falls by for a mean operation's length of each of these. */
  readonly slackRate: number;
  readonly idleRate: number;
  readonly changeoverRate: number;
  readonly slowMachineRate: number;
}

/** Work with no due date goes last. */
const LEAST_WEIGHT = 1e-3;
/** The work before a pin goes first, once its slack is gone. */
const PIN_WEIGHT = 1e3;

export class PriorityRule {
  /** A node's priority when it has no slack and loses no time. */
  readonly urgency: Float64Array;
  /** When a node's slack runs out. */
  readonly latestStart: Float64Array;
  /** The length of an operation's quickest option. */
  readonly leastLength: Float64Array;
  /** Of an operation, in elapsed time. */
  readonly meanLength: number;

  private readonly network: Network;
  /** Of each machine, as a share of the greatest. */
  private readonly load: Float64Array;
  private readonly weight: Float64Array;
  private readonly workLeft: Float64Array;
  /** Every node after its successors. */
  private readonly backwards: Int32Array;

  constructor(private readonly charges: Charges) {
    const { graph, hours } = charges.times;
    const { nodeCount, operations, firstOption, optionMachine, optionLength, machineStart } = graph.network;
    this.network = graph.network;
    this.backwards = graph.order.toReversed();
    this.urgency = new Float64Array(nodeCount);
    this.latestStart = new Float64Array(nodeCount).fill(Infinity);
    this.weight = new Float64Array(nodeCount);
    this.workLeft = new Float64Array(nodeCount);
    this.leastLength = graph.network.model.length;

    const load = new Float64Array(machineStart.length);
    operations.forEach(({ options }, operation) => {
      for (let option = firstOption[operation]; option < firstOption[operation + 1]; option++) {
        const machine = optionMachine[option];
        load[machine] += (optionLength[option] * hours.stretch[machine]) / options.length;
      }
    });
    const greatest = load.reduce((a, b) => Math.max(a, b), 1);
    this.load = load.map((busy) => busy / greatest);
    this.meanLength = charges.times.meanLength;
  }

  /** Works out `urgency` and `latestStart`. Each job's bias is added to the urgency of its operations. */
  set(settings: RuleSettings, bias: Float64Array): void {
    const { network, charges, urgency, latestStart, weight, workLeft, leastLength } = this;
    const { jobSuccessor, secondSuccessor, fixedLength, firstOption, optionMachine, job } = network;
    const { stretch } = charges.times.hours;
    const price = this.load.map((load) => load ** settings.loadPower);
    const meanRate = charges.meanLateRate;
    const floor = this.meanLength / 100;
    // With the makespan, slack never runs out, so the longest way to go comes first.
    const offset = charges.objective === 'MAKESPAN' ? this.meanLength * leastLength.length * settings.leadFactor : 0;
    const lastDue = charges.due.reduce((a, b) => Math.max(a, b));

    for (const node of this.backwards) {
      const first = jobSuccessor[node];
      const second = secondSuccessor[node];
      const due = charges.lateRate[node] > 0 ? charges.due[node] + offset : lastDue + offset;
      const latestEnd = Math.min(due, latestStart[first], latestStart[second]);
      weight[node] = charges.lateRate[node] / meanRate + Math.max(weight[first], weight[second]);
      workLeft[node] = Math.max(workLeft[first], workLeft[second]);
      if (node >= leastLength.length) {
        latestStart[node] = latestEnd - fixedLength[node];
        continue;
      }

      const machine = optionMachine[firstOption[node]];
      const length = leastLength[node] * stretch[machine];
      latestStart[node] = latestEnd - length * settings.leadFactor;
      workLeft[node] += length * price[machine];
      if (charges.pinnedAt[node] >= 0) {
        latestStart[node] = charges.pinnedAt[node];
        weight[node] = PIN_WEIGHT;
      }
      urgency[node] =
        bias[job[node]] +
        settings.weightPower * Math.log(weight[node] + LEAST_WEIGHT) -
        settings.lengthPower * Math.log(length + floor) -
        settings.workLeftPower * Math.log(workLeft[node] + floor * 1e-3);
    }
  }
}
