import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster } from './cluster';
import { EmbeddedPostgresError } from './error';
import { findProcess } from './processes';

const POLL_MS = 20;
const STOP_TIMEOUT_MS = 60_000;
const MAX_LOG_BYTES = 5_000_000;

/** One run of Postgres's main process. */
export interface Postmaster {
  readonly pid: number;
  /** Resolves when the process ends, asked to or not. */
  readonly ended: Promise<void>;
  stop(): Promise<void>;
}

/** Resolves when Postgres takes connections, after any crash recovery. The caller holds the folder's claim. */
export async function startPostmaster(cluster: Cluster, settings: Record<string, string>): Promise<Postmaster> {
  await stopLeftover(cluster);
  const { logFile } = cluster.folder;
  if (!existsSync(logFile) || statSync(logFile).size > MAX_LOG_BYTES) cluster.folder.write(logFile, '');
  const logStart = statSync(logFile).size;
  const log = openSync(logFile, 'a');
  const flags = Object.entries({ ...settings, cluster_name: nameOf(cluster) }).map(
    ([key, value]) => `--${key}=${value}`,
  );
  // Detached, so that Ctrl-C reaches Beamshop alone, which stops Postgres once its requests are answered.
  const child = spawn(cluster.binaries.program('postgres'), flags, {
    ...cluster.spawnOptions(),
    detached: true,
    stdio: ['ignore', log, log],
  });
  closeSync(log);

  let failure: string | undefined;
  const guard = stopWithThisProcess(child);
  const ended = new Promise<void>((resolve) => {
    const end = (cause: string): void => {
      failure = cause;
      guard?.kill('SIGKILL');
      resolve();
    };
    child.once('error', (error) => end(error.message));
    child.once('exit', () => end(''));
  });

  while (failure === undefined) {
    const { pid, ready } = readPidFile(cluster);
    if (pid === child.pid && ready) {
      return { pid, ended, stop: () => (failure === undefined ? shutDown(cluster, pid).then(() => ended) : ended) };
    }
    await sleep(POLL_MS);
  }
  const said = failure || readFileSync(logFile).subarray(logStart).toString().trim();
  throw new EmbeddedPostgresError(`The embedded Postgres in ${cluster.folder.path} did not start:\n${said}`);
}

/** A shell waits on a pipe from this process. The pipe closes however this process ends, `kill -9` included. */
function stopWithThisProcess({ pid }: ChildProcess): ChildProcess | null {
  if (pid === undefined || process.platform === 'win32') return null;
  return spawn('/bin/sh', ['-c', 'read -r _; kill -INT "$0"', String(pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  }).on('error', () => {
    // Without the shell, a Postgres that is left over is stopped by the next start.
  });
}

/** The process id on file may by now be another program's, and is then left alone. */
async function stopLeftover(cluster: Cluster): Promise<void> {
  const { pid } = readPidFile(cluster);
  const running = findProcess(pid);
  if (process.platform === 'win32') {
    if (running) await shutDown(cluster, pid);
    return;
  }
  if (running?.commandLine.includes(nameOf(cluster))) await shutDown(cluster, pid);
  rmSync(pidFileOf(cluster), { force: true });
}

/** Postgres's fast shutdown: open transactions are rolled back, and the next start needs no recovery. */
async function shutDown(cluster: Cluster, pid: number): Promise<void> {
  if (process.platform === 'win32') {
    const program = cluster.binaries.program('pg_ctl');
    return new Promise((resolve) =>
      execFile(program, ['stop', '--mode=fast'], cluster.spawnOptions(), () => resolve()),
    );
  }
  try {
    process.kill(pid, 'SIGINT');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
  for (const deadline = Date.now() + STOP_TIMEOUT_MS; findProcess(pid); await sleep(POLL_MS)) {
    if (Date.now() > deadline) {
      throw new EmbeddedPostgresError(`Postgres (process ${pid}) does not stop. See ${cluster.folder.logFile}.`);
    }
  }
}

function readPidFile(cluster: Cluster): { pid: number; ready: boolean } {
  try {
    const lines = readFileSync(pidFileOf(cluster), 'utf8').split('\n');
    return { pid: Number(lines[0]), ready: lines.at(7)?.trim() === 'ready' };
  } catch {
    return { pid: 0, ready: false };
  }
}

function pidFileOf(cluster: Cluster): string {
  return join(cluster.folder.cluster, 'postmaster.pid');
}

function nameOf(cluster: Cluster): string {
  return `beamshop(${cluster.folder.id})`;
}
