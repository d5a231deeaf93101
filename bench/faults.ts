import { EVERY_FAULT, runHarness } from '../test/faults/harness';
import type { BenchOptions } from './options';
import { printTable } from './table';

const RECOVERY_TARGET_MS = 10_000;

export async function run({ full }: BenchOptions): Promise<void> {
  const faults = Array.from({ length: full ? 6 : 3 }, () => EVERY_FAULT).flat();
  const rows = [];
  const findings: string[] = [];
  for (const seed of full ? [1, 2, 3, 4, 5] : [1]) {
    const report = await runHarness({ seed, faults });
    const slowestMs = Math.max(...report.recoveryMs);
    if (slowestMs > RECOVERY_TARGET_MS)
      report.findings.push(`A search was answered ${Math.round(slowestMs)} ms after recovery.`);
    findings.push(...report.findings.map((finding) => `Seed ${seed}: ${finding}`));
    const { acknowledged, events, retries, resumes } = report;
    rows.push([
      seed,
      faults.length,
      ...[acknowledged, events, retries, resumes].map((count) => count.toLocaleString('en')),
      (slowestMs / 1000).toFixed(1),
      report.findings.length,
    ]);
  }

  printTable(
    'Faults',
    `\`npm run bench -- faults${full ? ' --full' : ''}\`. Four writers and six subscribers use two servers and a worker, through these faults in a seeded order: ` +
      `${EVERY_FAULT.join(', ')}. A finding is an acknowledged report that is not in the log exactly once, a gap, a ` +
      'subscriber that missed or repeated an item, a search owed for over 10 s after recovery, a crash, a failed `verify`, or a log line that is not JSON or holds the password.',
    ['Seed', 'Faults', 'Reports', 'Events', 'Retries', 'Resumptions', 'Slowest search after recovery (s)', 'Findings'],
    rows,
  );
  if (findings.length > 0) throw new Error(findings.join('\n'));
}
