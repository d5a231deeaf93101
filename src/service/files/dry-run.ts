import { decide, NOTHING_RECALLED, type CommandOf, type Decided, type ShopLimits } from '../../shop';

/** Creates a shop in memory alone. Throws the Refusal that `createShop` would. */
export function createInMemory(command: CommandOf<'CreateShop'>, serverTimeMs: number, limits: ShopLimits): Decided {
  const stopwatch = (): number => performance.now();
  return decide(null, command, {
    serverTimeMs,
    actor: 'local',
    idempotency: null,
    recalled: NOTHING_RECALLED,
    limits,
    stopwatch,
  });
}
