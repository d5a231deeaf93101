import { DAY, HOUR, MINUTE, openIntervals, toDate, type CommandOf, type Instant, type ShopState } from '../../shop';
import { pick } from './chance';

const EXTRA_SHIFT = { machineIds: ['saw', 'lathe-1', 'lathe-2', 'mill-1', 'mill-2', 'grinder'], seconds: 8 * HOUR };

/** One service is always planned, a day or so ahead. */
export function nextService(state: ShopState, now: Instant): CommandOf<'PlanMaintenance'> | null {
  if (state.maintenance.some(({ to }) => to > now)) return null;
  const from = Math.ceil((now + DAY) / HOUR) * HOUR;
  const machineId = pick(['lathe-1', 'lathe-2', 'mill-1', 'mill-2', 'five-axis', 'grinder'], 'service', from);
  return {
    type: 'PlanMaintenance',
    machineId,
    from: toDate(from),
    to: toDate(from + 3 * HOUR),
    note: 'Routine service.',
  };
}

/** Until the next shift at the latest, so that a visitor at night or on a Sunday finds the floor at work. */
export function extraShift(state: ShopState, now: Instant): CommandOf<'PlanOvertime'> | null {
  const [open] = openIntervals(state, 'saw', { from: now, to: now + MINUTE });
  if (open?.from === now && open.to === now + MINUTE) return null;

  const { machineIds, seconds } = EXTRA_SHIFT;
  const latest = Math.floor(now / HOUR) * HOUR + seconds;
  const to = openIntervals(state, 'saw', { from: now + MINUTE, to: latest }).at(0)?.from ?? latest;
  return { type: 'PlanOvertime', machineIds, from: toDate(now), to: toDate(to), note: 'To catch up.' };
}
