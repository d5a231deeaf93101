import type { JobDefinition, Placement } from '../../shop';

/** A plan with what it takes to show it. It is plain data, so it can be written on another thread. */
export interface PlannedShop {
  readonly title: string;
  readonly timeZone: string;
  readonly machines: readonly { readonly id: string; readonly name: string }[];
  /** Those that have placements. */
  readonly jobs: readonly JobDefinition[];
  /** In order of start. */
  readonly placements: readonly Placement[];
}

interface LateJob {
  readonly job: JobDefinition;
  readonly endsAt: number;
  readonly lateSeconds: number;
}

/** The latest first. */
export function lateJobsOf({ jobs, placements }: PlannedShop): LateJob[] {
  const ends = new Map<string, number>();
  for (const { jobId, end } of placements) ends.set(jobId, Math.max(end, ends.get(jobId) ?? end));
  return jobs
    .flatMap((job) => {
      const endsAt = ends.get(job.id);
      return endsAt !== undefined && job.dueAt !== null && endsAt > job.dueAt
        ? [{ job, endsAt, lateSeconds: endsAt - job.dueAt }]
        : [];
    })
    .sort((a, b) => b.lateSeconds - a.lateSeconds);
}

/** The placements of each machine, in order of start. */
export function placementsByMachine({ machines, placements }: PlannedShop): Map<string, Placement[]> {
  const lanes = new Map(machines.map(({ id }): [string, Placement[]] => [id, []]));
  for (const placement of placements) lanes.get(placement.machineId)?.push(placement);
  return lanes;
}
