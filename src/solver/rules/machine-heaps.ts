import type { Model } from '../model';

/** A binary heap of options for each machine, all in one array. The least key is on top, then the lowest option. */
export class MachineHeaps {
  readonly size: Int32Array;
  private readonly offset: Int32Array;
  private readonly options: Int32Array;
  private readonly keys: Float64Array;

  constructor(model: Model) {
    this.size = new Int32Array(model.machineCount);
    this.offset = new Int32Array(model.machineCount + 1);
    this.options = new Int32Array(model.optionCount);
    this.keys = new Float64Array(model.optionCount);
    for (const machine of model.optionMachine) this.offset[machine + 1]++;
    for (let machine = 0; machine < model.machineCount; machine++) this.offset[machine + 1] += this.offset[machine];
  }

  clear(): void {
    this.size.fill(0);
  }

  /** Index 0 is the top, and the rest are in no useful order. */
  at(machine: number, index: number): number {
    return this.options[this.offset[machine] + index];
  }

  /** Infinite for an empty heap. */
  topKey(machine: number): number {
    return this.size[machine] === 0 ? Infinity : this.keys[this.offset[machine]];
  }

  push(machine: number, option: number, key: number): void {
    this.rise(this.offset[machine], this.size[machine]++, option, key);
  }

  remove(machine: number, index = 0): number {
    const { options, keys } = this;
    const base = this.offset[machine];
    const removed = options[base + index];
    const size = --this.size[machine];
    if (index === size) return removed;
    // The hole sinks to a leaf, and the last entry rises from there.
    let hole = index;
    for (let child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && this.precedes(options[base + child + 1], keys[base + child + 1], base + child)) child++;
      options[base + hole] = options[base + child];
      keys[base + hole] = keys[base + child];
      hole = child;
    }
    this.rise(base, hole, options[base + size], keys[base + size]);
    return removed;
  }

  private rise(base: number, from: number, option: number, key: number): void {
    let hole = from;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (!this.precedes(option, key, base + parent)) break;
      this.options[base + hole] = this.options[base + parent];
      this.keys[base + hole] = this.keys[base + parent];
      hole = parent;
    }
    this.options[base + hole] = option;
    this.keys[base + hole] = key;
  }

  private precedes(option: number, key: number, entry: number): boolean {
    return key < this.keys[entry] || (key === this.keys[entry] && option < this.options[entry]);
  }
}
