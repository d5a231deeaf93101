import { setTimeout as sleep } from 'node:timers/promises';
import type { Service } from '..';
import { isTimeZone, Refusal } from '../../shop';
import { Demo } from './demo';

const TICK_MS = 2000;

/** Gives the demo shop a week of history unless it has one, and then plays its floor and its order desk. */
export async function startDemo(
  service: Service,
  { awaitSearches }: { awaitSearches: boolean },
): Promise<{ close(): Promise<void> }> {
  const demo = new Demo(service, { awaitSearches, timeZone: localTimeZone() });
  await demo.makeHistory();
  await demo.open();

  const closing = new AbortController();
  const playing = (async () => {
    while (await sleep(TICK_MS, true, { signal: closing.signal }).catch(() => false)) {
      await demo.playPresent().catch((error: unknown) => {
        if (!(error instanceof Refusal)) service.logger.error({ err: error }, 'The demo failed to take a step.');
      });
    }
  })();
  return { close: () => (closing.abort(), playing) };
}

/** So that the shifts fall where the visitor expects them. */
function localTimeZone(): string {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  return timeZone && isTimeZone(timeZone) ? timeZone : 'UTC';
}
