import type { Interval } from '../../shop';
import type { Trail } from '../../shop/audit';
import type { Tables } from '../database';
import type { LogUpTo } from './stops';
import { readEntry } from './stored-entry';

/** The closed jobs that were in the shop during an interval, in the order in which they closed. */
export async function readTrails(
  tables: Tables,
  { shopId, position: asOf }: LogUpTo,
  { from, to }: Interval,
  most: number,
): Promise<Trail[]> {
  const rows = await tables.$queryRaw<{ entry: string }[]>`
    SELECT entry FROM (
      SELECT position, entry FROM performance_entries
      WHERE shop_id = ${shopId} AND rolled_up IN (true, false) AND job_id IS NOT NULL
        AND to_seconds > ${from}::bigint AND from_seconds < ${to}::bigint
        AND position <= ${asOf} AND (replaced_at IS NULL OR replaced_at > ${asOf})
      LIMIT ${most}
    ) AS found ORDER BY position`;
  return rows.map(({ entry }) => readEntry(entry)).filter((entry) => 'visits' in entry);
}
