import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { DataFolder } from './data-folder';
import { findProcess } from './processes';

/** A process's word that it runs the Postgres of a data folder. It lapses when the process ends, however it ends. */
export interface Claim {
  readonly pid: number;
  readonly started: string;
  readonly folderId: string;
  /** Set once a server has Postgres running. A short command never sets it, as it may stop Postgres at any time. */
  readonly sharedPort?: number;
}

export interface HeldClaim {
  share(port: number): void;
  release(): void;
}

/**
 * Takes the folder, or returns the claim that is in the way. Each contender writes its own file before it reads
 * the others, so of two that come at once at least one sees the other, and no stale file is ever taken over.
 */
export function tryToClaim(folder: DataFolder): { held: HeldClaim } | { rival: Claim } {
  const file = join(folder.claims, `${randomUUID()}.json`);
  const claim: Claim = { pid: process.pid, started: findProcess(process.pid)?.started ?? '', folderId: folder.id };
  const release = (): void => rmSync(file, { force: true });
  folder.write(file, JSON.stringify(claim));

  const rivals = liveClaims(folder, file);
  if (rivals.length > 0) {
    release();
    return { rival: rivals.find((rival) => rival.sharedPort !== undefined) ?? rivals[0] };
  }
  return { held: { share: (sharedPort) => folder.write(file, JSON.stringify({ ...claim, sharedPort })), release } };
}

export function liveClaims(folder: DataFolder, except?: string): Claim[] {
  return readdirSync(folder.claims)
    .map((name) => join(folder.claims, name))
    .filter((file) => file !== except && file.endsWith('.json'))
    .flatMap((file) => readLiveClaim(folder, file) ?? []);
}

function readLiveClaim(folder: DataFolder, file: string): Claim | null {
  try {
    const claim = JSON.parse(readFileSync(file, 'utf8')) as Claim;
    if (claim.folderId === folder.id && findProcess(claim.pid)?.started === claim.started) return claim;
  } catch (error) {
    if (!(error instanceof SyntaxError) && (error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
  rmSync(file, { force: true });
  return null;
}
