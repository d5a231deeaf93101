import type { Plan } from '../model/plan';
import type { OperationChange, PlanDiff } from '../model/views';
import { findPlacement } from './placements';

export function diffPlans(before: Plan, after: Plan): PlanDiff {
  const changes: OperationChange[] = [];
  let movedCount = 0;
  let totalShiftSeconds = 0;

  for (const [jobId, placements] of after) {
    const old = before.get(jobId) ?? [];
    if (old === placements) continue;
    placements.forEach((placement, index) => {
      const was = findPlacement(old, placement.operationId, index) ?? null;
      const moved = was !== null && (was.start !== placement.start || was.machineId !== placement.machineId);
      if (moved) {
        movedCount++;
        totalShiftSeconds += Math.abs(placement.start - was.start);
      }
      if (moved || was?.end !== placement.end) changes.push({ before: was, after: placement });
    });
  }
  for (const [jobId, old] of before) {
    const placements = after.get(jobId) ?? [];
    old.forEach((was, index) => {
      if (!findPlacement(placements, was.operationId, index)) changes.push({ before: was, after: null });
    });
  }

  const startOf = (change: OperationChange): number => (change.after ?? change.before)?.start ?? 0;
  return { movedCount, totalShiftSeconds, changes: changes.sort((a, b) => startOf(a) - startOf(b)) };
}
