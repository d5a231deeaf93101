import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { LRUCache } from 'lru-cache';
import { type Bucket, bucketAround, type Figures, type Scope } from '../../shop/audit';
import { isOutage } from '../../store/outage';
import type { Feed } from '../feeds/feed';
import type { ShopReading } from '../reading/shop-reading';
import type { Service } from '../service';
import { readPerformance, requireMachine } from './performance';

export interface LiveQuery {
  readonly shopId: string;
  readonly bucket: Bucket;
  readonly machineId: Scope;
}

export interface LiveFigures {
  /** Equal for subscribers who get the same figures. */
  readonly key: string;
  readonly figures: Figures;
}

/** On the WALL clock the figures move with no event. Every subscriber looks on the same tick, so they share one answer. */
const TICK_MS = 15_000;
/** Each answer makes the projection catch up, which a stream of reports should not cause for every event. */
const PAUSE_MS = 250;

const answers = new LRUCache<string, Promise<Figures[]>>({ max: 500 });

/** The figures of the bucket that holds the shop's now: at once, and then each time that they change. */
export async function followPerformance(service: Service, query: LiveQuery): Promise<Feed<LiveFigures>> {
  requireMachine(await service.requireShop(query.shopId), query.machineId);
  return new PerformanceFeed(service, query, await service.feeds.latest(query.shopId));
}

class PerformanceFeed implements Feed<LiveFigures> {
  private readonly ended = new AbortController();
  private change: Promise<IteratorResult<ShopReading, unknown>> | null = null;
  private last: LiveFigures | null = null;
  private isOwed = false;

  constructor(
    private readonly service: Service,
    private readonly query: LiveQuery,
    private readonly changes: Feed<ShopReading>,
  ) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<LiveFigures>> {
    while (!this.ended.signal.aborted) {
      if (this.last !== null || this.isOwed) await this.pause(PAUSE_MS, this.ended.signal);
      const live = await this.look().catch(async (error: unknown) => {
        this.isOwed = true;
        if (isOutage(error)) return null;
        await this.return();
        throw error;
      });
      if (live === null || isDeepStrictEqual(live.figures, this.last?.figures)) continue;
      this.last = live;
      return { done: false, value: live };
    }
    return { done: true, value: undefined };
  }

  async return(): Promise<IteratorResult<LiveFigures>> {
    this.ended.abort();
    await this.changes.return();
    return { done: true, value: undefined };
  }

  /** Null once the feed has ended. */
  private async look(): Promise<LiveFigures | null> {
    const step = this.isOwed ? null : await this.changeOrTick();
    if (step?.done) await this.return();
    if (this.ended.signal.aborted) return null;

    const changed = step?.done ? undefined : step?.value;
    // The newest change may be minutes old when a subscriber joins, and its reading with it.
    const shop = changed && this.last !== null ? changed : await this.service.requireShop(this.query.shopId);
    const live = await liveFigures(shop, this.query);
    this.isOwed = false;
    return live;
  }

  private async changeOrTick(): Promise<IteratorResult<ShopReading, unknown> | null> {
    const change = (this.change ??= this.changes.next());
    const answered = new AbortController();
    const tick = this.pause(TICK_MS - (this.service.clock() % TICK_MS), answered.signal);
    const step = await Promise.race([change, tick]).finally(() => answered.abort());
    if (step !== null) this.change = null;
    return step;
  }

  private pause(milliseconds: number, signal: AbortSignal): Promise<null> {
    return sleep(milliseconds, null, { signal, ref: false }).catch(() => null);
  }
}

async function liveFigures(shop: ShopReading, { bucket, machineId }: LiveQuery): Promise<LiveFigures> {
  const key = JSON.stringify([shop.id, shop.epoch, shop.position, shop.now, bucket, machineId]);
  let answer = answers.get(key);
  if (answer === undefined) {
    answer = readPerformance(shop, { ...bucketAround(shop.now, bucket, shop.state.timeZone), bucket: null, machineId });
    answers.set(key, answer);
    answer.catch(() => answers.delete(key));
  }
  return { key, figures: (await answer)[0] };
}
