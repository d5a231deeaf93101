import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { searchOptions, searchProblem, SYSTEM_ACTOR, type FinishedSearch } from '../../shop';
import type { SearchOptions } from '../../solver/search-types';
import { isOutage } from '../../store/outage';
import { handBack, leaseSearch, renewLease, searchLoad } from '../../store/queue/wake-ups';
import { isDecision, type DecisionEvent } from '../reading/decisions';
import type { ShopReading } from '../reading/shop-reading';
import { logFailure, repeat } from '../repeat';
import type { Service } from '../service';
import { fairTimeLimitMs } from './time-limit';

const RENEW_MS = 1000;
/** A search waits for a lull this long, so that a burst of reports makes one search, but only for so many tries. */
const LULL_MS = 50;
const MAX_LULLS = 5;

/** Answers the search that a shop is owed, unless another worker has it. `signal` hands it back unanswered. */
export async function answerSearch(service: Service, shopId: string, signal: AbortSignal): Promise<void> {
  const { database, logger } = service;
  const lease = randomUUID();
  if (!(await leaseSearch(database, shopId, lease))) return;

  const finished = new AbortController();
  const renewing = repeat('Renewing a lease', { pauseMs: RENEW_MS, signal: finished.signal, logger }, () =>
    renewLease(database, shopId, lease),
  );
  try {
    await searchShop(service, shopId, signal);
  } catch (error) {
    // A stop or a lost connection frees the search at once. After any other failure the lease runs out, which spaces the tries.
    if (!signal.aborted && !isOutage(error)) throw error;
    await handBack(database, shopId, lease);
  } finally {
    finished.abort();
    await renewing;
  }
}

async function searchShop(service: Service, shopId: string, signal: AbortSignal): Promise<void> {
  const fairLimitMs = fairTimeLimitMs(await searchLoad(service.database));
  const shop = await afterLull(service, shopId, signal);
  if (shop === null) return;

  const own = searchOptions(shop.state, null);
  const shrinks = fairLimitMs !== null && fairLimitMs < (own.timeLimitMs ?? Infinity);
  const search = await runSearch(service, shop, shrinks ? searchOptions(shop.state, fairLimitMs) : own, signal);
  const decision = await recordSearch(service, shopId, search).catch((error: unknown) => {
    if (isOutage(error) || 'failure' in search.result) throw error;
    logFailure(service.logger, 'Fitting the result of a search', error, shopId);
    return recordSearch(service, shopId, { ...search, result: failureOf(error) });
  });
  if (decision !== null) await observe(service, shop, decision);
}

/** The shop with all that has fallen due recorded, or null where it is owed no search after all. */
async function afterLull(service: Service, shopId: string, signal: AbortSignal): Promise<ShopReading | null> {
  let asked: number | null = null;
  for (let lulls = 0; ; lulls++) {
    signal.throwIfAborted();
    const { shop } = await service.execute(shopId, { type: 'CatchUp' }, { actor: SYSTEM_ACTOR });
    const owed = shop.state.owedSearch;
    if (owed === null) return null;
    if (owed.position === asked || lulls === MAX_LULLS) return shop;
    const quietMs = service.clock() - ((await shop.event(owed.position))?.recordedAtMs ?? 0);
    if (quietMs >= LULL_MS) return shop;
    asked = owed.position;
    await sleep(LULL_MS, null, { signal });
  }
}

async function runSearch(
  service: Service,
  { id, state, now }: ShopReading,
  options: SearchOptions,
  signal: AbortSignal,
): Promise<FinishedSearch> {
  const started = performance.now();
  let result: FinishedSearch['result'];
  try {
    result = await service.searchPool.search(searchProblem(state, now, options), options, { signal });
  } catch (error) {
    signal.throwIfAborted();
    logFailure(service.logger, 'A search', error, id);
    result = failureOf(error);
  }
  return { basis: state, now, options, computeMs: performance.now() - started, result };
}

/** Null where the search had been answered already, or the shop archived. */
async function recordSearch(service: Service, shopId: string, search: FinishedSearch): Promise<DecisionEvent | null> {
  const { events } = await service.execute(shopId, { type: 'FinishSearch', ...search }, { actor: SYSTEM_ACTOR });
  return events.filter(isDecision).findLast(({ data }) => data.search !== null) ?? null;
}

function failureOf(error: unknown): { failure: string } {
  return { failure: error instanceof Error ? error.message : String(error) };
}

async function observe(service: Service, basis: ShopReading, { position, data }: DecisionEvent): Promise<void> {
  const { outcome, version, computeMs, triggers, search } = data;
  const timeLimitMs = search?.options.timeLimitMs;
  service.logger.debug({ shopId: basis.id, position, outcome, version, computeMs, timeLimitMs }, 'Answered a search.');
  service.metrics.searchSeconds.observe({ outcome }, computeMs / 1000);

  const [trigger] = version === null ? [] : await basis.eventsAt(triggers.slice(0, 1));
  if (trigger === undefined) return;
  service.metrics.reportToPublishSeconds.observe({ by: 'search' }, (service.clock() - trigger.recordedAtMs) / 1000);
}
