import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { BUILD_STAMP, isStamped, ROOT, sourceDigest } from '../../scripts/freshness.mjs';

export interface CliOptions {
  readonly cwd?: string;
  readonly env?: Record<string, string>;
}

export interface CliResult {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface RunningCli {
  readonly child: ChildProcessWithoutNullStreams;
  readonly ended: Promise<CliResult>;
  /** Resolves with the first match in what it has printed, and rejects if it ends without one. */
  printed(stream: 'stdout' | 'stderr', pattern: RegExp): Promise<string>;
}

/** Runs `beamshop` to its end. */
export function runCli(args: string[], options: CliOptions = {}): Promise<CliResult> {
  return startCli(args, options).ended;
}

/** Starts `beamshop` with none of the caller's own settings, so that no test can reach a developer's database. */
export function startCli(args: string[], { cwd = ROOT, env }: CliOptions = {}): RunningCli {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(BEAMSHOP_|DATABASE_URL$|PORT$)/.test(name));
  const child = spawn(process.execPath, [...entryArguments(), ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), SWC_NODE_PROJECT: join(ROOT, 'tsconfig.json'), ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    // The stream itself stays binary, for a test that pipes it on.
    const decoder = new StringDecoder();
    child[stream].on('data', (bytes) => (output[stream] += decoder.write(bytes)));
  }
  const ended = new Promise<CliResult>((resolve) => child.on('close', (status) => resolve({ status, ...output })));

  const printed: RunningCli['printed'] = (stream, pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(output[stream]);
        if (!match) return;
        child[stream].off('data', look);
        resolve(match[0]);
      };
      child[stream].on('data', look);
      look();
      void ended.then(({ status }) => reject(new Error(`beamshop ${args[0]} ended with ${status}:\n${output.stderr}`)));
    });
  return { child, ended, printed };
}

let entry: string[] | undefined;

/** The build starts several times faster than the source, but must not stand in for newer source. */
function entryArguments(): string[] {
  const built = join(ROOT, 'dist', 'cli', 'main.js');
  entry ??= isStamped(BUILD_STAMP, sourceDigest())
    ? [built]
    : ['-r', require.resolve('@swc-node/register'), join(ROOT, 'src', 'cli', 'main.ts')];
  return entry;
}
