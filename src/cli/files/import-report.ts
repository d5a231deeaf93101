import { printable, type TableReading } from '../../formats';
import { counted, listed, type ImportSummary } from '../../shop';

const MOST_NAMED = 10;

/** Each table, and under it each column with what it was taken for. */
export function describeTables(tables: readonly TableReading[]): string[] {
  return tables.flatMap(({ file, sheet, kind, rowCount, columns }) => {
    const width = Math.max(0, ...columns.map(({ header }) => header.length)) + 2;
    const name = sheet === null ? file : `${file}, sheet "${sheet}"`;
    const size = counted(rowCount, kind === 'JSON' || kind === 'BENCHMARK' ? 'job' : 'row');
    return [
      `${name}: ${kind === null ? 'not recognised' : inWords(kind)}, ${size}`,
      ...columns.map(({ header, field, unit, examples }) => {
        const meaning = field === null ? '(not used)' : inWords(field) + (unit === null ? '' : `, in ${inWords(unit)}`);
        return `  ${header.padEnd(width)}${meaning.padEnd(28)}${examples.slice(0, 3).join('; ')}`.trimEnd();
      }),
      '',
    ].map(printable);
  });
}

export function describeChanges(summary: ImportSummary): string[] {
  const {
    addedMachines,
    changedMachines,
    addedJobs,
    changedJobs,
    unchangedJobs,
    missingJobs,
    cancelledJobs,
    reportCount,
  } = summary;
  const lists: [string, readonly string[]][] = [
    ['New machines', addedMachines],
    ['Changed machines', changedMachines],
    ['New jobs', addedJobs],
    ['Changed jobs', changedJobs.map(({ jobId, fields }) => `${jobId} (${fields.join(', ')})`)],
    cancelledJobs.length > 0 ? ['Cancelled jobs', cancelledJobs] : ['Missing jobs', missingJobs],
  ];
  const counts: [string, number][] = [
    ['Unchanged jobs', unchangedJobs.length],
    ['Past reports', reportCount],
  ];
  return [
    ...lists
      .filter(([, ids]) => ids.length > 0)
      .map(([name, ids]) => printable(`${name.padEnd(18)}${ids.length}: ${listed(ids, MOST_NAMED)}`)),
    ...counts.filter(([, count]) => count > 0).map(([name, count]) => name.padEnd(18) + count),
  ];
}

function inWords(name: string): string {
  return name.toLowerCase().replaceAll('_', '-');
}
