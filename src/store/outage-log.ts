import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';

const QUIET_MS = 60_000;

/**
 * Callers only hear UNAVAILABLE. This tells the operator why, be it a full disk, a standby or a changed password.
 * Everything runs into an outage at once, so each reason is logged once a minute.
 */
export function outageLog(logger: Logger): (error: Error) => void {
  const logged = new LRUCache<string, true>({ max: 20, ttl: QUIET_MS });
  return ({ message, code }: NodeJS.ErrnoException) => {
    const reason = message.trim() || (code ?? '');
    if (logged.has(reason)) return;
    logged.set(reason, true);
    logger.warn({ reason }, 'The database cannot be used.');
  };
}
