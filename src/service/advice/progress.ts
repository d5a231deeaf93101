import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../../store/database';
import { isOutage } from '../../store/outage';
import type { Feed } from '../feeds/feed';
import { type Advice, UNFINISHED } from './advice';
import { type AdviceKey, requireAdvice } from './records';

/** Its worker may be in another process, and writes its progress no more often than this. */
const POLL_MS = 250;

/** The advice as it is, and again at each change, until it has ended. Rejects where there is no such advice. */
export async function followAdvice(database: Database, key: AdviceKey): Promise<Feed<Advice>> {
  const left = new AbortController();
  const changes = changesOf(database, await requireAdvice(database, key), left.signal);
  const feed: Feed<Advice> = {
    [Symbol.asyncIterator]: () => feed,
    next: () => changes.next(),
    return() {
      // A generator that waits does not hear its own `return`.
      left.abort();
      return changes.return();
    },
  };
  return feed;
}

async function* changesOf(database: Database, first: Advice, signal: AbortSignal): AsyncGenerator<Advice, void> {
  yield first;
  for (let shown = first; UNFINISHED.includes(shown.status);) {
    await sleep(POLL_MS, null, { signal, ref: false }).catch(() => {});
    if (signal.aborted) return;
    const latest = await requireAdvice(database, first).catch((error: unknown) => {
      if (isOutage(error)) return shown;
      throw error;
    });
    if (latest.status !== shown.status || latest.replicationsDone !== shown.replicationsDone) yield (shown = latest);
  }
}
