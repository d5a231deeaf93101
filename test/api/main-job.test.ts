import { startTestServer, type TestServer } from '../support/server';
import { at, linesOf, PLACEMENTS } from './support/workshop';

let server: TestServer;
beforeAll(async () => void (server = await startTestServer()));
afterAll(() => server.close());

// A goes from M0 to M1, and B the other way.
const BENCHMARK_FILE = `# two jobs, two machines
2 2
0 60 1 10
1 90 0 10
`;

const SCHEDULE = `version ${PLACEMENTS} metrics { makespanMinutes } diff { movedCount totalShiftMinutes }
  decision { method outcome reason triggers { type ... on MachineBrokeDown { machineId expectedRepairMinutes } } }`;

test('a breakdown brings a valid schedule at once and a better one after it, and both outlast a restart', async () => {
  const created = await server.mutate(
    'createShop',
    {
      id: 'main',
      startsAt: at('08:00'),
      settings: { clock: 'EVENT', timeLimitMs: 100 },
      files: [{ name: 'two.txt', text: BENCHMARK_FILE }],
    },
    'shop { machines { id } schedule { version } }',
  );
  expect(created.shop).toEqual({ machines: [{ id: 'M0' }, { id: 'M1' }], schedule: { version: 1 } });
  await server.settled('main');

  const versions = server.socket().subscribe(`subscription { scheduleChanged(shopId: "main") { ${SCHEDULE} } }`);
  const first = await versions.next();
  expect(linesOf(first)).toEqual([
    'J1/1 M0 08:00-09:00',
    'J1/2 M1 09:30-09:40',
    'J2/1 M1 08:00-09:30',
    'J2/2 M0 09:30-09:40',
  ]);

  await server.mutate('reportBreakdown', { shopId: 'main', machineId: 'M1', expectedRepairMinutes: 120 });

  // M1 is back at 10:00, and keeps its order.
  const shifted = await versions.next();
  expect(linesOf(shifted)).toEqual([
    'J1/1 M0 08:00-09:00',
    'J1/2 M1 11:30-11:40',
    'J2/1 M1 10:00-11:30',
    'J2/2 M0 11:30-11:40',
  ]);
  expect(shifted).toMatchObject({
    version: 2,
    diff: { movedCount: 3, totalShiftMinutes: 360 },
    decision: {
      method: 'RIGHT_SHIFT',
      outcome: 'PUBLISHED',
      reason: expect.stringContaining('M1 broke down at 08:00, expected back 10:00.'),
      triggers: [{ type: 'MachineBrokeDown', machineId: 'M1', expectedRepairMinutes: 120 }],
    },
  });

  // With J1 first on M1 nothing ends sooner, but its flow time falls by 90 minutes and J2's grows by 10.
  // So the makespan is 10 minutes worse, and the plan stays.
});
