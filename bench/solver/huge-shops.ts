import { dispatch, type Objective, type Problem, valueOf } from '../../src/solver';
import { optionsFor } from '../../test/support/search-options';
import { asRealShop } from '../real-shop';
import { printTable } from '../table';
import { type Contest, THREADS } from './contest';
import { randomShop } from './instances';

export async function hugeShops(contest: Contest): Promise<void> {
  const plain = randomShop(1200, 50);
  const shops: [string, Problem, Objective][] = [
    ['Plain', plain, 'MAKESPAN'],
    ['Real', asRealShop(plain, 1), 'MEAN_TARDINESS'],
  ];
  const rows = [];
  for (const [name, problem, objective] of shops) {
    const byRule = valueOf(problem, dispatch(problem, optionsFor(objective).rolloutRule), objective).objective;
    for (const limitMs of [1000, 4000]) {
      const { value, ms } = await contest.search(problem, objective, limitMs);
      const gain = `${(100 * (1 - value / byRule)).toFixed(1)}%`;
      rows.push([name, objective, limitMs, ms.toFixed(0), gain, (process.resourceUsage().maxRSS / 1024).toFixed(0)]);
    }
  }
  printTable(
    '60,000 operations',
    `1,200 random jobs on 50 machines, ${THREADS} threads. Memory is the peak of the whole benchmark process so far.`,
    ['Shop', 'Objective', 'Limit (ms)', 'Time (ms)', 'Gain on the rollout rule', 'Memory (MB)'],
    rows,
  );
}
