import { compareValues, type Objective, type Problem, type Value, valueOf } from '../../../src/solver';
import { Model } from '../../../src/solver/model';
import { Slot } from '../../../src/solver/slot';

/** The best value of any schedule with no idle time on purpose, by trying every order and every machine. */
export function optimumOf(problem: Problem, objective: Objective): Value {
  const model = new Model(problem);
  const slot = new Slot(model);
  const count = model.operationCount;
  const [start, end, setup] = [1, 2, 3].map(() => new Float64Array(count));
  const machine = new Int32Array(count);
  const machines = problem.machines.map(({ freeAt, family }) => ({ freeAt, family }));
  let best: Value | null = null;

  end.fill(Infinity);
  const extend = (placed: number) => {
    if (placed === count) {
      const value = valueOf(problem, { machine, start, end, setup }, objective);
      if (best === null || compareValues(value, best) < 0) best = value;
    }
    for (let option = 0; option < model.optionCount; option++) {
      const operation = model.optionOperation[option];
      const ready = model.readyAfter(operation, end);
      if (end[operation] < Infinity || ready === Infinity) continue;
      const index = (machine[operation] = model.optionMachine[option]);
      const before = machines[index];
      slot.time(option, Math.max(ready, before.freeAt), before.family);
      [start[operation], end[operation]] = [slot.start, slot.end];
      machines[index] = { freeAt: slot.end, family: slot.family };
      extend(placed + 1);
      [machines[index], end[operation]] = [before, Infinity];
    }
  };
  extend(0);
  return best;
}
