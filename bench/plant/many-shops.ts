import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '../../test/support/plain-shop';
import { percentile } from '../table';
import { whole, type Row, type Stage } from './stage';

const SHOPS = 200;
const MINUTE_MS = 60_000;

const HISTORY = `query ($id: ID!) { shop(id: $id) {
  events(types: ["MachineBrokeDown", "MachineRepaired", "DecisionMade"], first: 100) {
    nodes { type position recordedAt ... on DecisionMade { decision { search { position timeLimitMs } } } } } } }`;

/** A breakdown in one minute and its repair in the next, each at a random second. */
async function disrupt(stage: Stage, shopId: string, minutes: number, random: () => number): Promise<void> {
  const start = performance.now();
  for (let minute = 0; minute < minutes; minute++) {
    await sleep(Math.max(0, start + (minute + random()) * MINUTE_MS - performance.now()));
    const machineId = `M${Math.floor(minute / 2)}`;
    await (minute % 2 === 0 ? stage.breakDown(shopId, machineId) : stage.mutate('reportRepair', { shopId, machineId }));
  }
}

/** For each report, the first search that had seen it. The times are the log's own. */
async function answersIn(stage: Stage, id: string): Promise<{ waitMs: number; limitMs: number }[]> {
  await stage.settled(id);
  const events = (await stage.ask(HISTORY, { id })).shop.events.nodes;
  return events
    .filter(({ type }) => type !== 'DecisionMade')
    .map(({ position, recordedAt }) => {
      const answer = events.find(({ decision }) => decision?.search?.position >= position);
      if (!answer) throw new Error(`No search answered event ${position} of ${id}.`);
      return {
        waitMs: Date.parse(answer.recordedAt) - Date.parse(recordedAt),
        limitMs: answer.decision.search.timeLimitMs,
      };
    });
}

export async function measureManyShops(stage: Stage, full: boolean): Promise<Row[]> {
  const minutes = full ? 5 : 1;
  const ids = await stage.createShops(SHOPS, 30, 10);
  const megabytes: number[] = [];
  const sample = () => megabytes.push(Number(execFileSync('ps', ['-o', 'rss=', '-p', String(stage.serverPid)])) / 1024);
  const sampling = setInterval(sample, 2000);
  await Promise.all(ids.map((id, seed) => disrupt(stage, id, minutes, seededRandom(seed)))).finally(() =>
    clearInterval(sampling),
  );

  const answers = [];
  for (const id of ids) answers.push(...(await answersIn(stage, id)));
  const wait = percentile(
    answers.map(({ waitMs }) => waitMs),
    0.95,
  );
  const limits = [0, 0.5, 1].map((share) =>
    whole(
      percentile(
        answers.map(({ limitMs }) => limitMs),
        share,
      ),
    ),
  );
  const size = Math.ceil(megabytes.length / 5);
  const fifths = [0, 1, 2, 3, 4].map((fifth) => whole(Math.max(...megabytes.slice(fifth * size, (fifth + 1) * size))));
  return [
    [
      `200 shops of 300 operations, each disrupted once a minute for ${minutes} min: report to its search's decision`,
      `${(wait / 1000).toFixed(1)} s (p95 of ${whole(answers.length)})`,
      '10 s (p95)',
      wait <= 10_000,
    ],
    ['The time limits that they got: least, median, most', `${limits.join(', ')} ms`, '', null],
    [
      "The server's peak memory in each fifth of that run",
      `${fifths.join(', ')} MB`,
      'under 1 GB',
      Math.max(...megabytes) < 1000,
    ],
  ];
}
