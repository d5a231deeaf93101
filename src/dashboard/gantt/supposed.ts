import type { Named } from '../api/graphql';
import { MINUTE_MS, type Interval } from '../time/durations';
import type { Backdrop, Closures } from './use-backdrop';

/** What a what-if supposes, and the shop therefore does not know. */
export interface Supposed {
  readonly input: Named<'WhatIfInput'>;
  readonly now: number;
  readonly defaultRepairMinutes: number;
}

/** The backdrop as it would be. */
export function suppose(backdrop: Backdrop, supposed: Supposed): Backdrop {
  const jobs = new Map(backdrop.jobs);
  const parsed = (time: string | null | undefined): number | null => (time == null ? null : Date.parse(time));
  for (const { id, name, dueAt } of supposed.input.jobs ?? [])
    jobs.set(id, { name: name ?? null, dueAt: parsed(dueAt) });
  for (const { jobId, dueAt } of supposed.input.changeJobs ?? []) {
    if (dueAt !== undefined) jobs.set(jobId, { name: jobs.get(jobId)?.name ?? null, dueAt: parsed(dueAt) });
  }
  const closures = new Map(Array.from(backdrop.closures, ([id, real]) => [id, supposeClosures(id, real, supposed)]));
  return { ...backdrop, jobs, closures };
}

function supposeClosures(id: string, real: Closures, { input, now, defaultRepairMinutes }: Supposed): Closures {
  const parsed = ({ from, to }: { from: string; to: string }): Interval => ({
    from: Date.parse(from),
    to: Date.parse(to),
  });
  const overtime = (input.overtime ?? []).filter(({ machineIds }) => machineIds?.includes(id) ?? true).map(parsed);
  const maintenance = (input.maintenance ?? []).filter(({ machineId }) => machineId === id).map(parsed);
  const stops = (input.breakdowns ?? [])
    .filter(({ machineId }) => machineId === id)
    .map(({ expectedRepairMinutes }) => ({
      from: now,
      to: now + (expectedRepairMinutes ?? defaultRepairMinutes) * MINUTE_MS,
    }));
  // A repair ends the present outage, and a second breakdown replaces its estimate.
  const revised = stops.length > 0 || input.repairs?.includes(id);
  return {
    closed: overtime.reduce(without, real.closed),
    maintenance: [...real.maintenance, ...maintenance],
    down: [...(revised ? without(real.down, { from: now, to: Infinity }) : real.down), ...stops],
  };
}

function without(intervals: readonly Interval[], cut: Interval): readonly Interval[] {
  return intervals
    .flatMap(({ from, to }) => [
      { from, to: Math.min(to, cut.from) },
      { from: Math.max(from, cut.to), to },
    ])
    .filter(({ from, to }) => from < to);
}
