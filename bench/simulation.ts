import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { runExperiments } from '../src/service/simulation/experiments';
import { STUDY_CONDITIONS } from '../src/simulation/experiments/conditions';
import { entrantFor, type Experiment } from '../src/simulation/experiments/experiment';
import { STUDY_OBJECTIVES } from '../src/simulation/experiments/study';
import { meanOf } from '../src/simulation/numbers/statistics';
import { testForecasts } from './calibration';
import type { BenchOptions } from './options';
import { readReferenceMeans, REPLICATIONS } from './reference-means';
import { printTable } from './table';

export async function run({ data, full }: BenchOptions): Promise<void> {
  await largestShop();
  if (!full) return;
  await calibration();
  const file = join(data ?? '', '../expected/simulation.csv');
  if (data !== null && existsSync(file)) await referenceMeans(file);
}

async function largestShop(): Promise<void> {
  const conditions = { ...STUDY_CONDITIONS, shop: { jobs: 24, machines: 12, load: 'uniform' } as const };
  const rows = [];
  for (const objective of STUDY_OBJECTIVES) {
    const entrants = [entrantFor('continuous', objective)];
    const experiment: Experiment = { topic: 'Policies', conditions, objective, entrants, replications: 10, seed: 1 };
    for (const threads of new Set([1, availableParallelism()])) {
      const begun = performance.now();
      const [{ results }] = await runExperiments([experiment], { threads });
      rows.push([objective, threads, results[0].searches.toFixed(1), ((performance.now() - begun) / 1000).toFixed(1)]);
    }
  }
  printTable(
    'Simulation',
    '10 replications of the 24x12 shop under the continuous policy at an efficiency of 0.9, the start of the threads included.',
    ['Objective', 'Threads', 'Searches per replication', 'Time (s)'],
    rows,
  );
}

async function calibration(): Promise<void> {
  const verdicts = await testForecasts(300, 100);
  const edges = [0, 0.1, 0.3, 0.5, 0.7, 0.9, 1];
  const percent = (values: number[]): string => `${(100 * meanOf(values)).toFixed(1)}%`;
  printTable(
    'Chances of being on time',
    '300 random 9x6 shops under the dispatch policy. Each forecast has 100 runs, and fits to 30 past failures of each machine.',
    ['Chance given', 'Jobs', 'Mean chance', 'Were on time'],
    edges.slice(1).map((high, index) => {
      const own = verdicts.filter(({ chance }) => chance >= edges[index] && (chance < high || high === 1));
      const onTime = own.map(({ wasOnTime }) => Number(wasOnTime));
      return [
        `${100 * edges[index]}-${100 * high}%`,
        own.length,
        percent(own.map(({ chance }) => chance)),
        percent(onTime),
      ];
    }),
  );
}

async function referenceMeans(file: string): Promise<void> {
  const references = readReferenceMeans(file);
  const found = await runExperiments(
    references.map(({ experiment }) => experiment),
    { threads: availableParallelism() },
  );
  printTable(
    'Simulated means against a separate implementation',
    `${REPLICATIONS} replications with seed 1, in minutes. The distance is in standard errors of the difference.`,
    ['Shop', 'Objective', 'Efficiency', 'Policy', 'Reference', 'Beamshop', 'Distance'],
    references.map((reference, index) => {
      const [result] = found[index].results;
      return [...reference.cells, reference.mean, result.mean.toFixed(1), reference.distanceOf(result).toFixed(2)];
    }),
  );
}
