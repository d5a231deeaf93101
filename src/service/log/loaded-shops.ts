import { EventEmitter } from 'node:events';
import { LRUCache } from 'lru-cache';
import type { ShopState } from '../../shop';
import type { Database } from '../../store/database';
import { readHead, type Head } from '../../store/log/heads';
import type { StoredEvent } from '../../store/log/stored-event';
import { Turns } from '../turns';
import { LogCache, weightOf } from './log-cache';
import { ShopLog } from './shop-log';

const MAX_SHOPS = 2000;
const MAX_OPERATIONS = 400_000;

/** A shop as this process last saw it. */
export interface LoadedShop {
  readonly log: ShopLog;
  readonly head: Head;
  readonly state: ShopState;
}

interface Changes {
  /** The process has seen a newer head, whoever wrote it. */
  advanced: [shop: LoadedShop];
  /** The database no longer holds the log that this process knew. */
  replaced: [shopId: string];
}

/** The shops in memory: the most recently used, up to a number of shops and of open operations. */
export class LoadedShops extends EventEmitter<Changes> {
  private readonly cache = new LogCache();
  private readonly turns = new Turns();
  private readonly nextReads = new Map<string, Promise<LoadedShop | null>>();
  private readonly shops = new LRUCache<string, LoadedShop>({
    max: MAX_SHOPS,
    maxSize: MAX_OPERATIONS,
    sizeCalculation: ({ state }) => Math.min(weightOf(state), MAX_OPERATIONS),
  });

  constructor(private readonly database: Database) {
    super();
  }

  /** With no look at the database, so another server may have written since. */
  lastSeen(shopId: string): LoadedShop | null {
    return this.shops.get(shopId) ?? null;
  }

  /**
   * With every write that was acknowledged before the call, on any server. A read that has begun may be too early for
   * that, so all who call meanwhile share the next.
   */
  latest(shopId: string): Promise<LoadedShop | null> {
    const read =
      this.nextReads.get(shopId) ??
      this.turns.take(shopId, () => {
        this.nextReads.delete(shopId);
        return this.catchUp(shopId);
      });
    this.nextReads.set(shopId, read);
    return read;
  }

  /** Takes in what this process has just committed, after `base` or as a new shop. */
  appended(base: LoadedShop | null, epoch: string, events: readonly StoredEvent[], state: ShopState): LoadedShop {
    const log = this.sameEpoch(state.id, epoch)?.log ?? base?.log ?? this.newLog(state.id);
    log.remember(events);
    return this.advance({
      log,
      head: { epoch, position: state.position, hash: events[events.length - 1].hash },
      state,
    });
  }

  private async catchUp(shopId: string): Promise<LoadedShop | null> {
    const head = await this.readHead(shopId);
    if (head === null) return null;
    const reached = this.reached(shopId, head);
    if (reached !== null) return reached;
    const seen = this.sameEpoch(shopId, head.epoch);
    const log = seen?.log ?? this.newLog(shopId);
    return this.advance({ log, head, state: await log.foldTo(head.position, seen?.state ?? null) });
  }

  /** Forgets the shop if the database no longer has the head that was last seen. */
  private async readHead(shopId: string): Promise<Head | null> {
    const seen = this.lastSeen(shopId);
    const found = await readHead(this.database, shopId, seen?.head);
    if (seen !== null && !found?.followsSeen) {
      this.shops.delete(shopId);
      this.emit('replaced', shopId);
    }
    return found && { epoch: found.epoch, position: found.position, hash: found.hash };
  }

  /** An append and a catch-up may finish in either order. The newer head stays. */
  private advance(shop: LoadedShop): LoadedShop {
    const { log, head, state } = shop;
    const reached = this.reached(log.shopId, head);
    if (reached !== null) return reached;
    this.shops.set(log.shopId, shop);
    if (state.schedule !== null) this.cache.plans.set(log.keyOf(state.schedule.version), state.schedule.plan);
    this.emit('advanced', shop);
    return shop;
  }

  private reached(shopId: string, head: Head): LoadedShop | null {
    const seen = this.sameEpoch(shopId, head.epoch);
    return seen !== null && seen.head.position >= head.position ? seen : null;
  }

  private sameEpoch(shopId: string, epoch: string): LoadedShop | null {
    const seen = this.lastSeen(shopId);
    return seen?.head.epoch === epoch ? seen : null;
  }

  private newLog(shopId: string): ShopLog {
    return new ShopLog(this.database, this.cache, shopId);
  }
}
