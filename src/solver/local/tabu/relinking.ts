import type { Random } from '../../random';
import type { Sequence } from '../graph';
import type { Network } from '../network';
import type { LongestPaths } from './longest-paths';

/**
 * A schedule on the way from one to another. Each operation is given a time between its times in the two, so what
 * both have in the same order stays so.
 */
export function blend(paths: LongestPaths, from: Sequence, to: Sequence, random: Random): Sequence {
  const { operations } = paths.graph.network;
  const share = 0.3 + 0.4 * random.next();
  const time = new Float64Array(operations.length);
  for (const [sequence, weight] of [
    [from, 1 - share],
    [to, share],
  ] as const) {
    paths.load(sequence);
    const { end, rest } = paths;
    // Midway between its earliest and its latest place, but for a constant.
    for (let operation = 0; operation < time.length; operation++)
      time[operation] += weight * (end[operation] - rest[operation]);
  }
  return {
    option: from.option.map((option, operation) => (random.next() < share ? to.option[operation] : option)),
    order: Int32Array.from(operations.keys()).sort((a, b) => time[a] - time[b]),
  };
}

/** How far operations are from their place on their machine in the other schedule, in all. */
export function distance(network: Network, a: Sequence, b: Sequence): number {
  const placeInB = placesOnMachines(network, b);
  return (
    placesOnMachines(network, a).reduce(
      (sum, place, operation) =>
        sum + (a.option[operation] === b.option[operation] ? Math.abs(place - placeInB[operation]) : 2),
      0,
    ) / 2
  );
}

function placesOnMachines(network: Network, { order, option }: Sequence): Int32Array {
  const places = new Int32Array(option.length);
  const counts = new Int32Array(network.machineStart.length);
  for (const node of order) if (node < places.length) places[node] = counts[network.optionMachine[option[node]]]++;
  return places;
}
