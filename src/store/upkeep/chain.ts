import type { ShopEvent } from '../../shop';
import { hashOf, NO_HASH, parseEvent, type StoredEvent } from '../log/stored-event';

/** Something that is stored is not what the log says it should be. The message names it. */
export class Fault extends Error {
  override readonly name = 'Fault';
}

export const REBUILD_MENDS = 'Run "beamshop rebuild".';

/** Follows a shop's log from its start, and refuses the first event that does not belong where it is. */
export class Chain {
  position = 0;
  hash = NO_HASH;
  private recordedAtMs = -Infinity;

  constructor(private readonly shopId: string) {}

  add(stored: Omit<StoredEvent, 'event'>): StoredEvent {
    const position = this.position + 1;
    if (hashOf(this.hash, stored.version, stored.body) !== stored.hash) throw this.mismatch(position, stored.body);
    const parsed = parseEvent(stored);
    this.checkPlace(position, parsed.event);
    this.position = position;
    this.hash = stored.hash;
    this.recordedAtMs = parsed.event.recordedAtMs;
    return parsed;
  }

  private checkPlace(position: number, event: ShopEvent): void {
    if (event.position !== position) throw outOfPlace(position, event.position);
    if (!(event.recordedAtMs >= this.recordedAtMs)) {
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
