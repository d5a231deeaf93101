import { setTimeout as sleep } from 'node:timers/promises';
import { runCli } from '../support/cli';
import { eventually } from '../support/eventually';
import { request } from '../support/plain-client';
import { plainShop, seededRandom } from '../support/plain-shop';
import { sql } from '../support/postgres';
import { Deployment, type Member } from './deployment';
import { badLinesIn, gapsIn, lostOrRepeated, missedBy, readRecord } from './findings';
import { Subscriber } from './subscriber';
import { Writer } from './writer';

const SHOP_IDS = ['north', 'south'];
const POLL_MS = 100;
const HANG_MS = 30_000;

interface Scene {
  readonly deployment: Deployment;
  readonly subscribers: Subscriber[];
  readonly random: () => number;
}

async function restart(member: Member, signal: 'SIGKILL' | 'SIGTERM') {
  await member.stop(signal);
  await member.start();
}

const anyServer = ({ deployment, random }: Scene) => deployment.servers[Math.floor(2 * random())];

/** Each resolves when what it broke is back. */
const FAULTS = {
  'kill a server': (scene: Scene) => restart(anyServer(scene), 'SIGKILL'),
  'stop a server': (scene: Scene) => restart(anyServer(scene), 'SIGTERM'),
  'stop the worker': ({ deployment }: Scene) => restart(deployment.worker, 'SIGTERM'),
  'kill the worker': ({ deployment }: Scene) => restart(deployment.worker, 'SIGKILL'),
  async 'crash Postgres'({ deployment }: Scene) {
    const startTime = async () =>
      (await sql(deployment.postgres.url, 'SELECT pg_postmaster_start_time()::text AS at'))[0].at;
    const before = await startTime();
    deployment.crashPostgres();
    await eventually(async () => {
      if ((await startTime()) === before) throw new Error('Postgres has not restarted.');
    });
  },
  'cut every database connection': ({ deployment }: Scene) => deployment.relay.cut(),
  async 'silence the database'({ deployment, random }: Scene) {
    deployment.relay.silence();
    await sleep(500 + 1500 * random());
    deployment.relay.mend();
  },
  'lose every database connection unannounced': ({ deployment }: Scene) => deployment.relay.forget(),
  'lose all but the listening connections unannounced': ({ deployment }: Scene) =>
    deployment.relay.forget({ sparingListeners: true }),
  'cut the listening connections': ({ deployment }: Scene) =>
    eventually(async () => {
      // The last statement of a connection that listens is the LISTEN or its heartbeat.
      const cut = await sql(
        deployment.postgres.url,
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE query ILIKE 'LISTEN%' OR query = 'SELECT 1'",
      );
      if (cut.length === 0) throw new Error('No connection is listening.');
    }),
  'cut the subscribers': ({ subscribers }: Scene) => subscribers.forEach((subscriber) => subscriber.drop()),
};

export type Fault = keyof typeof FAULTS;
export const EVERY_FAULT = Object.keys(FAULTS) as Fault[];

export interface HarnessOptions {
  /** Fixes the shops, the order of the faults, and each client's choices. The processes' timing is their own. */
  readonly seed: number;
  readonly faults: readonly Fault[];
  /** The writers go on until this many reports are acknowledged. */
  readonly minReports?: number;
  /** How long a search or a subscriber may lag at the end before it counts as stuck. */
  readonly patienceMs?: number;
  /** For the servers and the worker. */
  readonly env?: Record<string, string>;
}

export interface HarnessReport {
  /** Empty where every guarantee held. */
  readonly findings: string[];
  readonly acknowledged: number;
  readonly events: number;
  readonly retries: number;
  readonly resumes: number;
  /** For each fault, from its end until every shop had answered a search. */
  readonly recoveryMs: number[];
}

/** Runs writers and subscribers through the faults, in an order that the seed gives, and then checks the record. */
export async function runHarness(options: HarnessOptions): Promise<HarnessReport> {
  const { seed, faults, minReports = 0, patienceMs = HANG_MS, env } = options;
  const random = seededRandom(seed);
  const branch = () => seededRandom(Math.floor(random() * 2 ** 31));
  const deployment = await Deployment.prepare(env);
  const { servers } = deployment;
  const writers: Writer[] = [];
  const subscribers: Subscriber[] = [];
  try {
    await Promise.all(deployment.members.map((member) => member.start()));
    for (const id of SHOP_IDS) {
      const input = { id, ...plainShop(6, 4, random), settings: { timeLimitMs: 25 } };
      await request(servers[0].url, 'mutation ($input: CreateShopInput!) { createShop(input: $input) { duplicate } }', {
        input,
      });
      writers.push(...['M0', 'M1'].map((machineId) => new Writer(id, machineId, servers, branch())));
      subscribers.push(
        ...(['events', 'events', 'versions'] as const).map((feed) => new Subscriber(id, feed, servers, branch())),
      );
    }

    const recoveryMs = [];
    const order = faults.map((fault) => ({ fault, rank: random() })).sort((a, b) => a.rank - b.rank);
    for (const { fault } of order) {
      await sleep(200 + 600 * random());
      await FAULTS[fault]({ deployment, subscribers, random });
      const recovery = timeUntilSearched(servers[0]).catch((cause) => {
        throw new Error(`After "${fault}": ${cause.message}. The worker's log ends:\n${deployment.worker.lastLines}`);
      });
      recoveryMs.push(await recovery);
    }
    const acknowledged = () => sum(writers.map((writer) => new Set(writer.acknowledged.map(({ key }) => key)).size));
    for (const end = Date.now() + HANG_MS; acknowledged() < minReports && Date.now() < end;) await sleep(50);
    await Promise.all(writers.map((writer) => writer.stop()));

    return {
      ...(await inspect(deployment, writers, subscribers, patienceMs)),
      acknowledged: acknowledged(),
      retries: sum(writers.map(({ retries }) => retries)),
      resumes: sum(subscribers.map(({ resumes }) => resumes)),
      recoveryMs,
    };
  } finally {
    await Promise.all([...writers, ...subscribers].map((client) => client.stop()));
    await deployment.close();
  }
}

/** Under steady reports a shop is seldom settled, so this waits for a search's decision past the present head. */
async function timeUntilSearched(server: Member): Promise<number> {
  const start = performance.now();
  const query = `query ($id: ID!) { shop(id: $id) { position settled decisions(last: 20) { nodes { position method } } } }`;
  await Promise.all(
    SHOP_IDS.map((id) => {
      let head: number | undefined;
      return eventually(async () => {
        await sleep(POLL_MS);
        const { shop } = await request(server.url, query, { id });
        head ??= shop.position;
        const searched = shop.decisions.nodes.some(
          ({ position, method }) => position > head && method.endsWith('SEARCH'),
        );
        if (!shop.settled && !searched) throw new Error(`${id}: an owed search was not answered`);
      }, HANG_MS);
    }),
  );
  return performance.now() - start;
}

async function inspect(deployment: Deployment, writers: Writer[], subscribers: Subscriber[], patienceMs: number) {
  const findings: string[] = [];
  const note = (error: Error) => void findings.push(error.message);
  const { url } = deployment.servers[0];
  let events = 0;

  for (const id of SHOP_IDS) {
    await eventually(async () => {
      const { shop } = await request(url, 'query ($id: ID!) { shop(id: $id) { settled } }', { id });
      if (!shop.settled) throw new Error(`${id}: an owed search was not answered`);
    }, patienceMs).catch(note);

    const record = await readRecord(url, id);
    events += record.log.length;
    findings.push(...gapsIn(record));
    findings.push(...writers.filter(({ shopId }) => shopId === id).flatMap((writer) => lostOrRepeated(record, writer)));
    for (const subscriber of subscribers.filter(({ shopId }) => shopId === id)) {
      const head = subscriber.feed === 'events' ? record.log.at(-1).position : record.version;
      await eventually(() => {
        if (subscriber.cursor < head) throw new Error(`${id}: a subscriber stayed at ${subscriber.cursor} of ${head}`);
      }, patienceMs).catch(note);
      findings.push(...missedBy(record, subscriber));
    }
  }

  const verify = await runCli(['verify', '--database-url', deployment.postgres.url]);
  if (verify.status !== 0) findings.push(`verify failed: ${verify.stdout}${verify.stderr}`);
  findings.push(...[...writers, ...subscribers].flatMap(({ problems }) => problems));
  await Promise.all([
    ...subscribers.map((subscriber) => subscriber.stop()),
    ...deployment.members.map((member) => member.stop('SIGTERM')),
  ]);
  const { password } = new URL(deployment.postgres.url);
  findings.push(
    ...deployment.members.flatMap(({ crashes, logs }) => [
      ...crashes,
      ...logs.flatMap((log) => badLinesIn(log, password)),
    ]),
  );
  return { findings, events };
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
