import { dispatch, type Objective, RULES, valueOf } from '../../src/solver';
import { asRealShop } from '../real-shop';
import { printTable } from '../table';
import { type Contest, mean, THREADS } from './contest';
import { CLASSIC, QUICK_CLASSIC, readInstance } from './instances';

const LIMIT_MS = 1000;

export async function classicTardiness(contest: Contest, data: string, full: boolean): Promise<void> {
  const searched: number[] = [];
  const beam: number[] = [];
  for (const name of full ? CLASSIC : QUICK_CLASSIC) {
    const problem = readInstance(data, name);
    searched.push((await contest.search(problem, 'MEAN_TARDINESS', LIMIT_MS)).value);
    beam.push((await contest.beam(problem, 'MEAN_TARDINESS', LIMIT_MS)).value);
  }
  printTable(
    'Mean tardiness',
    `la, ft, abz and orb with jobs due at 1.5 x their work, 1 s on ${THREADS} threads. The target is for all of them.`,
    ['Instances', 'Target', 'Beamshop', 'Beam search'],
    [[`${searched.length} of ${CLASSIC.length}`, 138, mean(searched).toFixed(1), mean(beam).toFixed(1)]],
  );
}

export async function realShops(contest: Contest, data: string, full: boolean): Promise<void> {
  const names = full ? ['ta01', 'ta21', 'ta41', 'ta61', 'ta71', 'bel01', 'bel00', 'bel04'] : ['ta21', 'ta71', 'bel00'];
  const objectives: Objective[] = full ? ['MEAN_TARDINESS', 'MEAN_FLOW_TIME', 'MAKESPAN'] : ['MEAN_TARDINESS'];
  const rows = [];
  for (const objective of objectives) {
    for (const name of names) {
      const problem = asRealShop(readInstance(data, name), 1);
      const byRule = RULES.map((rule) => valueOf(problem, dispatch(problem, rule), objective).objective);
      const rule = Math.min(...byRule);
      const { value } = await contest.search(problem, objective, LIMIT_MS);
      const { value: beam } = await contest.beam(problem, objective, LIMIT_MS);
      const hours = (seconds: number): string => (seconds / 3600).toFixed(1);
      const gainOver = (other: number): string => `${other > 0 ? (100 * (1 - value / other)).toFixed(1) : 0}%`;
      const operations = problem.jobs.reduce((count, job) => count + job.operations.length, 0);
      const bestRule = `${hours(rule)} (${RULES[byRule.indexOf(rule)]})`;
      rows.push([objective, name, operations, bestRule, hours(beam), hours(value), gainOver(rule), gainOver(beam)]);
    }
  }
  printTable(
    'Real shops',
    'Public instances with seeded due dates, weights, shifts, changeovers, waits and alternative machines. ' +
      `Hours, after 1 s on ${THREADS} threads. Beam search alone has the same limit.`,
    ['Objective', 'Shop', 'Operations', 'Best rule', 'Beam search', 'Beamshop', 'Gain on rule', 'Gain on beam'],
    rows,
  );
}
