import { type Draft, draftOf, EVENT_TYPES, evolve, Refusal, type ShopEvent, type ShopState } from '../../shop';
import { hashOf, NO_HASH, parseEvent, type StoredEvent } from '../log/stored-event';

/** Something that is stored is not what the log says it should be. The message names it. */
export class Fault extends Error {
  override readonly name = 'Fault';
}

export const REBUILD_MENDS = 'Run "beamshop rebuild".';

/** Folds a shop's log from its start, and refuses the first event that does not belong where it is. */
export class Chain {
  position = 0;
  hash = NO_HASH;
  private draft: Draft | null = null;

  constructor(private readonly shopId: string) {}

  /** A copy, which later events leave as it is. */
  get state(): ShopState {
    if (this.draft === null) throw new Fault('The log has no events.');
    return draftOf(this.draft);
  }

  add(stored: Omit<StoredEvent, 'event'>): StoredEvent {
    const position = this.position + 1;
    if (hashOf(this.hash, stored.version, stored.body) !== stored.hash) throw this.mismatch(position, stored.body);
    try {
      const parsed = parseEvent(stored);
      this.checkPlace(position, parsed.event);
      this.draft = evolve(this.draft, parsed.event);
      this.position = position;
      this.hash = stored.hash;
      return parsed;
    } catch (error) {
      if (error instanceof Fault || error instanceof Refusal) throw error;
      throw noEvent(position, error);
    }
  }

  private checkPlace(position: number, event: ShopEvent): void {
    if (!EVENT_TYPES.includes(event.type)) throw noEvent(position);
    if (event.position !== position) throw outOfPlace(position, event.position);
    if (!(event.recordedAtMs >= (this.draft?.recordedAtMs ?? -Infinity))) {
      throw new Fault(`Event ${position} was recorded earlier than the event before it.`);
    }
    if (position === 1 && (event.type !== 'ShopCreated' || event.data.shopId !== this.shopId)) {
      throw new Fault(`Event 1 does not create the shop "${this.shopId}".`);
    }
  }

  private mismatch(position: number, body: string): Fault {
    const claimed = positionIn(body);
    if (claimed !== null && claimed !== position) return outOfPlace(position, claimed);
    return new Fault(`Event ${position} does not match its hash: it has been altered.`);
  }
}

function noEvent(position: number, cause?: unknown): Fault {
  return new Fault(`Event ${position} matches its hash, but is no event that this release of Beamshop writes.`, {
    cause,
  });
}

function outOfPlace(position: number, claimed: number): Fault {
  return new Fault(`Position ${position} holds the event of position ${claimed}: events were reordered or removed.`);
}

function positionIn(body: string): number | null {
  try {
    const { position } = JSON.parse(body) as { position?: unknown };
    return typeof position === 'number' ? position : null;
  } catch {
    return null;
  }
}
