import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { EmbeddedPostgresError } from './error';

/** The user that Postgres runs as when Beamshop runs as root, which Postgres refuses to be. */
export interface Account {
  readonly uid: number;
  readonly gid: number;
}

/** Null unless this process is root. The first of `paths` that belongs to an ordinary user decides. */
export function accountFor(paths: readonly string[]): Account | null {
  if (process.getuid?.() !== 0) return null;
  const owned = paths
    .filter((path) => existsSync(path))
    .map((path) => statSync(path))
    .find(({ uid }) => uid !== 0);
  const account = owned ? { uid: owned.uid, gid: owned.gid } : (lookUp('postgres') ?? lookUp('nobody'));
  if (account) return account;
  throw new EmbeddedPostgresError(
    'Postgres does not run as root, and there is no user "postgres" or "nobody" to run it as. ' +
      'Start Beamshop as an ordinary user, or give it a database with --database-url.',
  );
}

/** Whether the account may run this file or enter this folder, through every folder above it. */
export function canReach(account: Account, path: string): boolean {
  return spawnSync('/bin/sh', ['-c', 'test -x "$0"', path], { ...account, cwd: '/' }).status === 0;
}

function lookUp(name: string): Account | null {
  const [uid, gid] = ['-u', '-g'].map((flag) => spawnSync('id', [flag, name], { encoding: 'utf8' }));
  return uid.status === 0 && gid.status === 0 ? { uid: Number(uid.stdout), gid: Number(gid.stdout) } : null;
}
