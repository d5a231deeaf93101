import type { Logger } from 'pino';
import type { Tables } from '../../store/database';
import { projectBatch, type Projector } from '../../store/projections/projector';
import { PROJECTORS } from '../../store/projections/projectors';
import { logFailure } from '../repeat';
import { Turns } from '../turns';
import type { LoadedShop } from './loaded-shops';
import type { ShopLog } from './shop-log';

/** Projecting in the background only spares queries their wait, so it gathers events into batches worth a transaction. */
const GATHER_EVENTS = 2000;
const GATHER_MS = 15_000;

interface Backlog {
  shop: LoadedShop;
  readonly from: number;
  readonly timer: NodeJS.Timeout;
}

/** Keeps projections up with the log: at once for a query that needs one, and otherwise a little behind. */
export class Projections {
  private readonly checkpoints = new WeakMap<ShopLog, Map<Projector, number>>();
  private readonly turns = new Turns();
  private readonly backlogs = new Map<string, Backlog>();
  private readonly inBackground = new Set<string>();
  private readonly backgroundTurns = new Turns<'all shops'>();
  private closed = false;

  constructor(private readonly logger: Logger) {}

  /** Runs a query once the projector has read the log up to a position, or further. */
  async query<Result>(
    log: ShopLog,
    projector: Projector,
    position: number,
    query: (tables: Tables) => Promise<Result>,
  ): Promise<Result> {
    while (!this.hasReached(log, projector, position)) await this.step(log, projector, position);
    return log.database.prisma(query);
  }

  /** Notes that a shop has events which may not have been projected. */
  follow(shop: LoadedShop): void {
    if (this.closed) return;
    const { shopId } = shop.log;
    const backlog = this.backlogs.get(shopId) ?? {
      shop,
      from: shop.head.position,
      timer: setTimeout(() => this.startInBackground(shopId), GATHER_MS).unref(),
    };
    backlog.shop = shop;
    this.backlogs.set(shopId, backlog);
    if (shop.head.position - backlog.from >= GATHER_EVENTS) this.startInBackground(shopId);
  }

  /** Brings every projection of a shop up to its head. */
  async catchUp({ log, state }: LoadedShop, projectors: readonly Projector[] = PROJECTORS): Promise<void> {
    log.keep(state);
    for (const projector of projectors) {
      while (!this.closed && !this.hasReached(log, projector, state.position)) {
        await this.step(log, projector, state.position);
      }
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const { timer } of this.backlogs.values()) clearTimeout(timer);
    await this.backgroundTurns.idle();
    await this.turns.idle();
  }

  /** One shop at a time, which leaves the connections to queries. */
  private startInBackground(shopId: string): void {
    if (this.inBackground.has(shopId)) return;
    this.inBackground.add(shopId);
    void this.backgroundTurns.take('all shops', async () => {
      const backlog = this.backlogs.get(shopId);
      this.inBackground.delete(shopId);
      this.backlogs.delete(shopId);
      if (backlog === undefined) return;
      clearTimeout(backlog.timer);
      for (const projector of PROJECTORS) {
        await this.catchUp(backlog.shop, [projector]).catch((error: unknown) =>
          logFailure(this.logger, `Projecting ${projector.name}`, error, shopId),
        );
      }
    });
  }

  private step(log: ShopLog, projector: Projector, position: number): Promise<void> {
    return this.turns.take(`${projector.name}:${log.shopId}`, async () => {
      if (this.hasReached(log, projector, position)) return;
      const checkpoint = await log.database.projecting((sql) => projectBatch(sql, projector, log, position));
      this.checkpoints.set(log, (this.checkpoints.get(log) ?? new Map<Projector, number>()).set(projector, checkpoint));
    });
  }

  /** A checkpoint never goes back, not even in a rebuild, so one that was seen can be trusted. */
  private hasReached(log: ShopLog, projector: Projector, position: number): boolean {
    return (this.checkpoints.get(log)?.get(projector) ?? 0) >= position;
  }
}
