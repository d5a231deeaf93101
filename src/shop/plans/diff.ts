import type { Placement, Plan } from '../model/plan';
import type { OperationChange, PlanDiff } from '../model/views';
import { findPlacement } from './placements';

export function diffPlans(before: Plan, after: Plan): PlanDiff {
  const changes: OperationChange[] = [];
  forEachPair(after, before, (placement, was) => {
    if (was === undefined || isMoved(was, placement) || was.end !== placement.end) {
      changes.push({ before: was ?? null, after: placement });
    }
  });
  forEachPair(before, after, (was, placement) => {
    if (placement === undefined) changes.push({ before: was, after: null });
  });

  const startOf = (change: OperationChange): number => (change.after ?? change.before)?.start ?? 0;
  return { ...movesBetween(before, after), changes: changes.sort((a, b) => startOf(a) - startOf(b)) };
}

/** The totals of the diff, without its list. */
export function movesBetween(before: Plan, after: Plan): Omit<PlanDiff, 'changes'> {
  let movedCount = 0;
  let totalShiftSeconds = 0;
  forEachPair(after, before, (placement, was) => {
    if (was === undefined || !isMoved(was, placement)) return;
    movedCount++;
    totalShiftSeconds += Math.abs(placement.start - was.start);
  });
  return { movedCount, totalShiftSeconds };
}

function isMoved(was: Placement, placement: Placement): boolean {
  return was.start !== placement.start || was.machineId !== placement.machineId;
}

/** Visits each placement of `plan` with its counterpart in `other`, but for the jobs that the two plans share. */
function forEachPair(
  plan: Plan,
  other: Plan,
  visit: (own: Placement, counterpart: Placement | undefined) => void,
): void {
  for (const [jobId, placements] of plan) {
    const others = other.get(jobId) ?? [];
    if (others !== placements)
      placements.forEach((own, step) => visit(own, findPlacement(others, own.operationId, step)));
  }
}
