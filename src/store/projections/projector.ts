import { Refusal, type ShopEvent, type ShopState } from '../../shop';
import type { Sql, Tables } from '../database';
import type { ChainedEvent } from '../log/stored-event';

/** Turns a shop's events into rows. It writes plain SQL, as Prisma copies each large value several times on its way. */
export interface Projector {
  readonly name: string;
  /** Raise it when the same log should give other rows. Each shop's rows are then deleted and made again. */
  readonly version: number;
  /** Each has a `shop_id` column. Statements name them with no schema, so that they also reach their shadows. */
  readonly tables: readonly string[];
  /** Runs in the transaction that moves the checkpoint. The rows must not depend on where batches are cut. */
  project(sql: Sql, batch: ProjectionBatch): Promise<void>;
}

export interface ProjectionBatch {
  readonly shopId: string;
  /** Consecutive, and at least one. */
  readonly events: readonly ShopEvent[];
  stateBefore(): Promise<ShopState | null>;
  stateAfter(): Promise<ShopState>;
  /** Any events up to the end of the batch. */
  eventsAt(positions: readonly number[]): Promise<ShopEvent[]>;
}

/** Where a projector's input comes from: a server's caches, or a fresh fold. */
export interface LogSource {
  readonly shopId: string;
  /** The next batch: at least one event, and none past `upTo`. */
  eventsAfter(after: number, upTo: number): Promise<readonly ChainedEvent[]>;
  eventsAt(positions: readonly number[]): Promise<ShopEvent[]>;
  stateAt(position: number): Promise<ShopState>;
}

/**
 * Projects one batch past the projector's checkpoint, unless that has reached `upTo`, and returns the checkpoint.
 * Live use, rebuilding and verifying all come through here. The lock on the checkpoint lets every server call it.
 */
export async function projectBatch(
  transaction: Sql,
  projector: Projector,
  source: LogSource,
  upTo: number,
): Promise<number> {
  const { shopId } = source;
  const checkpoint = await lockCheckpoint(transaction, projector, shopId);
  if (checkpoint >= upTo) return checkpoint;

  const batch = await source.eventsAfter(checkpoint, upTo);
  const end = checkpoint + batch.length;
  await projector.project(transaction, {
    shopId,
    events: batch.map(({ event }) => event),
    stateBefore: async () => (checkpoint === 0 ? null : source.stateAt(checkpoint)),
    stateAfter: () => source.stateAt(end),
    eventsAt: (positions) => source.eventsAt(positions),
  });
  // The events may come from a cache that has outlived a restore.
  const moved = await transaction.query(
    `UPDATE checkpoints SET position = $3 WHERE shop_id = $1 AND projector = $2
      AND EXISTS (SELECT FROM events WHERE shop_id = $1 AND position = $3 AND hash = decode($4, 'hex'))
    RETURNING position`,
    [shopId, projector.name, end, batch[batch.length - 1].hash],
  );
  if (moved.length === 0) throw Refusal.because('UNAVAILABLE', `The log of shop "${shopId}" was replaced. Try again.`);
  return end;
}

async function lockCheckpoint(sql: Sql, projector: Projector, shopId: string): Promise<number> {
  const { name, version } = projector;
  const [checkpoint] = await sql.query<{ version: number; position: number }>(
    `INSERT INTO checkpoints (shop_id, projector, version, position) VALUES ($1, $2, 0, 0)
    ON CONFLICT (shop_id, projector) DO UPDATE SET position = checkpoints.position
    RETURNING version, position, set_config('idle_in_transaction_session_timeout', '30s', true)`,
    [shopId, name],
  );
  if (checkpoint.version === version) return checkpoint.position;
  if (checkpoint.version > version) {
    throw new Error(`The projection "${name}" was written by a newer version of Beamshop. Upgrade this server.`);
  }
  for (const table of projector.tables) await sql.query(`DELETE FROM ${table} WHERE shop_id = $1`, [shopId]);
  const restart = 'UPDATE checkpoints SET version = $3, position = 0 WHERE shop_id = $1 AND projector = $2';
  await sql.query(restart, [shopId, name, version]);
  return 0;
}

/** For each projector, the events that it has yet to project, over all shops. */
export function projectionLags(tables: Tables, names: readonly string[]): Promise<{ name: string; events: number }[]> {
  return tables.$queryRaw`
    SELECT name_of AS name, coalesce(sum(shops.position - coalesce(checkpoints.position, 0)), 0)::float8 AS events
    FROM unnest(${names}::text[]) AS name_of
    LEFT JOIN shops ON true
    LEFT JOIN checkpoints ON checkpoints.shop_id = shops.id AND checkpoints.projector = name_of
    GROUP BY name_of`;
}
