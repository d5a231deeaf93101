import { Refusal, type Idempotency } from '../../shop';
import type { Database } from '../../store/database';
import { noSuchShop } from '../../store/log/heads';
import type { LoadedShop } from '../log/loaded-shops';
import { Turns } from '../turns';
import type { Committer } from './committer';
import type { Draft } from './draft';
import { Receipts } from './receipts';

const MAX_WAITING = 5000;
const MAX_GROUP = 200;
/** A group stops growing after this, so that its first command is not kept waiting and the event loop gets a turn. */
const GROUP_MS = 15;

/** One request's work on one shop. */
export interface Write<Result> {
  readonly shopId: string;
  readonly keys: readonly (Idempotency | null)[];
  /** It may run several times, and must leave the draft as it was if it throws. */
  draft(draft: Draft, receipts: Receipts): Promise<Result>;
}

export interface Written<Result> {
  readonly result: Result;
  /** With the write, and perhaps later ones. */
  readonly shop: LoadedShop;
}

interface Waiting<Result = unknown> {
  readonly write: Write<Result>;
  resolve(written: Written<Result>): void;
  reject(error: unknown): void;
}

/** The writes to a shop wait in line, and those that wait together are committed together. */
export class Writer {
  private readonly lines = new Map<string, Waiting[]>();
  private readonly turns = new Turns();

  constructor(
    private readonly database: Database,
    private readonly committer: Committer,
  ) {}

  write<Result>(write: Write<Result>): Promise<Written<Result>> {
    const { shopId } = write;
    return new Promise((resolve, reject) => {
      const waiting: Waiting<Result> = { write, resolve, reject };
      const line = this.lines.get(shopId);
      if (line === undefined) this.startLine(shopId, [waiting]);
      else if (line.length < MAX_WAITING) line.push(waiting);
      else
        reject(Refusal.because('UNAVAILABLE', `${MAX_WAITING} requests are waiting for shop "${shopId}". Try again.`));
    });
  }

  /** Records one write to each of several shops, or none of them. */
  async writeAll<Result>(writes: readonly Write<Result>[]): Promise<Written<Result>[]> {
    if (writes.length === 1) return [await this.write(writes[0])];
    const shopIds = writes.map(({ shopId }) => shopId);
    const { result: results, shops } = await this.turns.takeAll(shopIds.toSorted(), () =>
      this.committer.commit(shopIds, async (drafts) => {
        const drafted: Result[] = [];
        for (const [index, write] of writes.entries()) {
          drafted.push(await write.draft(drafts[index], await Receipts.read(this.database, write.shopId, write.keys)));
        }
        return drafted;
      }),
    );
    return results.map((result, index) => {
      const shop = shops[index];
      if (shop === null) throw noSuchShop(shopIds[index]);
      return { result, shop };
    });
  }

  /** Resolves once every write in line has been answered. */
  idle(): Promise<void> {
    return this.turns.idle();
  }

  /** Each group takes a turn of its own, so that a busy shop cannot keep a write to several shops waiting. */
  private startLine(shopId: string, line: Waiting[]): void {
    this.lines.set(shopId, line);
    void this.turns.take(shopId, async () => {
      line.unshift(...(await this.commitGroup(shopId, line.splice(0, MAX_GROUP))));
      if (line.length > 0) this.startLine(shopId, line);
      else this.lines.delete(shopId);
    });
  }

  /** Returns the writes that it had no time for. */
  private async commitGroup(shopId: string, group: readonly Waiting[]): Promise<Waiting[]> {
    try {
      const { result: outcomes, shops } = await this.committer.commit([shopId], ([draft]) =>
        this.draftGroup(shopId, group, draft),
      );
      const [shop] = shops;
      outcomes.forEach((outcome, index) => {
        if (outcome.status === 'rejected') group[index].reject(outcome.reason);
        else if (shop === null) group[index].reject(noSuchShop(shopId));
        else group[index].resolve({ result: outcome.value, shop });
      });
      return group.slice(outcomes.length);
    } catch (error) {
      for (const waiting of group) waiting.reject(error);
      return [];
    }
  }

  /** A write that is refused, or throws, does so alone. */
  private async draftGroup(
    shopId: string,
    group: readonly Waiting[],
    draft: Draft,
  ): Promise<PromiseSettledResult<unknown>[]> {
    const keys = group.flatMap(({ write }) => write.keys);
    const receipts = await Receipts.read(this.database, shopId, keys);
    const deadline = performance.now() + GROUP_MS;
    const outcomes: PromiseSettledResult<unknown>[] = [];
    for (const { write } of group) {
      outcomes.push(...(await Promise.allSettled([write.draft(draft, receipts)])));
      if (performance.now() > deadline) break;
    }
    return outcomes;
  }
}
