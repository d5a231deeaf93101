/** Prints a Markdown table under its title and a line that says how it was measured. */
export function printTable(title: string, method: string, header: string[], rows: (string | number)[][]): void {
  const line = (cells: (string | number)[]): string => `| ${cells.join(' | ')} |`;
  const table = [header, header.map(() => '---'), ...rows].map(line).join('\n');
  console.log(`\n### ${title}\n\n${method}\n\n${table}`);
}

/** The nearest-rank percentile, for a `share` from 0 to 1. */
export function percentile(samples: readonly number[], share: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return sorted[Math.max(0, Math.ceil(share * sorted.length) - 1)];
}
