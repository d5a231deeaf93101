import { printTable } from '../table';
import { type Contest, mean, THREADS } from './contest';
import { loadCpSat } from './cp-sat';
import { CLASSIC, numbered, QUICK_CLASSIC, readBestKnown, readInstance } from './instances';

interface InstanceSet {
  readonly key: string;
  readonly title: string;
  readonly seconds: number;
  readonly targetPercent: number;
  readonly all: readonly string[];
  readonly quick: readonly string[];
}

const TAILLARD = numbered('ta', 1, 80);

// prettier-ignore
export const MAKESPAN_SETS: readonly InstanceSet[] = [
  { key: 'classic', title: 'la, ft, abz, orb', seconds: 1, targetPercent: 0.25, all: CLASSIC, quick: QUICK_CLASSIC },
  { key: 'taillard-1s', title: 'Taillard', seconds: 1, targetPercent: 1.5, all: TAILLARD, quick: numbered('ta', 5, 75, 10) },
  { key: 'taillard-10s', title: 'Taillard', seconds: 10, targetPercent: 0.8, all: TAILLARD, quick: ['ta25', 'ta65'] },
  { key: 'brandimarte', title: 'Brandimarte', seconds: 1, targetPercent: 1.5, all: numbered('mk', 1, 10), quick: numbered('mk', 2, 10, 2) },
  { key: 'bel', title: 'bel', seconds: 2, targetPercent: 0.1, all: numbered('bel', 0, 4), quick: ['bel00'] },
];

export async function makespanGaps(
  contest: Contest,
  data: string,
  sets: readonly InstanceSet[],
  full: boolean,
): Promise<void> {
  const bestKnown = readBestKnown(data);
  const cpSat = await loadCpSat();
  const rows = [];
  for (const { title, seconds, targetPercent, all, quick } of sets) {
    const gaps: Record<string, number[]> = { search: [], beam: [], cpSat: [], cp: [], cp600: [] };
    for (const name of full ? all : quick) {
      const problem = readInstance(data, name);
      const known = bestKnown.get(name);
      const gap = (value: number): number => 100 * (value / known.best_known - 1);
      gaps.search.push(gap((await contest.search(problem, 'MAKESPAN', seconds * 1000)).value));
      gaps.beam.push(gap((await contest.beam(problem, 'MAKESPAN', seconds * 1000)).value));
      gaps.cpSat.push(gap(cpSat === null ? NaN : await cpSat(problem, seconds)));
      gaps.cp.push(gap(known[`cp_optimizer_${seconds}s`]));
      gaps.cp600.push(gap(known.cp_optimizer_600s));
    }
    const count = `${gaps.search.length} of ${all.length}`;
    rows.push([title, count, `${seconds} s`, `${targetPercent}%`, ...Object.values(gaps).map(meanGap)]);
  }
  const cpSatNote =
    cpSat === null
      ? 'CP-SAT was skipped: install or-tools-wasm@0.9.1 in any folder and name that in BENCH_OR_TOOLS.'
      : 'CP-SAT is the WebAssembly build or-tools-wasm 0.9.1 on one thread, in this run, with the same limit.';
  printTable(
    'Makespan',
    `Mean gap to the best known value, with one run each on ${THREADS} warm threads. Targets are for whole sets. ` +
      `Beam search alone has the same limit. ${cpSatNote} CP Optimizer's are published figures, on 4 faster cores.`,
    ['Set', 'Instances', 'Limit', 'Target', 'Beamshop', 'Beam search', 'CP-SAT', 'CP Optimizer', 'CP Optimizer, 600 s'],
    rows,
  );
}

/** A gap is NaN where there is no figure, and infinite where no schedule was found. */
function meanGap(gaps: number[]): string {
  const solved = gaps.filter(Number.isFinite);
  if (solved.length === 0) return gaps.includes(Infinity) ? 'no schedule' : '';
  const unsolved = gaps.length - solved.length;
  return `${mean(solved).toFixed(2)}%${unsolved > 0 ? ` (none for ${unsolved})` : ''}`;
}
