import type { Logger } from 'pino';
import { Refusal } from '../../shop';
import type { Database } from '../../store/database';
import { noSuchShop, readHeads } from '../../store/log/heads';
import type { LoadedShop, LoadedShops } from '../log/loaded-shops';
import type { ServiceMetrics } from '../metrics';
import type { ShopReading } from '../reading/shop-reading';
import { logFailure, repeat } from '../repeat';
import { eventCursor, latestCursor, versionCursor, type Cursor, type FedEvent, type FedVersion } from './cursors';
import { CursorFeed, type Feed } from './feed';

/** Notifications can be lost, so the heads of followed shops are also read this often, all in one query. */
const POLL_MS = 1000;

interface Resuming {
  /** The epoch that the cursor is from. */
  readonly epoch?: string | null;
}

/** The subscribers of one shop. They share its reading, and through that the events in the cache. */
interface Audience {
  readonly feeds: Set<Pick<CursorFeed<unknown>, 'show' | 'end'>>;
  joining: number;
  shop: LoadedShop | null;
  reading: ShopReading | null;
}

/** Follows shops for subscribers. Opening a feed refuses an unknown shop, and a cursor that its log does not have. */
export class Feeds {
  private readonly audiences = new Map<string, Audience>();
  private readonly closing = new AbortController();
  private readonly polling: Promise<void>;

  constructor(
    private readonly database: Database,
    private readonly shops: LoadedShops,
    private readonly read: (shop: LoadedShop) => ShopReading,
    private readonly metrics: ServiceMetrics,
    private readonly logger: Logger,
  ) {
    shops.on('advanced', (shop) => this.show(shop));
    shops.on('replaced', (shopId) => this.dismiss(shopId));
    const { signal } = this.closing;
    this.polling = repeat('Polling followed shops', { pauseMs: POLL_MS, signal, logger }, () => this.poll());
  }

  /** Every event after a position, once and in order. By default, from now on. */
  events(
    shopId: string,
    options: Resuming & { readonly afterPosition?: number | null; readonly types?: readonly string[] | null } = {},
  ): Promise<Feed<FedEvent>> {
    return this.open(shopId, options, (shop) => eventCursor(shop, options.afterPosition, options.types));
  }

  /** Every version after a number, once and in order. By default, the one in force and then each new one. */
  versions(
    shopId: string,
    options: Resuming & { readonly afterVersion?: number | null } = {},
  ): Promise<Feed<FedVersion>> {
    return this.open(shopId, options, (shop) => versionCursor(shop, options.afterVersion));
  }

  /** The shop as it is, and again after each change. A slow reader gets only the newest. */
  latest(shopId: string): Promise<Feed<ShopReading>> {
    return this.open(shopId, {}, latestCursor);
  }

  /** Hears that a shop's log has reached a position. */
  notify(shopId: string, position: number): void {
    const audience = this.audiences.get(shopId);
    if (audience !== undefined && position > (audience.shop?.head.position ?? 0)) void this.refresh(shopId);
  }

  async close(): Promise<void> {
    this.closing.abort();
    for (const { feeds } of this.audiences.values()) for (const feed of feeds) feed.end();
    await this.polling;
  }

  private async open<Item>(
    shopId: string,
    { epoch }: Resuming,
    cursorAt: (shop: ShopReading) => Cursor<Item> | Promise<Cursor<Item>>,
  ): Promise<Feed<Item>> {
    // Join before the first read: an event committed between the two then wakes the feed, and is never missed.
    const audience = this.audiences.get(shopId) ?? newAudience();
    this.audiences.set(shopId, audience);
    audience.joining++;
    try {
      const shop = await this.shops.latest(shopId);
      if (shop === null) throw noSuchShop(shopId, 'shopId');
      this.show(shop);
      const start = this.read(shop);
      const cursor = epoch == null || epoch === start.epoch ? await cursorAt(start) : null;
      const { reading } = audience;
      if (cursor === null || reading?.epoch !== start.epoch) throw otherEpoch(shopId);
      return this.admit(audience, reading.position > start.position ? reading : start, cursor);
    } finally {
      audience.joining--;
      this.dropIfEmpty(shopId, audience);
    }
  }

  private admit<Item>(audience: Audience, shop: ShopReading, cursor: Cursor<Item>): Feed<Item> {
    const feed = new CursorFeed(shop, cursor, () => {
      this.metrics.subscribers.dec();
      audience.feeds.delete(feed);
      this.dropIfEmpty(shop.id, audience);
    });
    this.metrics.subscribers.inc();
    audience.feeds.add(feed);
    if (this.closing.signal.aborted) feed.end();
    return feed;
  }

  private show(shop: LoadedShop): void {
    const { shopId } = shop.log;
    const audience = this.audiences.get(shopId);
    if (audience === undefined) return;
    if (audience.shop !== null && audience.shop.head.epoch !== shop.head.epoch) this.dismiss(shopId);
    if (shop.head.position <= (audience.shop?.head.position ?? 0)) return;
    audience.shop = shop;
    audience.reading = this.read(shop);
    for (const feed of audience.feeds) feed.show(audience.reading);
  }

  private dismiss(shopId: string): void {
    const audience = this.audiences.get(shopId);
    if (audience === undefined) return;
    audience.shop = null;
    audience.reading = null;
    for (const feed of audience.feeds) feed.end(otherEpoch(shopId));
  }

  private async refresh(shopId: string): Promise<void> {
    try {
      const shop = await this.shops.latest(shopId);
      if (shop === null) this.dismiss(shopId);
      else this.show(shop);
    } catch (error) {
      logFailure(this.logger, 'Following a shop', error, shopId);
    }
  }

  private async poll(): Promise<void> {
    const followed = [...this.audiences].filter(([, { feeds }]) => feeds.size > 0);
    if (followed.length === 0) return;
    const shopIds = followed.map(([shopId]) => shopId);
    const heads = await readHeads(this.database, shopIds);
    for (const [shopId, audience] of followed) {
      const [head, seen] = [heads.get(shopId), audience.shop?.head];
      if (head?.hash !== seen?.hash || head?.epoch !== seen?.epoch) void this.refresh(shopId);
    }
  }

  private dropIfEmpty(shopId: string, { feeds, joining }: Audience): void {
    if (feeds.size === 0 && joining === 0) this.audiences.delete(shopId);
  }
}

function newAudience(): Audience {
  return { feeds: new Set(), joining: 0, shop: null, reading: null };
}

function otherEpoch(shopId: string): Refusal {
  const message = `The log of shop "${shopId}" has been restored since. Read the shop again, and follow it from there.`;
  return Refusal.because('CONFLICT', message, 'epoch');
}
