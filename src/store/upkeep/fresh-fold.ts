import { fold, type ShopEvent, type ShopState } from '../../shop';
import type { Sql } from '../database';
import { readEventsAt, readRows, type EventRow } from '../log/read';
import type { StoredEvent } from '../log/stored-event';
import type { LogSource } from '../projections/projector';
import { Chain, Fault } from './chain';

/** Folds a log from its first event, checking each, with no snapshot and no cache. It holds one batch at a time. */
export class FreshFold implements LogSource {
  private readonly chain: Chain;
  private before: ShopState | null = null;
  private after: ShopState | null = null;
  private batch: StoredEvent[] = [];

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

  /** Yields the position at the end of each batch. The next is being read meanwhile. */
  async *advanceTo(upTo: number): AsyncGenerator<number> {
    let reading = this.readAhead(upTo);
    while (this.position < upTo) {
      const rows = await reading;
      if (rows.length === 0) throw removed(this.position + 1);
      this.batch = rows.map((row) => this.check(row));
      reading = this.readAhead(upTo);
      this.before = this.after;
      this.after = fold(this.before, eventsOf(this.batch));
      yield this.position;
    }
  }

  /** This and `stateAt` answer for the batch in hand. */
  eventsAfter(after: number, upTo: number): Promise<StoredEvent[]> {
    return Promise.resolve(this.batch.slice(after - this.start, upTo - this.start));
  }

  stateAt(position: number): Promise<ShopState> {
    const known = [this.before, this.after].find((state) => state?.position === position);
    return Promise.resolve(known ?? fold(this.before, eventsOf(this.batch.slice(0, position - this.start))));
  }

  async eventsAt(positions: readonly number[]): Promise<ShopEvent[]> {
    const earlier = positions.filter((position) => position <= this.start);
    const read = await readEventsAt(this.sql, this.shopId, earlier);
    let next = 0;
    return eventsOf(positions.map((at) => (at > this.start ? this.batch[at - this.start - 1] : read[next++])));
  }

  private get start(): number {
    return this.before?.position ?? 0;
  }

  private readAhead(upTo: number): Promise<EventRow[]> {
    const rows = this.position < upTo ? readRows(this.sql, this.shopId, this.position, upTo) : Promise.resolve([]);
    rows.catch(() => {}); // Its failure counts when it is awaited, which may be never.
    return rows;
  }

  private check(row: EventRow): StoredEvent {
    if (row.position !== this.position + 1) throw removed(this.position + 1);
    const stored = this.chain.add(row);
    const { type, recordedAtMs, receipt } = stored.event;
    if (row.type !== type || row.recordedAtMs !== recordedAtMs || row.receiptKey !== (receipt?.key ?? null)) {
      throw new Fault(`The type, time or key in the row of event ${row.position} is not that of its body.`);
    }
    return stored;
  }
}

function eventsOf(stored: readonly StoredEvent[]): ShopEvent[] {
  return stored.map(({ event }) => event);
}

function removed(position: number): Fault {
  return new Fault(`Event ${position} is missing: it has been removed.`);
}
