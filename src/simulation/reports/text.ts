import { describeExperiment, titleOf } from '../experiments/describe';
import { LEGEND, type Report, type Table, tableOfClaims, tableOfResults, verdictOf } from './tables';

export function textReport({ experiments, findings }: Report): string {
  const results = experiments.map((result) => {
    // A file's name is the user's, and a control character in it would reach the terminal.
    const description = describeExperiment(result.experiment).replace(/\p{Control}/gu, ' ');
    return `${titleOf(result.experiment)}\n${description}\n\n${aligned(tableOfResults(result))}`;
  });
  const verdicts = (findings ?? []).map((finding) => `${verdictOf(finding)}\n\n${aligned(tableOfClaims(finding))}`);
  return `${[...results, LEGEND.replace('. Searches', '.\nSearches'), ...verdicts].join('\n\n')}\n`;
}

function aligned(table: Table): string {
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return table.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
