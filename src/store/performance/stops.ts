import { type Interval, type MachineReport, outagesOf, type ShopEvent } from '../../shop';
import type { Sql, Tables } from '../database';
import { insertRows } from '../projections/insert-rows';

/** The log up to a position. */
export interface LogUpTo {
  readonly shopId: string;
  readonly position: number;
}

export async function projectStops(sql: Sql, shopId: string, events: readonly ShopEvent[]): Promise<void> {
  const rows = events
    .filter((event) => event.type === 'MachineBrokeDown' || event.type === 'MachineRepaired')
    .map(({ type, position, occurredAt, data: { machineId } }) => ({
      shop_id: shopId,
      machine_id: machineId,
      position,
      at_seconds: occurredAt,
      is_repair: type === 'MachineRepaired',
    }));
  await insertRows(sql, 'performance_stops', rows);

  for (const { type, position: retractedAt, data } of events) {
    if (type !== 'ReportRetracted' || data.report.operation !== null) continue;
    const { machineId, occurredAt, position } = data.report;
    await sql.query(
      `UPDATE performance_stops SET retracted_at = $5
      WHERE shop_id = $1 AND machine_id = $2 AND at_seconds = $3 AND position = $4`,
      [shopId, machineId, occurredAt, position, retractedAt],
    );
  }
}

/** Each machine's outages that touch a range, whole. The last may be one that began after it. */
export async function readOutages(
  tables: Tables,
  { shopId, position: asOf }: LogUpTo,
  machineIds: readonly string[],
  { from, to }: Interval,
): Promise<Map<string, ReturnType<typeof outagesOf>>> {
  // A machine is up after any repair, so only what lies between the repairs on either side bears on the range.
  const rows = await tables.$queryRaw<{ machineId: string; reports: string | null }[]>`
    WITH known AS NOT MATERIALIZED (
      SELECT * FROM performance_stops
      WHERE shop_id = ${shopId} AND position <= ${asOf} AND (retracted_at IS NULL OR retracted_at > ${asOf})
    )
    SELECT machine.id AS "machineId", (
      SELECT json_agg(ARRAY[at_seconds, position, is_repair::integer])::text FROM known
      WHERE machine_id = machine.id AND at_seconds <= coalesce((
        SELECT at_seconds FROM known WHERE machine_id = machine.id AND is_repair AND at_seconds >= ${to}::bigint
        ORDER BY at_seconds LIMIT 1
      ), ${Number.MAX_SAFE_INTEGER}::bigint) AND at_seconds > coalesce((
        SELECT at_seconds FROM known WHERE machine_id = machine.id AND is_repair AND at_seconds < ${from}::bigint
        ORDER BY at_seconds DESC LIMIT 1
      ), ${Number.MIN_SAFE_INTEGER}::bigint)
    ) AS reports
    FROM unnest(${machineIds}::text[]) AS machine (id)`;
  return new Map(rows.map(({ machineId, reports }) => [machineId, outagesOf(reportsFrom(reports ?? '[]'))]));
}

function reportsFrom(json: string): MachineReport[] {
  const reports = JSON.parse(json) as [at: number, position: number, isRepair: number][];
  return reports.map(([at, position, isRepair]) => ({
    at,
    position,
    kind: isRepair === 1 ? 'REPAIR' : 'BREAKDOWN',
    expectedRepairSeconds: null,
  }));
}
