import { fold, type ShopEvent, type ShopState } from '../../shop';
import type { Sql } from '../database';
import { readEventsAt, readRows, type EventRow } from '../log/read';
import type { ChainedEvent } from '../log/stored-event';
import type { LogSource } from '../projections/projector';
import { Chain, Fault } from './chain';

/** Folds a log from its first event, checking each, with no snapshot and no cache. It holds two batches at a time. */
export class FreshFold {
  private readonly chain: Chain;

  constructor(
    private readonly sql: Sql,
    readonly shopId: string,
  ) {
    this.chain = new Chain(shopId);
  }

  get position(): number {
    return this.chain.position;
  }

  get hash(): string {
    return this.chain.hash;
  }

  get state(): ShopState {
    return this.chain.state;
  }

  /** The next batch is read and folded while the caller waits for Postgres over this one. */
  async *advanceTo(upTo: number): AsyncGenerator<FoldedBatch> {
    for (let next = this.nextBatch(upTo), batch = await next; batch !== null; batch = await next) {
      next = this.nextBatch(upTo);
      next.catch(() => {}); // Its failure counts when it is awaited, which may be never.
      yield batch;
    }
  }

  private async nextBatch(upTo: number): Promise<FoldedBatch | null> {
    const { sql, shopId, position } = this;
    if (position >= upTo) return null;
    const rows = await readRows(sql, shopId, position, upTo);
    if (rows.length === 0) throw removed(position + 1);
    const before = position === 0 ? null : this.state;
    const events = rows.map((row) => this.check(row));
    return new FoldedBatch(sql, shopId, before, events, this.state);
  }

  private check(row: EventRow): ChainedEvent {
    if (row.position !== this.position + 1) throw removed(this.position + 1);
    const { event, hash } = this.chain.add(row);
    const { type, recordedAtMs, receipt } = event;
    if (row.type !== type || row.recordedAtMs !== recordedAtMs || row.receiptKey !== (receipt?.key ?? null)) {
      throw new Fault(`The type, time or key in the row of event ${row.position} is not that of its body.`);
    }
    return { event, hash };
  }
}

/** The events after `start` and up to `end`. `eventsAfter` and `stateAt` answer for these alone. */
export class FoldedBatch implements LogSource {
  readonly start: number;
  readonly end: number;

  constructor(
    private readonly sql: Sql,
    readonly shopId: string,
    private readonly before: ShopState | null,
    private readonly events: readonly ChainedEvent[],
    private readonly after: ShopState,
  ) {
    this.start = before?.position ?? 0;
    this.end = after.position;
  }

  has(position: number): boolean {
    return position > this.start && position <= this.end;
  }

  eventsAfter(after: number, upTo: number): Promise<ChainedEvent[]> {
    return Promise.resolve(this.events.slice(after - this.start, upTo - this.start));
  }

  async stateAt(position: number): Promise<ShopState> {
    return position === this.end
      ? this.after
      : fold(this.before, eventsOf(await this.eventsAfter(this.start, position)));
  }

  async eventsAt(positions: readonly number[]): Promise<ShopEvent[]> {
    const earlier = positions.filter((position) => !this.has(position));
    const read = await readEventsAt(this.sql, this.shopId, earlier);
    let next = 0;
    return eventsOf(positions.map((at) => (this.has(at) ? this.events[at - this.start - 1] : read[next++])));
  }
}

function eventsOf(chained: readonly ChainedEvent[]): ShopEvent[] {
  return chained.map(({ event }) => event);
}

function removed(position: number): Fault {
  return new Fault(`Event ${position} is missing: it has been removed.`);
}
