import type { ProjectionBatch } from './projector';

/**
 * Where a version took an open job's work out of the plan, as when a job that it needs is held. A closed job leaves
 * the plan too, with whichever version comes next, and that decision does not concern it.
 */
export async function droppedJobs(batch: ProjectionBatch): Promise<{ jobId: string; position: number }[]> {
  const dropped: { jobId: string; position: number }[] = [];
  // Read backwards, since a server has the state at the end of a batch at hand.
  const wasOpen = new Map<string, boolean>();
  let openAfter: ReadonlyMap<string, unknown> | undefined;
  for (const { type, position, data } of batch.events.toReversed()) {
    if (type === 'JobCompleted' || type === 'JobCancelled') wasOpen.set(data.jobId, true);
    if (type === 'JobReopened') wasOpen.set(data.jobId, false);
    if (type !== 'DecisionMade' || data.version === null) continue;
    for (const [jobId] of data.result?.changes.removed ?? []) {
      openAfter ??= (await batch.stateAfter()).jobs;
      if (wasOpen.get(jobId) ?? openAfter.has(jobId)) dropped.push({ jobId, position });
    }
  }
  return dropped;
}
