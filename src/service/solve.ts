// The library's way to a schedule, with no database.
import { solveInMemory } from './solving/solve-in-memory';
import type { ShopProblem, SolveOptions, SolveResult } from './solving/types';

export { readProblem } from './solving/read-problem';
export type { ReadProblemOptions, ShopProblem, SolvedOperation, SolveOptions, SolveResult } from './solving/types';

/**
 * Schedules a shop, and checks the schedule for feasibility. AUTO searches on other threads; BEAM and DISPATCH run on
 * the calling one. Bad input rejects with an error that has a `code` and `problems`.
 */
export async function solve(problem: ShopProblem, options: SolveOptions = {}): Promise<SolveResult> {
  return (await solveInMemory(problem, options)).result;
}
