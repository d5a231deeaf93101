import { eventually } from '../../test/support/eventually';
import { openSocket } from '../../test/support/plain-client';
import { percentile } from '../table';
import { whole, type Row, type Stage } from './stage';

const WARM_UP = 3;
const METRICS = 'metrics { endsAt makespanMinutes meanTardinessMinutes meanFlowMinutes tardyJobs utilization }';
const WHOLE_SCHEDULE = `version ${METRICS} operations { jobId operationId machineId startsAt endsAt }`;

interface Audience {
  /** When the last subscriber had that version, parsed. */
  heardAt(version: number): Promise<number>;
  close(): Promise<unknown>;
}

/** Each subscriber has a socket of its own. */
async function subscribe(stage: Stage, shopId: string, count: number, selection: string): Promise<Audience> {
  const query = `subscription { scheduleChanged(shopId: "${shopId}") { ${selection} } }`;
  const heard = new Map<number, { count: number; atMs: number }>();
  const sockets = [];
  while (sockets.length < count) {
    const socket = openSocket(stage.url);
    sockets.push(socket);
    await new Promise<void>((resolve, reject) => {
      const next = ({ data }) => {
        const { version } = data.scheduleChanged;
        heard.set(version, { count: (heard.get(version)?.count ?? 0) + 1, atMs: performance.now() });
        resolve();
      };
      socket.subscribe({ query }, { next, error: reject, complete() {} });
    });
  }
  return {
    heardAt: (version) =>
      eventually(() => {
        if (heard.get(version)?.count !== count) throw new Error(`Version ${version} did not reach every subscriber.`);
        return heard.get(version).atMs;
      }),
    close: () => Promise.all(sockets.map((socket) => socket.dispose())),
  };
}

/** From sending a breakdown until the audience holds its version. Each meets a shop that has settled. */
async function timeBreakdowns(stage: Stage, shopId: string, audience: Audience, samples: number): Promise<number[]> {
  const times = [];
  for (let sample = 0; sample < WARM_UP + samples; sample++) {
    const machineId = `M${sample % 10}`;
    const start = performance.now();
    times.push((await audience.heardAt(await stage.breakDown(shopId, machineId))) - start);
    await stage.mutate('reportRepair', { shopId, machineId });
    await stage.settled(shopId);
    const { shop } = await stage.ask(`{ shop(id: "${shopId}") { schedule { version } } }`);
    await audience.heardAt(shop.schedule.version);
  }
  await audience.close();
  return times.slice(WARM_UP);
}

export async function measureOneSubscriber(stage: Stage, full: boolean): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [jobs, machines, targetMs] of [
    [30, 10, 50],
    [300, 20, 250],
  ]) {
    const [shopId] = await stage.createShops(1, jobs, machines, { timeLimitMs: 200 });
    const times = await timeBreakdowns(
      stage,
      shopId,
      await subscribe(stage, shopId, 1, WHOLE_SCHEDULE),
      full ? 100 : 20,
    );
    const p95 = percentile(times, 0.95);
    rows.push([
      `Breakdown to the whole schedule at a subscriber, ${whole(jobs * machines)} operations`,
      `${whole(p95)} ms (p95 of ${times.length}), ${whole(percentile(times, 0.5))} ms (median)`,
      `${targetMs} ms (p95)`,
      p95 <= targetMs,
    ]);
  }
  return rows;
}

export async function measureFanOut(stage: Stage, full: boolean): Promise<Row[]> {
  const [shopId] = await stage.createShops(1, 30, 10, { timeLimitMs: 200 });
  const [neighbour] = await stage.createShops(1, 20, 20);
  const audience = await subscribe(stage, shopId, 1000, `version ${METRICS} diff { movedCount }`);

  let measuring = true;
  const searching = (async () => {
    while (measuring) await stage.mutate('reschedule', { shopId: neighbour }).then(() => stage.settled(neighbour));
  })();
  const times = await timeBreakdowns(stage, shopId, audience, full ? 60 : 15).finally(() => (measuring = false));
  await searching;

  const median = percentile(times, 0.5);
  return [
    [
      'Breakdown to the last of 1,000 subscribers, while another shop searches without pause',
      `${whole(median)} ms (median of ${times.length}), ${whole(percentile(times, 0.95))} ms (p95)`,
      '150 ms (median)',
      median <= 150,
    ],
  ];
}
