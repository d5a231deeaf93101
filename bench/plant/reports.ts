import { Pool } from 'pg';
import { post } from '../../test/support/plain-client';
import { whole, type Row, type Stage } from './stage';

const BATCH = 100;
const GATEWAYS = 4;
const CLIENTS = 16;
const EARLY_MS = 8 * 60_000;
const SETTINGS = { clock: 'EVENT', progress: 'REPORTED' };

interface Report {
  readonly id: string;
  readonly kind: 'started' | 'finished';
  readonly timeMs: number;
  readonly data: { jobId: string; operationId: string; machineId: string };
}

/** Every start and finish of the plan in force, in order of time. */
async function plannedReports(stage: Stage, id: string): Promise<Report[]> {
  const query =
    'query ($id: ID!) { shop(id: $id) { schedule { operations { jobId operationId machineId startsAt endsAt } } } }';
  const reports: Report[] = (await stage.ask(query, { id })).shop.schedule.operations.flatMap(
    ({ startsAt, endsAt, ...data }) => [
      { id: `${data.jobId}/${data.operationId}/start`, kind: 'started', timeMs: Date.parse(startsAt), data },
      { id: `${data.jobId}/${data.operationId}/finish`, kind: 'finished', timeMs: Date.parse(endsAt), data },
    ],
  );
  return reports.sort((a, b) => a.timeMs - b.timeMs || a.kind.localeCompare(b.kind));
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
      time: new Date(report.timeMs - (report === early ? EARLY_MS : 0)).toISOString(),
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

async function batchRate(stage: Stage, shopCount: number, policy: string): Promise<{ rate: number; shifts: string }> {
  const ids = await stage.createShops(shopCount, 100, 10, { ...SETTINGS, policy });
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
  return { rate, shifts: `${shifts} right shifts in ${20 * shopCount} batches` };
}

export async function measureBatches(stage: Stage, full: boolean): Promise<Row[]> {
  const shopCount = full ? 32 : 12;
  await batchRate(stage, GATEWAYS, 'NO_RESPONSE');
  const searching = await batchRate(stage, shopCount, 'CONTINUOUS');
  const shifting = await batchRate(stage, shopCount, 'NO_RESPONSE');
  const bare = await bareInserts(stage, BATCH, 20 * shopCount, GATEWAYS);

  const rowsOf = (policy: string, { rate, shifts }: typeof shifting): Row[] => [
    [`POST /events, batches of 100, ${policy} (${shifts})`, `${whole(rate)} a second`, '5,000', rate >= 5000],
    ['The same, as times slower than bare inserts', (bare / rate).toFixed(1), '6', bare / rate <= 6],
  ];
  return [
    ...rowsOf('CONTINUOUS', searching),
    ...rowsOf('NO_RESPONSE', shifting),
    ['Bare inserts, batches of 100', `${whole(bare)} a second`, '', null],
  ];
}

export async function measureMutations(stage: Stage, full: boolean): Promise<Row[]> {
  const [warmUp, each] = [50, full ? 1000 : 250];
  const ids = await stage.createShops(CLIENTS, 100, 10, SETTINGS);
  const shops = await Promise.all(ids.map(async (id) => ({ id, planned: await plannedReports(stage, id) })));
  const send = (from: number, to: number) =>
    perSecond(shops, CLIENTS, async ({ id: shopId, planned }) => {
      for (const { id, kind, timeMs, data } of planned.slice(from, to)) {
        const name = kind === 'started' ? 'reportOperationStarted' : 'reportOperationFinished';
        const input = { shopId, ...data, at: new Date(timeMs), idempotencyKey: id };
        await stage.mutate(name, input, 'events { position }', 'ReportOperationInput');
      }
      return to - from;
    });

  await send(0, warmUp);
  const rate = await send(warmUp, warmUp + each);
  const bare = await bareInserts(stage, 1, CLIENTS * each, CLIENTS);
  return [
    ['Single mutations from 16 clients, a shop each', `${whole(rate)} a second`, '400', rate >= 400],
    ['Bare inserts, one row each, from 16 clients', `${whole(bare)} a second`, '', null],
  ];
}
