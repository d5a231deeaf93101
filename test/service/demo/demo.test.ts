import { DAY, HOUR, MINUTE, openService, type Service } from '../../../src/service';
import { Demo } from '../../../src/service/demo/demo';
import { createDatabase } from '../../support/postgres';

// Three in the morning on a Sunday, when no shift has been worked for 13 hours.
const START = Date.UTC(2027, 2, 14, 3) / 1000;

let service: Service;
let drop: () => Promise<void>;
let now = START;

const shop = () => service.requireShop('demo');
const restart = () => new Demo(service, { awaitSearches: true, timeZone: 'UTC' });
const count = async (type: string) => (await (await shop()).events({ types: [type] }, {})).totalCount();
const machinesThatAre = async (status: string) =>
  (await shop()).view.machines().filter((machine) => machine.status === status);

beforeAll(async () => {
  const database = await createDatabase();
  ({ drop } = database);
  service = await openService({ databaseUrl: database.url, searchThreads: 1, clock: () => now * 1000 });
  await service.startWorker();
  await restart().makeHistory();
  await service.stopWorker();
});

afterAll(async () => {
  await service.close();
  await drop();
});

test('it starts as a shop of 12 machines and about 40 orders, with a week behind it', async () => {
  await restart().playPresent();
  const { state, view } = await shop();
  const jobs = view.jobs().map(({ definition }) => definition);
  const operations = jobs.flatMap((job) => job.operations);

  expect([state.settings.clock, state.startedAt, state.machines.size]).toEqual(['WALL', START - 7 * DAY, 12]);
  expect(jobs.length).toBeGreaterThanOrEqual(40);
  expect(jobs.length).toBeLessThanOrEqual(46);
  expect(jobs.some(({ after }) => after.length > 0)).toBe(true);
  expect(operations.some(({ workCenter }) => workCenter !== null)).toBe(true);
  expect(operations.some(({ waitSeconds }) => waitSeconds > 0)).toBe(true);
  expect(await count('JobCompleted')).toBeGreaterThan(30);
  expect(await count('MachineRepaired')).toBeGreaterThan(3);
  expect(await count('MaintenancePlanned')).toBeGreaterThan(3);
});

test('a machine breaks down soon after the start, and is repaired though the demo was stopped meanwhile', async () => {
  const demo = restart();
  const before = await count('MachineBrokeDown');
  now += 15;

  await demo.playPresent();
  expect(await count('MachineBrokeDown')).toBe(before + 1);

  now += 3 * HOUR;
  const again = restart();
  await again.makeHistory();
  await again.playPresent();
  expect(await machinesThatAre('DOWN')).toEqual([]);
  expect([await count('ShopCreated'), await count('MachineRepaired')]).toEqual([1, before + 1]);
});

test('work is running whenever it is started again, at any hour of a week', async () => {
  const idle = [];
  for (const end = now + 7 * DAY; now < end; now += 5 * HOUR + 7 * MINUTE) {
    await restart().playPresent();
    // Work that was placed at this very second has started once now is past it.
    now += 1;
    if ((await machinesThatAre('BUSY')).length === 0) idle.push(new Date(now * 1000));
  }

  expect(idle).toEqual([]);
});
