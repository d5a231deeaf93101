import type { StoredKey } from '../../store/api-keys';
import { hashOf } from './api-keys';
import { isRole } from './caller';
import { AccessError, type Session, type SignInOptions } from './session';

const POLL_MS = 1000;

/** A list older than this may hide a revocation, so it lets nobody in. */
const TRUSTED_MS = 5000;

const REVOKED = 'The API key has been revoked.';

interface Watcher {
  /** Null for a local session, which ends when the first key is made. */
  readonly hash: string | null;
  readonly listener: (reason: string) => void;
}

/** Every API key, in memory and read again each second, so that a request costs no query. */
export class KeyRing {
  private keys = new Map<string, StoredKey>();
  private readAtMs = 0;
  private reading: Promise<void> | null = null;
  private readonly watchers = new Set<Watcher>();
  private timer?: NodeJS.Timeout;

  private constructor(private readonly load: () => Promise<StoredKey[]>) {}

  static async open(load: () => Promise<StoredKey[]>): Promise<KeyRing> {
    const ring = new KeyRing(load);
    await ring.read();
    // A failed read is dealt with where it matters: by the next request that finds the list too old.
    ring.timer = setInterval(() => void ring.read().catch(() => {}), POLL_MS).unref();
    return ring;
  }

  /** Revoked keys count, so that revoking the last key does not throw the server open. */
  get isEmpty(): boolean {
    return this.keys.size === 0;
  }

  async authenticate(secret: string, { throughOutage = false }: SignInOptions = {}): Promise<Session> {
    const hash = hashOf(secret);
    const isTrusted = throughOutage || performance.now() - this.readAtMs <= TRUSTED_MS;
    if (!this.keys.has(hash) || !isTrusted) await this.readAfresh();
    const key = this.keys.get(hash);
    if (!key || !isRole(key.role)) throw new AccessError('UNAUTHENTICATED', 'That is not an API key of this server.');
    if (key.revokedAt) throw new AccessError('UNAUTHENTICATED', REVOKED);

    const caller = { actor: `key:${key.name}`, role: key.role, shops: key.shops };
    return { caller, rateKey: caller.actor, onEnd: (listener) => this.watch({ hash, listener }) };
  }

  onFirstKey(listener: (reason: string) => void): () => void {
    return this.watch({ hash: null, listener });
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.reading?.catch(() => {});
  }

  private watch(watcher: Watcher): () => void {
    this.watchers.add(watcher);
    return () => void this.watchers.delete(watcher);
  }

  /** A read that is under way may have begun before the key was made. However many ask, one query runs at a time. */
  private async readAfresh(): Promise<void> {
    try {
      await this.reading;
      await this.read();
    } catch {
      throw new AccessError('UNAVAILABLE', 'The database cannot be reached to check the key. Try again shortly.');
    }
  }

  private read(): Promise<void> {
    this.reading ??= this.load()
      .then((keys) => {
        this.keys = new Map(keys.map((key) => [key.hash, key]));
        this.readAtMs = performance.now();
        this.endSessions();
      })
      .finally(() => (this.reading = null));
    return this.reading;
  }

  private endSessions(): void {
    for (const watcher of this.watchers) {
      const { hash, listener } = watcher;
      const holds = hash === null ? this.isEmpty : this.keys.get(hash)?.revokedAt === null;
      if (holds) continue;
      this.watchers.delete(watcher);
      listener(hash === null ? 'This server now needs a key.' : REVOKED);
    }
  }
}
