import { Pool } from 'pg';
import { post } from '../../test/support/plain-client';
import { percentile } from '../table';
import { whole, type Row, type Stage } from './stage';

const BATCH = 100;
const GATEWAYS = 4;
const CLIENTS = 16;
const SHOPS_PER_ROUND = 16;
const MUTATIONS_PER_ROUND = 250;
const EARLY_MS = 8 * 60_000;
const SETTINGS = { clock: 'EVENT', progress: 'REPORTED' };

interface Report {
  readonly id: string;
  readonly kind: 'started' | 'finished';
  /** In UTC, so that it sorts as text. */
  readonly time: string;
  readonly data: { jobId: string; operationId: string; machineId: string };
}

/** Every start and finish of the plan in force, in order of time. */
async function plannedReports(stage: Stage, id: string): Promise<Report[]> {
  const query =
    'query ($id: ID!) { shop(id: $id) { schedule { operations { jobId operationId machineId startsAt endsAt } } } }';
  const reports: Report[] = (await stage.ask(query, { id })).shop.schedule.operations.flatMap(
    ({ startsAt, endsAt, ...data }) => [
      { id: `${data.jobId}/${data.operationId}/start`, kind: 'started', time: startsAt, data },
      { id: `${data.jobId}/${data.operationId}/finish`, kind: 'finished', time: endsAt, data },
    ],
  );
  const compare = (a: string, b: string) => Number(a > b) - Number(a < b);
  return reports.sort((a, b) => compare(a.time, b.time) || compare(a.kind, b.kind));
}

/** Reports a shop's whole work. Every tenth batch ends with an early finish, and the gateway then reads the new plan. */
async function sendInBatches(stage: Stage, shopId: string, planned: Report[]): Promise<number> {
  const sent = new Set<string>();
  for (let number = 0, left = planned; left.length > 0; number++) {
    const batch = left.slice(0, BATCH);
    const isOffPlan = number % 10 === 4;
    const early = isOffPlan ? batch.findLast(({ kind }) => kind === 'finished') : undefined;
    const events = batch.map((report) => ({
      specversion: '1.0',
      source: 'bench',
      id: report.id,
      subject: shopId,
      type: `beamshop.operation.${report.kind}`,
      time: report === early ? new Date(Date.parse(report.time) - EARLY_MS).toISOString() : report.time,
      data: report.data,
    }));
    const answer = await post(`${stage.url}/events`, { 'content-type': 'application/cloudevents-batch+json' }, events);
    if (answer.recorded !== batch.length) throw new Error(`A batch was answered with ${JSON.stringify(answer)}`);
    for (const { id } of batch) sent.add(id);
    left = isOffPlan ? (await plannedReports(stage, shopId)).filter(({ id }) => !sent.has(id)) : left.slice(BATCH);
  }
  return sent.size;
}

/** Runs `work` on each item, `clients` at a time, and returns the sum of its results for each second that took. */
async function perSecond<Item>(items: Item[], clients: number, work: (item: Item) => Promise<number>): Promise<number> {
  const queue = items.values();
  const start = performance.now();
  let total = 0;
  const client = async () => {
    for (const item of queue) {
      const done = await work(item);
      total += done;
    }
  };
  await Promise.all(Array.from({ length: clients }, client));
  return total / ((performance.now() - start) / 1000);
}

/** The floor: the reports that were just recorded, put into a copy of the log's table by plain INSERTs. */
async function bareInserts(stage: Stage, size: number, statements: number, clients: number): Promise<number> {
  const pool = new Pool({ connectionString: stage.databaseUrl, max: clients });
  try {
    const { rows } = await pool.query("SELECT body FROM events WHERE type = 'OperationFinished' LIMIT $1", [size]);
    const bodies = rows.map(({ body }) => body);
    await pool.query('DROP TABLE IF EXISTS bare; CREATE TABLE bare (LIKE events INCLUDING ALL)');
    await Promise.all(Array.from({ length: clients }, () => pool.query('SELECT')));
    const insert = `INSERT INTO bare SELECT 'shop', $1 + n, 1, 'OperationFinished', now(), ($1 + n)::text, '', body
      FROM unnest($2::text[]) WITH ORDINALITY AS report (body, n)`;
    const positions = Array.from({ length: statements }, (_, index) => index * size);
    return await perSecond(
      positions,
      clients,
      async (position) => (await pool.query(insert, [position, bodies])).rowCount,
    );
  } finally {
    await pool.end();
  }
}

async function batchRate(stage: Stage, policy: string): Promise<{ rate: number; shifts: number }> {
  const ids = await stage.createShops(SHOPS_PER_ROUND, 100, 10, { ...SETTINGS, policy });
  const shops = await Promise.all(ids.map(async (id) => ({ id, planned: await plannedReports(stage, id) })));
  const rate = await perSecond(shops, GATEWAYS, ({ id, planned }) => sendInBatches(stage, id, planned));

  let shifts = 0;
  for (const id of ids) {
    await stage.settled(id);
    const { shop } = await stage.ask(
      'query ($id: ID!) { shop(id: $id) { decisions(first: 100) { nodes { method } } } }',
      { id },
    );
    shifts += shop.decisions.nodes.filter(({ method }) => method === 'RIGHT_SHIFT').length;
  }
  return { rate, shifts };
}

export async function measureBatches(stage: Stage, full: boolean): Promise<Row[]> {
  const batches = 20 * SHOPS_PER_ROUND;
  const rounds = await afterWarmUp(full, async () => ({
    CONTINUOUS: await batchRate(stage, 'CONTINUOUS'),
    NO_RESPONSE: await batchRate(stage, 'NO_RESPONSE'),
    bare: await bareInserts(stage, BATCH, batches, GATEWAYS),
  }));

  const rowsOf = (policy: 'CONTINUOUS' | 'NO_RESPONSE'): Row[] => {
    const rate = median(rounds, (round) => round[policy].rate);
    const shifts = `${median(rounds, (round) => round[policy].shifts)} right shifts in ${batches} batches`;
    const times = median(rounds, (round) => round.bare / round[policy].rate);
    return [
      [`POST /events, batches of 100, ${policy} (${shifts})`, `${whole(rate)} a second`, '5,000', rate >= 5000],
      ['The same, as times slower than bare inserts', times.toFixed(1), '6', times <= 6],
    ];
  };
  return [
    ...rowsOf('CONTINUOUS'),
    ...rowsOf('NO_RESPONSE'),
    ['Bare inserts, batches of 100', `${whole(median(rounds, ({ bare }) => bare))} a second`, '', null],
  ];
}

export async function measureMutations(stage: Stage, full: boolean): Promise<Row[]> {
  const ids = await stage.createShops(CLIENTS, 100, 10, SETTINGS);
  const shops = await Promise.all(ids.map(async (id) => ({ id, planned: await plannedReports(stage, id) })));
  const rounds = await afterWarmUp(full, async () => ({
    rate: await perSecond(shops, CLIENTS, async ({ id: shopId, planned }) => {
      for (const { id, kind, time, data } of planned.splice(0, MUTATIONS_PER_ROUND)) {
        const name = kind === 'started' ? 'reportOperationStarted' : 'reportOperationFinished';
        const input = { shopId, ...data, at: time, idempotencyKey: id };
        await stage.mutate(name, input, 'events { position }', 'ReportOperationInput');
      }
      return MUTATIONS_PER_ROUND;
    }),
    bare: await bareInserts(stage, 1, CLIENTS * MUTATIONS_PER_ROUND, CLIENTS),
  }));

  const rate = median(rounds, (round) => round.rate);
  return [
    ['Single mutations from 16 clients, a shop each', `${whole(rate)} a second`, '400', rate >= 400],
    ['Bare inserts, one row each, from 16 clients', `${whole(median(rounds, ({ bare }) => bare))} a second`, '', null],
  ];
}

/** A first round is left out: for its first seconds a server spends nearly a core on compiling itself. */
async function afterWarmUp<Round>(full: boolean, play: () => Promise<Round>): Promise<Round[]> {
  const rounds = [];
  while (rounds.length <= (full ? 5 : 1)) rounds.push(await play());
  return rounds.slice(1);
}

function median<Round>(rounds: Round[], figureOf: (round: Round) => number): number {
  return percentile(rounds.map(figureOf), 0.5);
}
