import { type PromisedFinish, PromiseHistory } from '../../shop/audit';
import { PositionSet } from '../../store/projections/position-set';
import { concerningJob } from '../reading/decisions';
import { findPositions, numberList } from '../reading/events';
import { type Page, pageOf, type PageRequest } from '../reading/paging';
import type { ShopReading } from '../reading/shop-reading';

/** A decision can hold a whole plan, so they are read a few at a time. */
const EVENTS_AT_ONCE = 50;

/** Each change of the finish that the published versions gave a job, oldest first. */
export async function pageOfPromises(
  shop: ShopReading,
  jobId: string,
  page: PageRequest,
): Promise<Page<PromisedFinish>> {
  const promises = await readPromises(shop, jobId);
  const positions = PositionSet.of(promises.map(({ position }) => position));
  const load = (wanted: number[]): PromisedFinish[] => promises.filter(({ position }) => wanted.includes(position));
  return pageOf({ name: 'promises', load, ...numberList(positions, shop.position) }, page);
}

async function readPromises(shop: ShopReading, jobId: string): Promise<PromisedFinish[]> {
  const open = shop.state.jobs.get(jobId);
  const job = open ?? (await shop.closedJob(jobId))?.state;
  if (job === undefined) return [];
  const closings = open ? null : await shop.events({ jobId, types: ['JobCompleted', 'JobCancelled'] }, { last: 1 });
  const before = closings?.edges.at(0)?.node.position ?? shop.position + 1;

  let after = job.added[0] - 1;
  const positions = await findPositions(shop.past, [concerningJob(jobId)], after);
  const history = new PromiseHistory(jobId);
  for (;;) {
    const next = positions?.slice({ after, before, limit: EVENTS_AT_ONCE, fromEnd: false }) ?? [];
    if (next.length === 0) return history.promises;
    for (const event of await shop.eventsAt(next)) history.read(event);
    after = next[next.length - 1];
  }
}
