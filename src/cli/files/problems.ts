import { printable } from '../../formats';
import { describeProblem, Refusal, type InputProblem } from '../../shop';

export function printWarnings(warnings: readonly InputProblem[]): void {
  for (const warning of warnings) console.error(`warning: ${printable(describeProblem(warning))}`);
}

/** A refusal's message has only its first problem. A terminal has room for all. */
export async function listingProblems(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const lines = error.problems.map((problem) => printable(describeProblem(problem)));
    error.message = lines.length === 1 ? lines[0] : [`${lines.length} problems`, ...lines].join('\n  ');
    throw error;
  }
}
