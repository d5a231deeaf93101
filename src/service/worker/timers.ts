import { SYSTEM_ACTOR } from '../../shop';
import { dueShops } from '../../store/queue/wake-ups';
import { logFailure } from '../repeat';
import type { Service } from '../service';

const AT_ONCE = 4;
const REST_AFTER_FAILURE_MS = 2000;

/**
 * Records what has fallen due on the WALL clock. The time is kept with each shop's head, so it survives a restart.
 * Every worker fires every timer: the first records it, and the others find that nothing is due any more.
 */
export class Timers {
  private readonly resting = new Map<string, number>();

  constructor(private readonly service: Service) {}

  async fireDue(signal: AbortSignal): Promise<void> {
    for (const [shopId, until] of this.resting) if (until <= performance.now()) this.resting.delete(shopId);
    const due = await dueShops(this.service.database, this.service.clock());
    const pending = due.filter((shopId) => !this.resting.has(shopId)).values();
    const fireNext = async (): Promise<void> => {
      for (const shopId of pending) if (!signal.aborted) await this.fire(shopId);
    };
    await Promise.all(Array.from({ length: AT_ONCE }, fireNext));
  }

  private async fire(shopId: string): Promise<void> {
    try {
      await this.service.execute(shopId, { type: 'CatchUp' }, { actor: SYSTEM_ACTOR });
    } catch (error) {
      logFailure(this.service.logger, 'A timer', error, shopId);
      this.resting.set(shopId, performance.now() + REST_AFTER_FAILURE_MS);
    }
  }
}
