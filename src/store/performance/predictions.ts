import type { Instant, Interval, Method, Metrics, ShopEvent } from '../../shop';
import type { Sql, Tables } from '../database';
import { insertRows } from '../projections/insert-rows';

/** What a schedule version predicted. */
export interface Prediction {
  readonly version: number;
  /** Of the decision that published it. */
  readonly position: number;
  readonly validFrom: Instant;
  readonly method: Method;
  readonly metrics: Metrics;
  readonly movedCount: number;
}

export interface PredictionRange extends Interval {
  readonly upToVersion: number;
  /** How many to take from the end. */
  readonly last: number;
}

export async function projectPredictions(sql: Sql, shopId: string, events: readonly ShopEvent[]): Promise<void> {
  const rows = events.flatMap(({ type, position, now, data }) => {
    if (type !== 'DecisionMade' || data.version === null || data.result === null) return [];
    const { version, method } = data;
    const { metrics, movedCount } = data.result;
    const prediction: Prediction = { version, position, validFrom: now, method, metrics, movedCount };
    return [{ shop_id: shopId, version, at_seconds: now, prediction: JSON.stringify(prediction) }];
  });
  await insertRows(sql, 'predictions', rows);
}

/** Oldest first. */
export async function readPredictions(tables: Tables, shopId: string, range: PredictionRange): Promise<Prediction[]> {
  const from = Math.max(range.from, Number.MIN_SAFE_INTEGER);
  const to = Math.min(range.to, Number.MAX_SAFE_INTEGER);
  const [{ list }] = await tables.$queryRaw<{ list: string | null }[]>`
    SELECT string_agg(prediction, ',' ORDER BY version) AS list FROM (
      SELECT version, prediction FROM predictions
      WHERE shop_id = ${shopId} AND version <= ${range.upToVersion}
        AND at_seconds >= ${from}::bigint AND at_seconds < ${to}::bigint
      ORDER BY version DESC LIMIT ${range.last}
    ) AS newest`;
  return JSON.parse(`[${list ?? ''}]`) as Prediction[];
}
