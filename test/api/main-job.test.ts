import { startTestServer, type TestServer } from '../support/server';
import { at, linesOf, PLACEMENTS } from './support/workshop';

let server: TestServer;
beforeAll(async () => void (server = await startTestServer()));
afterAll(() => server.close());

const BENCHMARK_FILE = `# The two jobs cross on M1.
2 3
0 10 1 30 2 60
2 20 1 40 0 50
`;

const SCHEDULE = `version ${PLACEMENTS} metrics { makespanMinutes } diff { movedCount totalShiftMinutes }
  decision { method outcome reason triggers { type ... on MachineBrokeDown { machineId expectedRepairMinutes } } }`;

const EVERYTHING = `position epoch hash machines { id status expectedBackAt } schedules { nodes { ${SCHEDULE} } }
  events { nodes { position type occurredAt recordedAt actor summary ... on FilesImported { fileNames } } }`;

test('a breakdown brings a valid schedule at once and a better one after it, and both outlast a restart', async () => {
  const input = {
    id: 'main',
    startsAt: at('08:00'),
    settings: { clock: 'EVENT', timeLimitMs: 2000 },
    files: [{ name: 'two.txt', text: BENCHMARK_FILE }],
  };
  const created = await server.mutate('createShop', input, 'shop { machines { id } schedule { version } }');
  expect(created.shop).toEqual({ machines: [{ id: 'M0' }, { id: 'M1' }, { id: 'M2' }], schedule: { version: 1 } });
  await server.settled('main');

  // J1 first on M1 takes 130 minutes, and J2 first would take 150.
  const versions = server.socket().subscribe(`subscription { scheduleChanged(shopId: "main") { ${SCHEDULE} } }`);
  expect(await versions.next()).toMatchObject({ version: 1, metrics: { makespanMinutes: 130 } });

  await server.mutate('reportBreakdown', { shopId: 'main', machineId: 'M0', expectedRepairMinutes: 60 });
  const triggers = [{ type: 'MachineBrokeDown', machineId: 'M0', expectedRepairMinutes: 60 }];
  const reason = expect.stringContaining('M0 broke down at 08:00, expected back 09:00.');

  const shifted = await versions.next();
  expect(linesOf(shifted)).toEqual([
    'J1/1 M0 09:00-09:10',
    'J1/2 M1 09:10-09:40',
    'J1/3 M2 09:40-10:40',
    'J2/1 M2 08:00-08:20',
    'J2/2 M1 09:40-10:20',
    'J2/3 M0 10:20-11:10',
  ]);
  expect(shifted).toMatchObject({
    version: 2,
    diff: { movedCount: 5, totalShiftMinutes: 300 },
    decision: { method: 'RIGHT_SHIFT', outcome: 'PUBLISHED', reason, triggers },
  });

  // J2 now fits on M1 while J1 waits for the repair.
  const searched = await versions.next();
  expect(linesOf(searched)).toEqual([
    'J1/1 M0 09:00-09:10',
    'J1/2 M1 09:10-09:40',
    'J1/3 M2 09:40-10:40',
    'J2/1 M2 08:00-08:20',
    'J2/2 M1 08:20-09:00',
    'J2/3 M0 09:10-10:00',
  ]);
  expect(searched).toMatchObject({
    version: 3,
    metrics: { makespanMinutes: 160 },
    diff: { movedCount: 2, totalShiftMinutes: 150 },
    decision: { method: expect.stringMatching(/_SEARCH$/), outcome: 'PUBLISHED', reason, triggers },
  });

  const { schedule } = await server.shop(
    'main',
    `schedule { decision {
      previousSchedule { version }
      candidates { method objectiveMinutes chosen }
      search { objective timeLimitMs lowerBoundMinutes gap }
    } }`,
  );
  expect(schedule.decision).toEqual({
    previousSchedule: { version: 2 },
    candidates: expect.arrayContaining([
      { method: 'RIGHT_SHIFT', objectiveMinutes: 190, chosen: false },
      { method: searched.decision.method, objectiveMinutes: 160, chosen: true },
    ]),
    search: { objective: 'MAKESPAN', timeLimitMs: 2000, lowerBoundMinutes: 160, gap: 0 },
  });

  const before = await server.shop('main', EVERYTHING);
  await server.restart();
  expect(await server.shop('main', EVERYTHING)).toEqual(before);
  expect(before.events.nodes).toContainEqual(expect.objectContaining({ fileNames: ['two.txt'] }));
  expect(before.schedules.nodes.slice(1)).toEqual([shifted, searched]);
});
