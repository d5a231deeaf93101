import type { Trail } from '../../shop/audit';
import type { Tables } from '../database';
import type { LogUpTo } from './stops';
import { readEntry } from './stored-entry';

/** The other closed jobs that were in the shop with a job, in the order in which they closed. Null past `most`. */
export async function readTrails(
  tables: Tables,
  { shopId, position: asOf }: LogUpTo,
  { jobId, from, to }: Trail,
  most: number,
): Promise<Trail[] | null> {
  const rows = await tables.$queryRaw<{ entry: string }[]>`
    SELECT entry FROM (
      SELECT position, entry FROM performance_entries
      WHERE shop_id = ${shopId} AND rolled_up IN (true, false) AND job_id <> ${jobId}
        AND to_seconds > ${from}::bigint AND from_seconds < ${to}::bigint
        AND position <= ${asOf} AND (replaced_at IS NULL OR replaced_at > ${asOf})
      LIMIT ${most + 1}
    ) AS found ORDER BY position`;
  return rows.length > most ? null : rows.map(({ entry }) => readEntry(entry)).filter((entry) => 'visits' in entry);
}
