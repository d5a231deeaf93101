import { type Interval, type Outage, Refusal, toSeconds } from '../../shop';
import {
  explainLateness,
  type Hold,
  type Lateness,
  type Trail,
  trailOfClosedJob,
  trailsOfOpenJobs,
} from '../../shop/audit';
import { PERFORMANCE } from '../../store/performance/projector';
import { readTrails } from '../../store/performance/read-trails';
import { readOutages } from '../../store/performance/stops';
import { termsOf } from '../../store/projections/event-index';
import { findPositions } from '../reading/events';
import type { ShopReading } from '../reading/shop-reading';

/** The jobs that may have closed during the life of the one that is explained. They are all read. */
const MOST_OTHER_JOBS = 50_000;

/** Null where the shop has no such job. */
export async function readLateness(shop: ShopReading, jobId: string): Promise<Lateness | null> {
  const open = trailsOfOpenJobs(shop.view);
  const job = open.get(jobId) ?? (await closedTrail(shop, jobId));
  if (job === null) return null;

  const closed = await shop.projected(PERFORMANCE, (tables) => readTrails(tables, shop.past, job, MOST_OTHER_JOBS + 1));
  if (closed.length > MOST_OTHER_JOBS) {
    const message = `More than ${MOST_OTHER_JOBS} jobs shared the shop with this one, which is too many to explain it by.`;
    throw Refusal.because('LIMIT_EXCEEDED', message);
  }
  const others = [...closed, ...open.values()].filter((other) => other.jobId !== jobId);
  const holds = await holdsOf(shop, [jobId]);
  const circumstances = { state: shop.state, job, others, holds, outages: await outagesDuring(shop, job) };

  // Only the chain tells whose holds matter, and a hold may lead it elsewhere.
  for (;;) {
    const lateness = explainLateness(circumstances);
    const unread = lateness.chain.map((link) => link.jobId).filter((id) => !holds.has(id));
    const found = await holdsOf(shop, unread);
    if ([...found.values()].flat().length === 0) return lateness;
    for (const [id, ofJob] of found) holds.set(id, ofJob);
  }
}

async function closedTrail(shop: ShopReading, jobId: string): Promise<Trail | null> {
  const job = await shop.closedJob(jobId);
  return job && trailOfClosedJob(job, toSeconds(shop.state.settings.toleranceMinutes));
}

/** It has an entry for each of the jobs. */
async function holdsOf(shop: ShopReading, jobIds: readonly string[]): Promise<Map<string, Hold[]>> {
  const holds = new Map(jobIds.map((id): [string, Hold[]] => [id, []]));
  if (holds.size === 0) return holds;
  const found = await findPositions(shop.past, [termsOf('job', jobIds), ['type:JobHeld', 'type:JobReleased']]);
  const positions = found?.slice({ after: null, before: null, limit: Infinity, fromEnd: false }) ?? [];
  for (const { type, data, position, occurredAt } of await shop.eventsAt(positions)) {
    if (type !== 'JobHeld' && type !== 'JobReleased') continue;
    const ofJob = holds.get(data.jobId) ?? [];
    const present = ofJob.find(({ to }) => to === Infinity);
    if (type === 'JobHeld' && !present) ofJob.push({ from: occurredAt, to: Infinity, position });
    if (type === 'JobReleased' && present) ofJob.splice(-1, 1, { ...present, to: occurredAt });
  }
  return holds;
}

/** A machine that is still down is taken to be back when the plan expects it. */
async function outagesDuring(shop: ShopReading, range: Interval): Promise<Map<string, Outage[]>> {
  const machineIds = [...shop.state.machines.keys()];
  const reported = await shop.projected(PERFORMANCE, (tables) => readOutages(tables, shop.past, machineIds, range));
  return new Map(
    [...reported].map(([machineId, outages]) => {
      const present = shop.view.outages(machineId).find(({ open }) => open);
      const ended = outages.map(({ from, to, position }) =>
        position === present?.position ? present : { from, to: to ?? range.to, position, open: false },
      );
      return [machineId, ended];
    }),
  );
}
