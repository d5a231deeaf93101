import { looksLikeBenchmark } from './benchmarks/instances';
import { readBenchmark } from './benchmarks/read-benchmark';
import { Draft } from './reading/draft';
import { Findings } from './reading/findings';
import type { Reading, ReadOptions, SourceFile, TableReading } from './reading/reading';
import { decodeText } from './text/decode';

/** Reads a set of files as one shop. What is wrong with them comes back in `problems`: it throws for no input. */
export function readFiles(files: readonly SourceFile[], options: ReadOptions = {}): Reading {
  const findings = new Findings();
  const draft = new Draft();
  const tables: TableReading[] = [];
  for (const file of files) {
    const text = decodeText(file, options.mapping?.encoding ?? null, findings);
    if (text === null) continue;
    if (!looksLikeBenchmark(text)) {
      findings.problem('UNREADABLE_FILE', { file: file.name }, 'This is not a benchmark file.');
      continue;
    }
    const rowCount = readBenchmark(file.name, text, options.mapping?.instance ?? null, draft, findings);
    tables.push({ file: file.name, sheet: null, kind: 'BENCHMARK', headerRow: null, rowCount, columns: [] });
  }
  const { problems, warnings } = findings;
  return {
    contents: draft.toContents(files.map(({ name }) => name)),
    heading: draft.heading,
    tables,
    problems,
    warnings,
  };
}
