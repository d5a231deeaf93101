import { createHash, randomBytes } from 'node:crypto';
import { Refusal } from '../../shop';
import { insertKey, markRevoked, readKeys, type StoredKey } from '../../store/api-keys';
import type { Sql } from '../../store/database';
import type { Role } from './caller';

/** Tells a key from a token, and lets a secret scanner find one that has leaked. */
export const KEY_PREFIX = 'bsk_';

const NAME = /^[\p{L}\p{N}][\p{L}\p{N}._-]{0,63}$/u;

export interface NewKey {
  readonly name: string;
  readonly role: Role;
  /** Null for every shop. */
  readonly shops: readonly string[] | null;
}

export type KeyListing = Omit<StoredKey, 'hash'>;

export class ApiKeys {
  constructor(private readonly sql: Sql) {}

  /** The secret is not kept, and cannot be shown again. */
  async create({ name, role, shops }: NewKey): Promise<{ secret: string }> {
    if (!NAME.test(name)) {
      const message = `${JSON.stringify(name)} cannot name a key. Use up to 64 letters, digits, dots and dashes, as "erp-gateway".`;
      throw Refusal.because('BAD_USER_INPUT', message);
    }
    const secret = KEY_PREFIX + randomBytes(32).toString('hex');
    const key = { name, hash: hashOf(secret), role, shops, createdAt: new Date(), revokedAt: null };
    if (await insertKey(this.sql, key)) return { secret };
    const message = `There is or was a key named "${name}". Events name their key, so a name is not used twice.`;
    throw Refusal.because('BAD_USER_INPUT', message);
  }

  async list(): Promise<KeyListing[]> {
    return (await readKeys(this.sql)).map(({ hash, ...listing }) => listing);
  }

  async revoke(name: string): Promise<void> {
    if (await markRevoked(this.sql, name)) return;
    // Someone in a hurry may give the secret for the name, and it must not be printed.
    const given = name.startsWith(KEY_PREFIX)
      ? 'by that name. Give its name, not its secret'
      : `named ${JSON.stringify(name)}`;
    throw Refusal.because('NOT_FOUND', `There is no key ${given}. "beamshop keys list" shows the names.`);
  }
}

export function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}
