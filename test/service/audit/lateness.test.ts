import { pageOfPromises, readLateness } from '../../../src/service/audit';
import {
  address,
  advanceTo,
  at,
  breakdown,
  clock,
  either,
  finish,
  job,
  on,
  repair,
  shifts,
  start,
} from '../../shop/story';
import { useShops } from './one-database';

const open = useShops();

const words = (...parts) => parts.filter((part) => part != null).join(' ');

async function explain(shop, jobId: string) {
  const lateness = await readLateness(await shop.read(), jobId);
  return {
    ...lateness,
    lines: lateness.timeline.map(({ from, to, use, machineId, otherJobId }) =>
      words(`${clock(from)}-${clock(to)}`, use, machineId, otherJobId),
    ),
    links: lateness.chain.map(({ jobId, visit, heldBy }) => words(`${jobId}/${visit.operationId}`, heldBy?.use)),
  };
}

test('the chain crosses jobs and machines, and is the same once the jobs have finished', async () => {
  const shop = await open(
    [
      job('A', [on('saw', 60), on('lathe', 60)]),
      job('B', [on('saw', 20, { waitMinutes: 10 }), on('lathe', 20, { setupMinutes: 10 })], { dueAt: at('10:00') }),
    ],
    { settings: { rolloutRule: 'MWR' } },
  );
  const expected = {
    lines: [
      '08:00-09:00 QUEUE saw A',
      '09:00-09:20 WORK saw',
      '09:20-09:30 WAIT',
      '09:30-10:00 QUEUE lathe A',
      '10:00-10:10 SETUP lathe',
      '10:10-10:30 WORK lathe',
    ],
    links: ['B/2 QUEUE', 'A/2', 'A/1'],
    tardinessSeconds: 30 * 60,
  };
  const parts =
    'Its 2 h 30 min in the shop: 50 min of work, 60 min behind A on saw, 30 min behind A on lathe and 10 min of waits between steps.';

  expect(await explain(shop, 'B')).toMatchObject({
    ...expected,
    summary: `B is planned to finish 30 min late. ${parts}`,
  });
  await shop.when(advanceTo('12:00'));
  expect(await explain(shop, 'B')).toMatchObject({ ...expected, summary: `B finished 30 min late. ${parts}` });
});

test('a job waits for the one that it needs, whose breakdown the chain leads to', async () => {
  const shop = await open([job('part', on('saw', 60)), job('whole', on('lathe', 30), { after: ['part'] })]);
  const position = await shop.when(breakdown('saw', '08:20', 30));

  const { lines, links, chain } = await explain(shop, 'whole');
  expect(lines).toEqual(['08:00-09:30 NEEDED_JOB part', '09:30-10:00 WORK lathe']);
  expect(links).toEqual(['whole/1 NEEDED_JOB', 'part/1']);
  expect(chain[1].interruptions).toMatchObject([
    { position, from: at('08:20').getTime() / 1000, to: at('08:50').getTime() / 1000 },
  ]);
});

test('closed hours come before maintenance, and maintenance before a breakdown', async () => {
  const shop = await open([job('A', on('saw', 120))], { calendar: shifts(['08:00', '09:00'], ['10:00', '16:00']) });
  await shop.when(
    { type: 'PlanMaintenance', machineId: 'saw', from: at('09:30'), to: at('10:30') },
    breakdown('saw', '08:45', 135),
    repair('saw', '11:00'),
  );
  expect((await explain(shop, 'A')).lines).toEqual([
    '08:00-08:45 WORK saw',
    '08:45-09:00 BREAKDOWN saw',
    '09:00-10:00 CLOSED saw',
    '10:00-10:30 MAINTENANCE saw',
    '10:30-11:00 BREAKDOWN saw',
    '11:00-12:15 WORK saw',
  ]);
});

test('a released operation is accounted for on both of its machines', async () => {
  const shop = await open([job('A', either({ saw: 60, lathe: 90 }))]);
  await shop.when(breakdown('saw', '08:20', 600), advanceTo('08:50'), { type: 'ReleaseOperation', ...address('A') });
  expect((await explain(shop, 'A')).lines).toEqual([
    '08:00-08:20 WORK saw',
    '08:20-08:50 BREAKDOWN saw',
    '08:50-09:50 WORK lathe',
  ]);
});

test("a planner's move is named, and ends the chain", async () => {
  const shop = await open([job('A', [on('saw', 30), on('lathe', 30)])]);
  const position = await shop.when({ type: 'MoveOperation', ...address('A/2'), startsAt: at('10:00') });

  const { lines, links, timeline } = await explain(shop, 'A');
  expect(lines).toEqual(['08:00-08:30 WORK saw', '08:30-10:00 PLANNER lathe', '10:00-10:30 WORK lathe']);
  expect([links, timeline[1].position]).toEqual([['A/2 PLANNER'], position]);
});

test('a hold takes away the promise of a job and of one that needs it, and is a part of its time', async () => {
  const shop = await open([
    job('A', on('saw', 60)),
    job('B', on('saw', 30)),
    job('C', on('lathe', 10), { after: ['B'] }),
  ]);
  await shop.when(advanceTo('08:30'), { type: 'HoldJob', jobId: 'B' }, advanceTo('10:00'));
  expect(await explain(shop, 'B')).toMatchObject({
    finishes: false,
    lines: ['08:00-08:30 QUEUE saw A', '08:30-10:00 HOLD'],
    summary: expect.stringMatching(/^B is held, and has no planned finish\./),
  });
  expect(await explain(shop, 'C')).toMatchObject({
    lines: ['08:00-10:00 NEEDED_JOB B'],
    links: ['C/1 NEEDED_JOB', 'B/1 HOLD'],
  });

  await shop.when({ type: 'ReleaseJob', jobId: 'B' });
  expect((await explain(shop, 'B')).lines).toEqual([
    '08:00-08:30 QUEUE saw A',
    '08:30-10:00 HOLD',
    '10:00-10:30 WORK saw',
  ]);
  const { edges } = await pageOfPromises(await shop.read(), 'C', {});
  expect(edges.map(({ node }) => clock(node.endsAt))).toEqual(['09:40', null, '10:40']);
});

test('reports that start a job before its release and overlap its steps still add up', async () => {
  const shop = await open([job('A', [on('saw', 60), on('lathe', 30)], { releaseAt: at('09:00') })], {
    settings: { progress: 'REPORTED' },
  });
  await shop.when(start('A', '08:30'), start('A/2', '09:10'), finish('A', '09:30'), finish('A/2', '09:40'));
  expect((await explain(shop, 'A')).lines).toEqual(['08:30-09:30 WORK saw', '09:30-09:40 WORK lathe']);
});

test('a cancelled job is followed up to its cancellation, and an unknown one has no explanation', async () => {
  const shop = await open([job('A', on('saw', 60)), job('B', on('saw', 30))]);
  await shop.when({ type: 'CancelJob', jobId: 'B', at: at('08:40') });
  expect(await explain(shop, 'B')).toMatchObject({ finishes: false, lines: ['08:00-08:40 QUEUE saw A'] });
  expect(await readLateness(await shop.read(), 'Z')).toBeNull();
});
