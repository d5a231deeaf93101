import { useMemo } from 'react';
import { useShop } from '../shop/live-shop';
import type { Interval } from '../time/durations';
import { matches } from '../ui/words';
import { movesBetween, type Plan } from './plan';
import { jobRows, latenessOf, machineRows, type Grouping, type Scene } from './scene';
import { suppose, type Supposed } from './supposed';
import { useBackdrop } from './use-backdrop';

export interface SceneOptions {
  readonly plan: Plan;
  /** What differs from this plan is marked as moved. */
  readonly baseline: Plan | null;
  /** For a plan of the past: the position and the now of its time. */
  readonly past?: { readonly position: number; readonly now: string };
  readonly supposed?: Supposed;
  readonly grouping: Grouping;
  readonly selectedJobId: string | null;
  readonly search: string;
}

export function useScene(options: SceneOptions, now: number, view: Interval): Scene {
  const { plan, baseline, past, supposed, grouping, selectedJobId, search } = options;
  const { machines, machineName } = useShop();
  const real = useBackdrop(past?.position ?? null, view);
  const backdrop = useMemo(() => (supposed ? suppose(real, supposed) : real), [real, supposed]);
  const { jobs } = backdrop;

  const found = useMemo(() => {
    if (search.trim() === '') return null;
    return new Set([...plan.routes.keys()].filter((id) => matches(search, id, jobs.get(id)?.name ?? null)));
  }, [plan, jobs, search]);

  const rows = useMemo(() => {
    if (grouping === 'machine') return machineRows(plan, machines);
    return jobRows(plan, jobs).filter(({ id }) => found?.has(id) ?? true);
  }, [grouping, plan, machines, jobs, found]);

  const moves = useMemo(() => movesBetween(baseline, plan), [baseline, plan]);
  const lateMs = useMemo(() => latenessOf(plan, jobs), [plan, jobs]);

  return useMemo(() => {
    const indexes = new Map(rows.map(({ id }, index) => [id, index]));
    const rowOf: Scene['rowOf'] = (bar) => indexes.get(grouping === 'machine' ? bar.machineId : bar.jobId) ?? -1;
    return { ...backdrop, grouping, plan, rows, rowOf, moves, lateMs, now, selectedJobId, found, machineName };
  }, [backdrop, grouping, plan, rows, moves, lateMs, now, selectedJobId, found, machineName]);
}
