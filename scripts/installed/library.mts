// Must compile against the installed package alone, with none of its development dependencies.
import { readProblem, solve, startServer, type RunningServer, type SolveResult } from 'beamshop';

export const result: SolveResult = await solve(await readProblem(['three-jobs.txt']));
export const server: RunningServer = await startServer({ port: 0, limits: { pageSize: 50 } });

// @ts-expect-error The options are typed, and have not decayed to `any`.
await startServer({ limits: { noSuchLimit: 1 } });
