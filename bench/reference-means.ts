import { readFileSync } from 'node:fs';
import { STUDY_CONDITIONS } from '../src/simulation/experiments/conditions';
import { entrantFor, type Experiment } from '../src/simulation/experiments/experiment';
import type { Summary } from '../src/simulation/numbers/statistics';

export const REPLICATIONS = 100;

/** A mean from a separate implementation of the simulated shop, and the experiment that should meet it. */
export interface ReferenceMean {
  readonly cells: string[];
  readonly mean: number;
  readonly experiment: Experiment;
  /** By how many standard errors of the difference a result lies above it. */
  distanceOf(result: Summary): number;
}

export function readReferenceMeans(file: string): ReferenceMean[] {
  const [, ...lines] = readFileSync(file, 'utf8').trim().split(/\r?\n/);
  return lines.map((line) => {
    const [jobs, machines, objectiveName, efficiency, policy, ...figures] = line.split(',');
    const [mean, deviation, count] = figures.map(Number);
    const objective = objectiveName === 'makespan' ? 'MAKESPAN' : 'MEAN_TARDINESS';
    const shop = { jobs: Number(jobs), machines: Number(machines), load: 'uniform' } as const;
    const conditions = { ...STUDY_CONDITIONS, shop, efficiency: Number(efficiency) };
    const entrants = [entrantFor(policy, objective)];
    return {
      cells: [`${jobs}x${machines}`, objectiveName, efficiency, policy],
      mean,
      experiment: { topic: 'Policies', conditions, objective, entrants, replications: REPLICATIONS, seed: 1 },
      distanceOf: (result) =>
        (result.mean - mean) / Math.sqrt(result.standardDeviation ** 2 / REPLICATIONS + deviation ** 2 / count),
    };
  });
}
