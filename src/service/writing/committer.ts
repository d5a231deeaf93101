import { Refusal } from '../../shop';
import type { Database, Sql } from '../../store/database';
import { append, HeadMoved, summaryOf, type Append } from '../../store/log/append';
import { lockHeads } from '../../store/log/heads';
import { chainEvents, NO_HASH } from '../../store/log/stored-event';
import { isOutage } from '../../store/outage';
import type { LoadedShop, LoadedShops } from '../log/loaded-shops';
import { Past } from '../log/past';
import type { Projections } from '../log/projections';
import type { ServiceMetrics } from '../metrics';
import { Draft, type Surroundings } from './draft';

/** A server that has lost this many races takes a lock, or a busier one could keep it out for ever. */
const TRIES_WITHOUT_LOCK = 3;

export interface Committed<Result> {
  readonly result: Result;
  /** In the order of the ids. Null for a shop that does not exist. */
  readonly shops: readonly (LoadedShop | null)[];
}

type Drafting<Result> = (drafts: readonly Draft[]) => Promise<Result>;

/** Decides on shops as they were last seen and appends at that position. If one has moved on, it decides again. */
export class Committer {
  private readonly appending = new Map<string, number>();

  constructor(
    private readonly database: Database,
    private readonly shops: LoadedShops,
    private readonly projections: Projections,
    private readonly surroundings: Surroundings,
    private readonly metrics: ServiceMetrics,
  ) {}

  /** Whether this process is waiting to hear of its own append up to this position. */
  isAppending(shopId: string, position: number): boolean {
    return this.appending.get(shopId) === position;
  }

  /** `write` gets a draft of each shop and may run several times. If it throws, nothing is recorded. */
  async commit<Result>(shopIds: readonly string[], write: Drafting<Result>): Promise<Committed<Result>> {
    for (let tries = 0; ; tries++) {
      try {
        const takeIn = await (tries < TRIES_WITHOUT_LOCK
          ? this.attempt(this.database, shopIds, write, tries > 0)
          : this.attemptUnderLock(shopIds, write));
        return takeIn();
      } catch (error) {
        // Under the lock only the creation of a shop can come first, and only once for each.
        if (!(error instanceof HeadMoved) || tries >= TRIES_WITHOUT_LOCK + shopIds.length) throw error;
        this.metrics.conflicts.inc();
      }
    }
  }

  private async attemptUnderLock<Result>(
    shopIds: readonly string[],
    write: Drafting<Result>,
  ): Promise<() => Committed<Result>> {
    try {
      return await this.database.transaction(async (transaction) => {
        await lockHeads(transaction, shopIds);
        return this.attempt(transaction, shopIds, write, true);
      });
    } catch (error) {
      throw isOutage(error) ? outcomeUnknown(error) : error;
    }
  }

  /** Returns the step that shows the events to the rest of the process, which must wait for the commit. */
  private async attempt<Result>(
    sql: Sql,
    shopIds: readonly string[],
    write: Drafting<Result>,
    reload: boolean,
  ): Promise<() => Committed<Result>> {
    const bases: (LoadedShop | null)[] = [];
    for (const id of shopIds) bases.push((reload ? null : this.shops.lastSeen(id)) ?? (await this.shops.latest(id)));
    const drafts = bases.map((base) => this.draftOn(base));

    const result = await write(drafts).catch(async (error: unknown) => {
      if (!isOutage(error)) for (const [index, id] of shopIds.entries()) await this.confirm(id, bases[index]);
      throw error;
    });

    const appends = drafts.map((draft, index) => appendOf(bases[index], draft));
    for (const [index, id] of shopIds.entries()) if (appends[index] === null) await this.confirm(id, bases[index]);
    const epochs = await this.append(
      sql,
      appends.filter((one) => one !== null),
    );

    return () => ({
      result,
      shops: bases.map((base, index) => {
        const [events, epoch, state] = [appends[index]?.events, epochs.get(shopIds[index]), drafts[index].state];
        if (events === undefined || epoch === undefined || state === null) return base;
        this.metrics.events.inc(events.length);
        return this.shops.appended(base, epoch, events, state);
      }),
    });
  }

  private draftOn(base: LoadedShop | null): Draft {
    const past = base && { past: new Past(base.log, base.head.position, this.projections), state: base.state };
    return new Draft(past, this.surroundings);
  }

  /** A refusal, or an answer with no events, has no append to show that it was decided on the shop as it is. */
  private async confirm(shopId: string, base: LoadedShop | null): Promise<void> {
    const latest = await this.shops.latest(shopId);
    if (latest?.head.hash !== base?.head.hash || latest?.head.epoch !== base?.head.epoch) throw new HeadMoved();
  }

  private async append(sql: Sql, appends: readonly Append[]): Promise<Map<string, string>> {
    if (appends.length === 0) return new Map();
    for (const { shopId, head, events } of appends) this.appending.set(shopId, (head?.position ?? 0) + events.length);
    const stopTimer = this.metrics.appendSeconds.startTimer();
    try {
      const epochs = await append(sql, appends);
      stopTimer();
      return epochs;
    } catch (error) {
      throw isOutage(error) ? outcomeUnknown(error) : error;
    } finally {
      for (const { shopId } of appends) this.appending.delete(shopId);
    }
  }
}

function appendOf(base: LoadedShop | null, { events, state }: Draft): Append | null {
  if (state === null || events.length === 0) return null;
  return {
    shopId: state.id,
    head: base?.head ?? null,
    events: chainEvents(base?.head.hash ?? NO_HASH, events),
    summary: summaryOf(state),
  };
}

function outcomeUnknown(cause: unknown): Refusal {
  const refusal = Refusal.because(
    'UNAVAILABLE',
    'The database cannot be reached, and the request may or may not have been recorded. ' +
      'Send it again with the same idempotency key.',
  );
  refusal.cause = cause;
  return refusal;
}
