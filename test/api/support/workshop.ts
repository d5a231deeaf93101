import type { ApiClient } from '../../support/api-client';

/** A time on Monday 1 March 2027, in UTC, as the API writes it. */
export function at(time: string, day = '01'): string {
  return `2027-03-${day}T${time}:00.000Z`;
}

/**
 * Two jobs whose only sensible plan is: A on the saw 08:00-09:00 and on the lathe 09:00-09:30,
 * and B on the lathe 08:00-08:30 and on the saw 09:00-09:20.
 */
export const WORKSHOP = {
  startsAt: at('08:00'),
  machines: [{ id: 'saw' }, { id: 'lathe' }],
  jobs: [
    {
      id: 'A',
      operations: [
        { machineId: 'saw', minutes: 60 },
        { machineId: 'lathe', minutes: 30 },
      ],
    },
    {
      id: 'B',
      operations: [
        { machineId: 'lathe', minutes: 30 },
        { machineId: 'saw', minutes: 20 },
      ],
    },
  ],
};

let shops = 0;

/** The workshop under an id of its own. It is on the EVENT clock and never searches, unless settings say otherwise. */
export async function createWorkshop(
  api: ApiClient,
  { settings = {}, ...others }: Record<string, unknown> = {},
  { settle = true } = {},
) {
  const input = {
    id: `workshop-${++shops}`,
    ...WORKSHOP,
    settings: { clock: 'EVENT', policy: 'NO_RESPONSE', timeLimitMs: 50, ...(settings as object) },
    ...others,
  };
  await api.mutate('createShop', input);
  if (settle) await api.settled(input.id);
  return input.id;
}

export const PLACEMENTS = 'operations { jobId operationId machineId startsAt endsAt }';

interface Placed {
  operations: { jobId: string; operationId: string; machineId: string; startsAt: string; endsAt: string }[];
}

/** A plan as sorted lines, as "A/1 saw 08:00-09:00". */
export function linesOf({ operations }: Placed): string[] {
  return operations
    .map(({ jobId, operationId, machineId, startsAt, endsAt }) => {
      return `${jobId}/${operationId} ${machineId} ${startsAt.slice(11, 16)}-${endsAt.slice(11, 16)}`;
    })
    .sort();
}
