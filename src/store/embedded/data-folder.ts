import {
  accessSync,
  chownSync,
  constants,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { EmbeddedPostgresError } from './error';

/** The layout of a data folder. All that it holds is closed to other users. */
export class DataFolder {
  readonly path: string;
  /** Tells this folder from a copy of it, which holds the same claims and the same process id of Postgres. */
  readonly id: string;
  readonly cluster: string;
  readonly claims: string;
  readonly passwordFile: string;
  readonly logFile: string;

  constructor(path: string) {
    try {
      mkdirSync(path, { recursive: true, mode: 0o700 });
      accessSync(path, constants.R_OK | constants.W_OK | constants.X_OK);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const cause = code === 'EEXIST' ? 'it is a file' : message;
      throw new EmbeddedPostgresError(
        `Cannot keep data in ${resolve(path)}: ${cause}. Name another folder with --data.`,
      );
    }
    this.path = realpathSync(path);
    const { dev, ino } = statSync(this.path, { bigint: true });
    this.id = `${dev}-${ino}`;
    this.cluster = join(this.path, 'postgres');
    this.claims = join(this.path, 'claims');
    this.passwordFile = join(this.path, 'postgres.password');
    this.logFile = join(this.path, 'postgres.log');
    if (mkdirSync(this.claims, { recursive: true, mode: 0o700 })) this.giveToOwner(this.claims);
  }

  /** Writes a file that only the folder's owner can read. A reader sees all of it or none. */
  write(file: string, text: string): void {
    const draft = `${file}.draft`;
    writeFileSync(draft, text, { mode: 0o600, flush: true });
    this.giveToOwner(draft);
    renameSync(draft, file);
  }

  /** A command run through sudo must leave nothing behind that the folder's owner cannot open. */
  private giveToOwner(path: string): void {
    const { uid, gid } = statSync(this.path);
    if (process.getuid?.() === 0) chownSync(path, uid, gid);
  }
}

export function holdsDatabase(path: string): boolean {
  return existsSync(join(path, 'postgres'));
}
