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
  return explainLateness({
    state: shop.state,
    job,
    others: [...closed, ...open.values()].filter((other) => other.jobId !== jobId),
    holds: await holdsOf(shop, jobId),
    outages: await outagesDuring(shop, job),
  });
}

async function closedTrail(shop: ShopReading, jobId: string): Promise<Trail | null> {
  const job = await shop.closedJob(jobId);
  return job && trailOfClosedJob(job, toSeconds(shop.state.settings.toleranceMinutes));
}

async function holdsOf(shop: ShopReading, jobId: string): Promise<Hold[]> {
  const holds: { from: number; to: number; position: number }[] = [];
  for await (const { type, position, occurredAt } of shop.scan({ jobId, types: ['JobHeld', 'JobReleased'] })) {
    const last = holds.at(-1);
    if (type === 'JobHeld' && last?.to !== Infinity) holds.push({ from: occurredAt, to: Infinity, position });
    if (type === 'JobReleased' && last?.to === Infinity) last.to = occurredAt;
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
