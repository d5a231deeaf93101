import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

export interface RunningProcess {
  /** Tells it from an earlier process with the same id. Empty on Windows. */
  readonly started: string;
  /** Empty on Windows. */
  readonly commandLine: string;
}

/** Null where no process has this id, or where it has ended and only waits to be reaped. */
export function findProcess(pid: number): RunningProcess | null {
  if (!Number.isInteger(pid) || pid <= 0) return null;
  if (process.platform === 'linux') return findInProc(pid);
  if (process.platform === 'win32') return exists(pid) ? { started: '', commandLine: '' } : null;
  return findWithPs(pid);
}

function findInProc(pid: number): RunningProcess | null {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    // The command's name, in brackets, may hold spaces. After it come the state and, 19 fields on, the start time.
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    if (fields[0] === 'Z' || fields[0] === 'X') return null;
    const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
    return { started: `${boot}/${fields[19]}`, commandLine: readFileSync(`/proc/${pid}/cmdline`, 'utf8') };
  } catch {
    return null;
  }
}

function findWithPs(pid: number): RunningProcess | null {
  const column = (name: string): string =>
    spawnSync('/bin/ps', ['-ww', '-o', `${name}=`, '-p', String(pid)], {
      encoding: 'utf8',
      env: { LC_ALL: 'C', TZ: 'UTC' },
    }).stdout.trim();
  const state = column('state');
  return state === '' || state.startsWith('Z') ? null : { started: column('lstart'), commandLine: column('command') };
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
