// Logs as releases stored them. They are never written again, and every later release must pass this.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkPlan, EVENT_TYPES, placementsOf, summarize, toInstant } from '../../src/service';
import { importLog, rebuildShop, verifyShop } from '../../src/store/upkeep';
import { allPages, at, breakdown, logOf, useServices } from '../support/service';

const services = useServices();
const FOLDER = join(__dirname, '../fixtures/logs');
const FILES = readdirSync(FOLDER);

const linesOf = (file: string) => readFileSync(join(FOLDER, file), 'utf8').trimEnd().split('\n');
const time = (text: string) => toInstant(at(text));

async function openLog(file: string) {
  const service = await services.open();
  const heading = await importLog(service.database, linesOf(file));
  return { service, heading, shop: await service.requireShop('fixture') };
}

test('every kind of event is in some stored log', () => {
  const types = FILES.flatMap((file) => linesOf(file).slice(1)).map((line) => JSON.parse(line).event.type);
  expect(EVENT_TYPES.filter((type) => !types.includes(type))).toEqual([]);
});

test.each(FILES)('%s rebuilds and verifies, each event can be told, and each version is feasible', async (file) => {
  const { service, heading, shop } = await openLog(file);
  await rebuildShop(service.database, 'fixture');
  expect(await verifyShop(service.database, 'fixture')).toEqual({
    position: heading.position,
    hash: heading.hash,
    fault: null,
  });
  for (const event of await logOf(service, 'fixture')) {
    expect(summarize(event, shop.state.timeZone)).toMatch(/^(?!.*(undefined|NaN)).+/);
  }
  for (const { number, decision } of await allPages((page) => shop.versions(page))) {
    const { state } = await shop.at(decision.position - 1);
    expect([number, checkPlan(state, decision.now, await shop.plan(number))]).toEqual([number, []]);
  }
});

test('the log of 0.1.0 tells the morning that was recorded', async () => {
  const { service, shop } = await openLog('0.1.0.jsonl');
  expect(shop.state).toMatchObject({ name: 'Werk Süd', timeZone: 'Europe/Berlin', archived: true, now: time('10:10') });

  const jobs = await allPages((page) => shop.jobs({}, page));
  expect(
    jobs.map(({ definition, status, endsAt, tardinessSeconds }) => [definition.id, status, endsAt, tardinessSeconds]),
  ).toEqual([
    ['A', 'DONE', time('10:10'), 600],
    ['B', 'DONE', time('09:20'), 0],
    ['C', 'WAITING', time('15:00'), 0],
    ['D', 'CANCELLED', null, 0],
    ['E', 'WAITING', time('11:30'), 0],
  ]);
  expect(jobs[0].operations).toMatchObject([
    { machineId: 'spare', finishedAt: time('09:30') },
    { machineId: 'lathe', startedAt: time('09:35'), finishedAt: time('10:10') },
  ]);
  expect(placementsOf(await shop.plan(shop.currentVersion))).toMatchObject([
    { jobId: 'E', machineId: 'mill', start: time('11:00'), end: time('11:30') },
    { jobId: 'C', machineId: 'mill', start: time('13:00'), end: time('15:00') },
  ]);

  // The finish of B was reported at 08:13 on the server's clock, and retracted a minute later.
  const statusOfB = async (knownAt: string) =>
    (await (await service.requireShop('fixture', { knownAt: at(knownAt) })).job('B')).status;
  expect([await statusOfB('08:13'), await statusOfB('08:14')]).toEqual(['DONE', 'IN_PROGRESS']);

  const again = await service.execute('fixture', breakdown('saw', '08:20', 15), {
    actor: 'a',
    idempotencyKey: 'stop-1',
  });
  expect(again.duplicate).toBe(true);
});
