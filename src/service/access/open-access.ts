import { readKeys } from '../../store/api-keys';
import type { Sql } from '../../store/database';
import { hashOf, KEY_PREFIX } from './api-keys';
import type { Caller } from './caller';
import { KeyRing } from './key-ring';
import { AccessError, LOCAL_SESSION, type Access, type Session } from './session';
import { Tokens, type Provider } from './tokens';

const ADMIN: Caller = { actor: 'admin-key', role: 'admin', shops: null };
const ADMIN_SESSION: Session = { caller: ADMIN, rateKey: ADMIN.actor, onEnd: () => () => {} };

export interface AccessOptions {
  readonly database: Sql;
  /** A key for every shop that is not stored, and holds for as long as it is set. */
  readonly adminKey?: string;
  readonly provider?: Provider;
  readonly warn?: (message: string) => void;
}

export interface OpenedAccess extends Access {
  close(): Promise<void>;
}

export async function openAccess({
  database,
  adminKey,
  provider,
  warn = () => {},
}: AccessOptions): Promise<OpenedAccess> {
  const keys = await KeyRing.open(() => readKeys(database));
  const tokens = provider && new Tokens(provider, warn);
  // Hashes are compared, so the time that a comparison takes says nothing of the key.
  const adminHash = adminKey === undefined ? null : hashOf(adminKey);
  const isRequired = (): boolean => adminHash !== null || tokens !== undefined || !keys.isEmpty;

  return {
    get required() {
      return isRequired();
    },

    async authenticate(authorization, options) {
      const secret = /^Bearer +(\S+)$/i.exec(authorization?.trim() ?? '')?.[1];
      if (secret !== undefined && hashOf(secret) === adminHash) return ADMIN_SESSION;
      if (secret?.startsWith(KEY_PREFIX)) return keys.authenticate(secret, options);
      if (!isRequired()) return { ...LOCAL_SESSION, onEnd: (listener) => keys.onFirstKey(listener) };
      if (secret === undefined) {
        throw new AccessError(
          'UNAUTHENTICATED',
          'Sign in with an API key or a token, as "Authorization: Bearer <key>".',
        );
      }
      if (tokens && secret.split('.').length === 3) return tokens.authenticate(secret);
      throw new AccessError('UNAUTHENTICATED', `That is not an API key${tokens ? ' or a token' : ''} of this server.`);
    },

    close: () => keys.close(),
  };
}
