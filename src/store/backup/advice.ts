// Advice is no part of a shop's log, and cannot be derived from it. A backup has one line for each request.
import { z } from 'zod';
import type { Sql } from '../database';
import { jsonOf, Time } from './format';

/** An answer may list thousands of jobs. */
const ROWS_AT_ONCE = 50;

const AdviceLine = z.object({
  number: z.int32().positive(),
  kind: z.string(),
  status: z.string(),
  position: z.int32().positive(),
  asOf: Time,
  actor: z.string(),
  idempotencyKey: z.string().nullable(),
  question: z.looseObject({}),
  answer: z.looseObject({}).nullable(),
  failure: z.string().nullable(),
  replicationsDone: z.int32(),
  requestedAt: Time,
  finishedAt: Time.nullable(),
});

type AdviceLine = z.output<typeof AdviceLine>;

/** A request that is running is written as queued, since no worker of the restored database has it. */
export async function* exportAdvice(sql: Sql, shopId: string): AsyncGenerator<string> {
  for (let after = 0; ;) {
    const rows = await sql.query<AdviceLine>(
      `SELECT number, kind, CASE status WHEN 'RUNNING' THEN 'QUEUED' ELSE status END AS status, position,
        as_of AS "asOf", actor, idempotency_key AS "idempotencyKey", question::json, answer::json, failure,
        CASE status WHEN 'RUNNING' THEN 0 ELSE replications_done END AS "replicationsDone",
        requested_at AS "requestedAt", finished_at AS "finishedAt"
      FROM advice WHERE shop_id = $1 AND number > $2 ORDER BY number LIMIT ${ROWS_AT_ONCE}`,
      [shopId, after],
    );
    for (const row of rows) yield JSON.stringify(row);
    if (rows.length < ROWS_AT_ONCE) return;
    after = rows[ROWS_AT_ONCE - 1].number;
  }
}

/** False where the line is no request for advice, or repeats one. */
export async function importAdvice(sql: Sql, shopId: string, line: string): Promise<boolean> {
  const advice = AdviceLine.safeParse(jsonOf(line)).data;
  if (advice === undefined) return false;
  const { number, kind, status, position, asOf, actor, idempotencyKey, question, answer, failure } = advice;
  const inserted = await sql.query(
    `INSERT INTO advice (shop_id, number, kind, status, position, as_of, actor, idempotency_key, question, answer,
      failure, replications_done, requested_at, finished_at)
    VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14) ON CONFLICT DO NOTHING RETURNING number`,
    [
      ...[shopId, number, kind, status, position, asOf, actor, idempotencyKey],
      ...[JSON.stringify(question), answer && JSON.stringify(answer), failure],
      ...[advice.replicationsDone, advice.requestedAt, advice.finishedAt],
    ],
  );
  return inserted.length > 0;
}
