import type { Placement } from '../model/plan';
import type { Settings } from '../model/settings';
import { type Instant, toSeconds } from '../model/time';

/** Whether a start or an end on this machine at this time is near enough to the plan's to leave it standing. */
export function isWithinTolerance(
  { toleranceMinutes }: Settings,
  placed: Placement,
  edge: 'start' | 'end',
  machineId: string,
  at: Instant,
): boolean {
  return machineId === placed.machineId && Math.abs(at - placed[edge]) <= toSeconds(toleranceMinutes);
}
