import {
  decide,
  needsOf,
  NOTHING_RECALLED,
  type Command,
  type Decided,
  type Idempotency,
  type Recalled,
  type ShopEvent,
  type ShopLimits,
  type ShopState,
} from '../../shop';
import type { Past } from '../log/past';
import { recall } from './recall';

/** What deciding takes from the server. */
export interface Surroundings {
  /** The server's time, in milliseconds since 1970. */
  readonly clock: () => number;
  readonly limits: ShopLimits;
}

export interface DraftedCommand extends Decided {
  readonly serverTimeMs: number;
}

/** Commands decided one after another on a shop, and not recorded. The writer appends its events; a what-if does not. */
export class Draft {
  readonly events: ShopEvent[] = [];
  private current: ShopState | null;

  /** `base` is null for a shop that does not exist. */
  constructor(
    private readonly base: { readonly past: Past; readonly state: ShopState } | null,
    private readonly surroundings: Surroundings,
  ) {
    this.current = base?.state ?? null;
  }

  get state(): ShopState | null {
    return this.current;
  }

  /** A command that is refused leaves the draft as it was. */
  async decide(command: Command, actor: string, idempotency: Idempotency | null = null): Promise<DraftedCommand> {
    const { clock, limits } = this.surroundings;
    const serverTimeMs = clock();
    const recalled = await this.recallFor(command, serverTimeMs);
    const stopwatch = (): number => performance.now();
    const decided = decide(this.current, command, { serverTimeMs, actor, idempotency, recalled, limits, stopwatch });
    for (const event of decided.events) this.events.push(event);
    this.current = decided.state;
    return { ...decided, serverTimeMs };
  }

  /** What is recalled first, such as a report to retract, may show what else is needed. */
  private async recallFor(command: Command, serverTimeMs: number): Promise<Recalled> {
    const past = this.base?.past ?? null;
    const needs = needsOf(this.current, command, serverTimeMs, null);
    if (needs === null) return NOTHING_RECALLED;
    const recalled = await recall(past, this.events, needs);
    const more = needsOf(this.current, command, serverTimeMs, recalled);
    return more === null ? recalled : recall(past, this.events, more);
  }
}
