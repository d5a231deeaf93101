import { createWorkshop, linesOf, PLACEMENTS } from '../../api/support/workshop';
import type { ApiClient } from '../../support/api-client';

/**
 * The workshop in Berlin, where its now is Monday 1 March 09:00:
 * A is on the saw 09:00-10:00 and on the lathe 10:00-10:30, B on the lathe 09:00-09:30 and on the saw 10:00-10:20.
 */
export function createBerlinWorkshop(api: ApiClient, input: Record<string, unknown> = {}): Promise<string> {
  return createWorkshop(api, { timeZone: 'Europe/Berlin', ...input });
}

export async function planOf(api: ApiClient, id: string): Promise<string[]> {
  return linesOf((await api.shop(id, `schedule { ${PLACEMENTS} }`)).schedule);
}
