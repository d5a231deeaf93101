import { eventually } from '../../support/eventually';
import { startTestServer, type TestServer } from '../../support/server';
import { metric } from '../../support/service';
import { at, createWorkshop, WORKSHOP } from '../support/workshop';

let server: TestServer;
let serverTimeMs = Date.parse(at('08:00'));
beforeAll(async () => {
  server = await startTestServer({ clock: () => serverTimeMs });
});
afterAll(() => server.close());

const follow = (args: string, selection: string) =>
  server.socket().subscribe(`subscription { performanceChanged(${args}) { ${selection} } }`);

test("a subscriber gets today's figures, then each change, and the next day's when that begins", async () => {
  const shopId = await createWorkshop(server);
  const feed = follow(`shopId: "${shopId}"`, 'from busyMinutes breakdowns jobsCompleted');
  const today = { from: at('00:00'), breakdowns: 0, jobsCompleted: 0 };
  expect(await feed.next()).toEqual({ ...today, busyMinutes: 0 });

  await server.mutate('changeShop', { shopId, name: 'This changes no figure' });
  await server.mutate('reportBreakdown', { shopId, machineId: 'saw', at: at('08:20') });
  expect(await feed.next()).toEqual({ ...today, busyMinutes: 40, breakdowns: 1 });

  await server.mutate('reportRepair', { shopId, machineId: 'saw', at: at('08:30') });
  expect(await feed.next()).toEqual({ ...today, busyMinutes: 50, breakdowns: 1 });

  await server.mutate('advanceClock', { shopId, to: at('01:00', '02') });
  expect(await feed.next()).toEqual({ ...today, from: at('00:00', '02'), busyMinutes: 0 });
  feed.stop();
});

test("on the WALL clock a machine's figures move with no event", async () => {
  await server.mutate('createShop', { id: 'wall', ...WORKSHOP, settings: { policy: 'DISPATCH' } });
  const { position } = await server.shop('wall', 'position');
  // Just short of a tick, so that the test does not wait for a whole one.
  serverTimeMs = Date.parse(at('08:10')) - 100;
  const feed = follow('shopId: "wall", machineId: "saw", bucket: HOUR', 'machineId busyMinutes');
  expect(await feed.next()).toEqual({ machineId: 'saw', busyMinutes: 599 / 60 });

  serverTimeMs += 10 * 60_000;
  expect(await feed.next()).toEqual({ machineId: 'saw', busyMinutes: 1199 / 60 });
  expect(await server.shop('wall', 'position')).toEqual({ position });
  feed.stop();
});

test('a subscription that is stopped while it waits lets go of its feed', async () => {
  const feeds = () => metric(server.service, 'beamshop_subscribers');
  await eventually(async () => expect(await feeds()).toBe(0));
  const feed = follow(`shopId: "${await createWorkshop(server)}"`, 'breakdowns');
  await feed.next();
  expect(await feeds()).toBe(1);
  feed.stop();
  await eventually(async () => expect(await feeds()).toBe(0));
});

test.each([
  ['shopId: "nowhere"', /no shop/],
  ['shopId: "wall", machineId: "mill"', /no machine "mill"/],
])('performanceChanged(%s) is refused', async (args, message) => {
  const refused = await server.socket().refusal(`subscription { performanceChanged(${args}) { breakdowns } }`);
  expect(refused).toMatchObject({ code: 'NOT_FOUND', message: expect.stringMatching(message) });
});
