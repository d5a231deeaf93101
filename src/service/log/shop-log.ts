import { setImmediate as yieldToOthers } from 'node:timers/promises';
import DataLoader from 'dataloader';
import { fold, type ShopEvent, type ShopState } from '../../shop';
import type { Database } from '../../store/database';
import { BATCH_BYTES, readEvents, readEventsAt } from '../../store/log/read';
import type { StoredEvent } from '../../store/log/stored-event';
import type { LogSource } from '../../store/projections/projector';
import { readSnapshot } from '../../store/projections/snapshots';
import { Turns } from '../turns';
import type { CachedEvent, LogCache } from './log-cache';

/** Fewer events than this are folded without a look for a snapshot among them. */
const SHORT_FOLD = 500;

let serials = 0;

/** Reads one shop's log through the process's cache. What it gives for a position never changes. */
export class ShopLog implements LogSource {
  private readonly keyPrefix = `${++serials}:`;
  private readonly reads = new Map<string, Promise<CachedEvent[]>>();
  private readonly turns = new Turns<'past'>();
  private readonly uncached = new DataLoader((positions: readonly number[]) => this.readAt(positions), {
    cache: false,
  });
  private kept: readonly ShopState[] = [];

  constructor(
    readonly database: Database,
    readonly cache: LogCache,
    readonly shopId: string,
  ) {}

  keyOf(number: number): string {
    return this.keyPrefix + number;
  }

  /** The next batch. Readers that ask for the same one at once share one read. */
  eventsAfter(after: number, upTo: number): Promise<CachedEvent[]> {
    const cached: CachedEvent[] = [];
    for (let position = after + 1, bytes = 0; position <= upTo && bytes < BATCH_BYTES; position++) {
      const found = this.cache.events.get(this.keyOf(position));
      if (found === undefined) break;
      cached.push(found);
      bytes += found.bytes;
    }
    if (cached.length > 0) return Promise.resolve(cached);

    const range = `${after}-${upTo}`;
    let read = this.reads.get(range);
    if (read === undefined) {
      read = readEvents(this.database, this.shopId, after, upTo)
        .then((events) => this.remember(events))
        .finally(() => this.reads.delete(range));
      this.reads.set(range, read);
    }
    return read;
  }

  async eventsAt(positions: readonly number[]): Promise<ShopEvent[]> {
    return (await this.chainedAt(positions)).map(({ event }) => event);
  }

  /** What a page's resolvers ask for at the same moment is read in one query. */
  chainedAt(positions: readonly number[]): Promise<CachedEvent[]> {
    return Promise.all(
      positions.map(async (position) => this.cache.events.get(this.keyOf(position)) ?? this.uncached.load(position)),
    );
  }

  remember(events: readonly StoredEvent[]): CachedEvent[] {
    return events.map(({ event, hash, body }) => {
      const key = this.keyOf(event.position);
      const cached = this.cache.events.get(key) ?? { event, hash, bytes: body.length };
      this.cache.events.set(key, cached);
      return cached;
    });
  }

  /** Holds on to a state that a fold will soon start from or end at. The two newest are kept. */
  keep(state: ShopState): void {
    if (!this.kept.includes(state)) this.kept = [...this.kept.slice(-1), state];
  }

  /** One at a time, since a page of queries asks for neighbours, and each is then a short fold from the last. */
  stateAt(position: number): Promise<ShopState> {
    const nearest = this.nearestState(position);
    if (nearest?.position === position) return Promise.resolve(nearest);
    return this.turns.take('past', async () => {
      const state = await this.foldTo(position, this.nearestState(position));
      this.cache.pastStates.set(this.keyOf(position), state);
      return state;
    });
  }

  /** Starts from a snapshot where one lies between `start` and the position. */
  async foldTo(position: number, start: ShopState | null): Promise<ShopState> {
    const after = start?.position ?? 0;
    const worthASnapshot = start === null || position - after > SHORT_FOLD;
    let state = (worthASnapshot ? await readSnapshot(this.database, this.shopId, after, position) : null) ?? start;
    for (let batches = 0; state === null || state.position < position; batches++) {
      if (batches > 0) await yieldToOthers();
      const batch = await this.eventsAfter(state?.position ?? 0, position);
      state = fold(
        state,
        batch.map(({ event }) => event),
      );
    }
    return state;
  }

  private async readAt(positions: readonly number[]): Promise<CachedEvent[]> {
    return this.remember(await readEventsAt(this.database, this.shopId, positions));
  }

  private nearestState(position: number): ShopState | null {
    const past = [...this.cache.pastStates.entries()].filter(([key]) => key.startsWith(this.keyPrefix));
    const candidates = [...this.kept, ...past.map(([, state]) => state)].filter((state) => state.position <= position);
    return candidates.sort((a, b) => b.position - a.position).at(0) ?? null;
  }
}
