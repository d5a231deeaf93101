import { startCli, type CliOptions, type CliResult, type RunningCli } from './cli';

export interface Served extends RunningCli {
  readonly url: string;
  /** Signals it, unless it has ended, and waits for its end. */
  stop(signal?: NodeJS.Signals): Promise<CliResult>;
}

/** `beamshop serve` in a process of its own, on a free port, once it is ready. */
export async function serve(args: string[], options?: CliOptions): Promise<Served> {
  const running = startCli(['serve', '--port', '0', ...args], options);
  return {
    ...running,
    url: await running.printed('stdout', /http:\S+/),
    stop: (signal = 'SIGTERM') => (running.child.kill(signal), running.ended),
  };
}
