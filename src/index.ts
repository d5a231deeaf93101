import type { RunningServer, ServerOptions } from './cli/server/options';

export type { RunningServer, ServerOptions };
export { readProblem, solve } from './service/solve';
export type { ReadProblemOptions, ShopProblem, SolvedOperation, SolveOptions, SolveResult } from './service/solve';
export type { Mapping, SourceFile } from './formats';
export type { InputProblem, Refusal } from './shop';

/** Starts what `beamshop serve` starts, and resolves when it takes requests. It handles no signals: call `close`. */
export async function startServer(options: ServerOptions = {}): Promise<RunningServer> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a program that only solves should load no server
  const server = require('./cli/server/start-server') as typeof import('./cli/server/start-server');
  const started = await server.startServer(options);
  return { url: started.url, close: () => started.close() };
}
