import { applyChanges, EMPTY_PLAN, type Instant, type Metrics, type Plan } from '../../shop';
import { versionPositions } from '../../store/projections/decisions';
import { readSnapshot } from '../../store/projections/snapshots';
import type { Past } from '../log/past';
import type { ShopLog } from '../log/shop-log';
import { Turns } from '../turns';
import { decisionsAt, type DecisionEvent } from './decisions';

/** A published schedule version, all but its plan. */
export interface Version {
  readonly number: number;
  readonly validFrom: Instant;
  readonly metrics: Metrics;
  /** This and the next are against the version before. */
  readonly movedCount: number;
  readonly totalShiftSeconds: number;
  readonly decision: DecisionEvent;
}

/** A plan is built on a cached one that is at most this many versions older, and in steps of this many. */
const REACH = 25;

const versions = new WeakMap<DecisionEvent, Version>();
const planTurns = new Turns<ShopLog>();

/** The version that a decision published. One decision always gives the same object. */
export function versionOf(decision: DecisionEvent): Version | null {
  const { version: number, result } = decision.data;
  if (number === null || result === null) return null;
  const { metrics, movedCount, totalShiftSeconds } = result;
  const version = versions.get(decision) ?? {
    number,
    validFrom: decision.now,
    metrics,
    movedCount,
    totalShiftSeconds,
    decision,
  };
  versions.set(decision, version);
  return version;
}

/** The versions from one number to another, both included. They must exist. */
export async function readVersions(past: Past, first: number, last: number): Promise<Version[]> {
  const positions = await past.history((tables) => versionPositions(tables, past.shopId, first, last));
  return (await decisionsAt(past, positions)).flatMap((decision) => versionOf(decision) ?? []);
}

/** The plan of a version that exists, or the empty plan for 0. */
export async function readPlan(past: Past, number: number): Promise<Plan> {
  // One at a time, since a page of versions asks for neighbours, and each is then one step from the last.
  return cachedPlan(past.log, number) ?? planTurns.take(past.log, () => buildPlan(past, number));
}

async function buildPlan(past: Past, number: number): Promise<Plan> {
  const { log } = past;
  let { version, plan } = await startingPlan(past, number);
  while (version < number) {
    const last = Math.min(number, version + REACH);
    for (const { number: next, decision } of await readVersions(past, version + 1, last)) {
      // Whoever reads a version tends to compare it with the one before.
      if (next === number) log.cache.plans.set(log.keyOf(next - 1), plan);
      if (decision.data.result !== null) plan = applyChanges(plan, decision.data.result.changes, decision.now);
    }
    version = last;
  }
  log.cache.plans.set(log.keyOf(number), plan);
  return plan;
}

async function startingPlan(past: Past, number: number): Promise<{ version: number; plan: Plan }> {
  for (let version = number; version >= number - REACH; version--) {
    const plan = cachedPlan(past.log, version);
    if (plan !== undefined) return { version, plan };
  }
  const [position] = await past.history((tables) => versionPositions(tables, past.shopId, number, number));
  const snapshot = await readSnapshot(past.log.database, past.shopId, 0, position);
  return snapshot?.schedule ?? { version: 0, plan: EMPTY_PLAN };
}

function cachedPlan(log: ShopLog, number: number): Plan | undefined {
  return number === 0 ? EMPTY_PLAN : log.cache.plans.get(log.keyOf(number));
}
