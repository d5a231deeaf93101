import { Refusal, SYSTEM_ACTOR, type CommandOf } from '../../shop';
import type { Recorded, Service } from '../service';

/** Null where the shop has been archived since its search or its timer was owed. */
export async function executeAsSystem(
  service: Service,
  shopId: string,
  command: CommandOf<'CatchUp' | 'FinishSearch'>,
): Promise<Recorded | null> {
  try {
    return await service.execute(shopId, command, { actor: SYSTEM_ACTOR });
  } catch (error) {
    if (error instanceof Refusal && error.code === 'CONFLICT') return null;
    throw error;
  }
}
