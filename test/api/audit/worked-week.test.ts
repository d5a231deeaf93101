import { rebuildShop, verifyShop } from '../../../src/store/upkeep';
import { sql } from '../../support/postgres';
import { startTestServer, type TestServer } from '../../support/server';
import { berlin, playWeek } from './worked-week';

const _ = null;

// prettier-ignore
const WORKED = {
  //                               Mon          Tue          Wed          Thu         Fri  Sat         Sun   week           saw           oven
  jobsCompleted:                  [2,           0,           1,           1,          0,    0,          0,    4,             4,            1],
  jobsAssumed:                    [0,           0,           1,           1,          0,    0,          0,    2,             2,            0],
  jobsCancelled:                  [0,           0,           0,           1,          0,    0,          0,    1,             0,            1],
  tardyJobs:                      [1,           0,           1,           0,          0,    0,          0,    2,             2,            1],
  onTimeRate:                     [1 / 2,       _,           0,           _,          _,    _,          _,    1 / 3,         1 / 3,        0],
  meanTardinessMinutes:           [30,          _,           120,         _,          _,    _,          _,    420 / 5,       420 / 5,      60],
  meanFlowMinutes:                [242.5,       _,           1260,        60,         _,    _,          _,    1805 / 4,      1805 / 4,     240],
  meanWorkInProgress:             [485 / 1440,  600 / 1440,  660 / 1440,  300 / 1440, 0,    240 / 1440, 1,    3665 / 10020,  1730 / 10020, 1935 / 10020],
  operationsCompleted:            [3,           0,           1,           1,          0,    0,          0,    5,             4,            1],
  busyMinutes:                    [255,         90,          150,         300,        0,    240,        1380, 2415,          480,          1935],
  setupMinutes:                   [20,          0,           0,           0,          0,    0,          0,    20,            20,           0],
  assumedShare:                   [0,           1,           1,           1,          _,    1,          1,    2160 / 2415,   300 / 480,    1860 / 1935],
  openMinutes:                    [1920,        1920,        1920,        1920,       1800, 1440,       1380, 12300,         2280,         10020],
  availableMinutes:               [1875,        1890,        1890,        1920,       1800, 1440,       1380, 12195,         2175,         10020],
  utilization:                    [255 / 1875,  90 / 1890,   150 / 1890,  300 / 1920, 0,    240 / 1440, 1,    2415 / 12195,  480 / 2175,   1935 / 10020],
  availability:                   [1875 / 1920, 1890 / 1920, 1890 / 1920, 1,          1,    1,          1,    12195 / 12300, 2175 / 2280,  1],
  breakdowns:                     [1,           1,           0,           0,          0,    0,          0,    2,             2,            0],
  downtimeMinutes:                [45,          510,         510,         0,          0,    0,          0,    1065,          1065,         0],
  meanTimeToRepairMinutes:        [45,          _,           1020,        _,          _,    _,          _,    532.5,         532.5,        _],
  meanTimeBetweenFailuresMinutes: [1875,        1890,        _,           _,          _,    _,          _,    12195 / 2,     2175 / 2,     _],
  startsReported:                 [2,           0,           0,           0,          0,    0,          0,    2,             2,            0],
  adherence:                      [1 / 2,       _,           _,           _,          _,    _,          _,    1 / 2,         1 / 2,        _],
  meanStartDeviationMinutes:      [10,          _,           _,           _,          _,    _,          _,    10,            10,           _],
  schedulesPublished:             [5,           2,           1,           4,          0,    1,          0,    13,            9,            9],
  operationsMoved:                [8,           0,           0,           0,          0,    0,          0,    8,             5,            3],
  searchesAdopted:                [1,           0,           0,           0,          0,    0,          0,    1,             1,            1],
  searchGainMinutes:              [30,          0,           0,           0,          0,    0,          0,    30,            30,           30],
};
const FIGURES = Object.keys(WORKED).join(' ');
const column = (index: number) => Object.fromEntries(Object.entries(WORKED).map(([name, row]) => [name, row[index]]));
const range = (from: string, to: string) => `from: "${berlin(from)}", to: "${berlin(to)}"`;
const WEEK = range('Mon 00:00', 'next 00:00');

let server: TestServer;
let positions: Awaited<ReturnType<typeof playWeek>>;

beforeAll(async () => {
  server = await startTestServer();
  positions = await playWeek(server);
});
afterAll(() => server.close());

async function performance(args: string, figures = FIGURES, atPosition: number = null) {
  const query = `{ shop(id: "week", atPosition: ${atPosition}) { performance(${args}) { ${figures} } } }`;
  return (await server.query(query)).shop.performance;
}

const job = async (id: string, selection: string) =>
  (await server.shop('week', `job(id: "${id}") { ${selection} }`)).job;

describe('the figures of the worked week', () => {
  test('the table has every figure of the API', async () => {
    const { __type } = await server.query('{ __type(name: "Performance") { fields { name } } }');
    expect(__type.fields.map(({ name }) => name).sort()).toEqual(
      [...Object.keys(WORKED), 'from', 'to', 'machineId'].sort(),
    );
  });

  test('by day, with a Sunday of 23 hours', async () => {
    expect(await performance(`${WEEK}, bucket: DAY`)).toEqual([0, 1, 2, 3, 4, 5, 6].map(column));
    expect((await performance(`${WEEK}, bucket: DAY`, 'from to')).at(-1)).toEqual({
      from: '2027-03-27T23:00:00.000Z',
      to: '2027-03-28T22:00:00.000Z',
    });
    expect(await performance(`${range('Sun 00:00', 'next 00:00')}, bucket: HOUR`, 'busyMinutes')).toEqual(
      Array(23).fill({ busyMinutes: 60 }),
    );
  });

  test.each(['', ', bucket: WEEK', ', bucket: MONTH'])('as one row%s', async (bucket) => {
    expect(await performance(WEEK + bucket)).toEqual([column(7)]);
  });

  test('for each machine', async () => {
    const { machines } = await server.shop('week', `machines { performance(${WEEK}) { machineId ${FIGURES} } }`);
    expect(machines).toEqual([
      { performance: [{ machineId: 'saw', ...column(8) }] },
      { performance: [{ machineId: 'oven', ...column(9) }] },
    ]);
    expect(await performance(`${WEEK}, machineId: "oven"`)).toEqual([column(9)]);
  });

  test('a range is exact to the second, includes its start and excludes its end', async () => {
    const figures = 'busyMinutes setupMinutes downtimeMinutes jobsCompleted';
    expect(await performance(range('Mon 08:10:30', 'Mon 09:07'), figures)).toEqual([
      { busyMinutes: 49.5, setupMinutes: 9.5, downtimeMinutes: 7, jobsCompleted: 0 },
    ]);
    expect(await performance(range('Mon 12:00', 'Mon 12:05'), 'meanFlowMinutes')).toEqual([{ meanFlowMinutes: 240 }]);
    expect(await performance(range('Mon 12:05', 'Mon 12:05:01'), 'meanFlowMinutes')).toEqual([
      { meanFlowMinutes: 245 },
    ]);
  });

  test('a range inside an outage has its downtime, and no breakdown', async () => {
    expect(await performance(range('Wed 01:00', 'Wed 02:00'), 'downtimeMinutes breakdowns availability')).toEqual([
      { downtimeMinutes: 60, breakdowns: 0, availability: 1 },
    ]);
  });

  test.each([
    ['before the shop began', 'from: "2020-01-01T00:00:00Z", to: "2020-01-02T00:00:00Z"'],
    ['that has yet to come', range('next 00:00', 'next 12:00')],
  ])('a bucket %s has zero counts and null means', async (_name, args) => {
    const [figures] = await performance(args);
    const isMean = (name: string) => /^mean|Rate$|Share$|^utilization|^availability|^adherence/.test(name);
    expect(figures).toEqual(Object.fromEntries(Object.keys(WORKED).map((name) => [name, isMean(name) ? null : 0])));
  });

  test('before the late report, Monday has A done at 11:45 by assumption', async () => {
    const monday = range('Mon 00:00', 'Tue 00:00');
    expect(await performance(monday, FIGURES, positions.beforeLateReport)).toEqual([
      {
        ...column(0),
        jobsAssumed: 1,
        meanTardinessMinutes: 22.5,
        meanFlowMinutes: 235,
        meanWorkInProgress: 470 / 1440,
        busyMinutes: 240,
        assumedShare: 1 / 4,
        utilization: 240 / 1875,
      },
    ]);
  });

  test('before the retraction, Thursday has the oven down since 10:00, and nothing that came later', async () => {
    const figures = 'breakdowns downtimeMinutes busyMinutes openMinutes schedulesPublished jobsCancelled';
    expect(await performance(range('Thu 00:00', 'next 00:00'), figures, positions.beforeRetraction)).toEqual([
      {
        breakdowns: 1,
        downtimeMinutes: 30,
        busyMinutes: 180,
        openMinutes: 780,
        schedulesPublished: 2,
        jobsCancelled: 0,
      },
    ]);
  });
});

describe('the audit of the worked week', () => {
  test('A is late for the breakdown and a long bake', async () => {
    const selection =
      'lateness { summary tardinessMinutes timeline { use minutes operationId event { summary type } } }';
    const { lateness } = await job('A', selection);
    expect(lateness.timeline.map(({ use, minutes, operationId }) => [operationId, use, minutes])).toEqual([
      ['1', 'SETUP', 20],
      ['1', 'WORK', 40],
      ['1', 'BREAKDOWN', 45],
      ['1', 'WORK', 60],
      ['2', 'WORK', 75],
    ]);
    expect(lateness.timeline[2].event.type).toBe('MachineBrokeDown');
    expect(lateness.tardinessMinutes).toBe(60);
    expect(lateness.summary).toBe(
      'A finished 60 min late. Its 4 h in the shop: 3 h 15 min of work and 45 min for the breakdown of saw at 09:00.',
    );
  });

  test('B waited behind A, which the breakdown held up, and then for someone to start it', async () => {
    const chain = 'chain { jobId operationId heldBy { use minutes } interruptions { startsAt minutes } }';
    expect((await job('B', `lateness { totalMinutes parts { use minutes otherJobId } ${chain} }`)).lateness).toEqual({
      totalMinutes: 245,
      parts: [
        { use: 'QUEUE', minutes: 120, otherJobId: 'A' },
        { use: 'WORK', minutes: 60, otherJobId: null },
        { use: 'BREAKDOWN', minutes: 45, otherJobId: null },
        { use: 'IDLE', minutes: 20, otherJobId: null },
      ],
      chain: [
        { jobId: 'B', operationId: '1', heldBy: { use: 'IDLE', minutes: 20 }, interruptions: [] },
        { jobId: 'A', operationId: '1', heldBy: null, interruptions: [{ startsAt: berlin('Mon 09:00'), minutes: 45 }] },
      ],
    });
  });

  test('C lost an hour to the breakdown, since the saw was closed for the other sixteen', async () => {
    expect((await job('C', 'lateness { parts { use minutes } }')).lateness.parts).toEqual([
      { use: 'CLOSED', minutes: 960 },
      { use: 'WORK', minutes: 240 },
      { use: 'BREAKDOWN', minutes: 60 },
    ]);
  });

  test("B's history has each promised finish and the events behind it", async () => {
    const selection =
      'history { totalCount nodes { version endsAt delayMinutes decision { method triggers { type } } } }';
    const { history } = await job('B', selection);
    expect(
      history.nodes.map(({ version, endsAt, delayMinutes, decision }) => [
        version,
        endsAt,
        delayMinutes,
        decision.triggers.at(-1).type,
      ]),
    ).toEqual([
      [1, berlin('Mon 09:00'), null, 'JobsAdded'],
      [2, berlin('Mon 11:00'), 120, 'JobsAdded'],
      [3, berlin('Mon 12:00'), 60, 'MachineBrokeDown'],
      [4, berlin('Mon 11:45'), -15, 'MachineRepaired'],
      [5, berlin('Mon 12:05'), 20, 'OperationStarted'],
    ]);
    const { history: last } = await job('B', 'history(last: 1) { totalCount nodes { version } }');
    expect(last).toEqual({ totalCount: 5, nodes: [{ version: 5 }] });
  });

  test('the series of predictions has every version', async () => {
    const series = async (args: string) =>
      (await server.shop('week', `predictions${args} { version metrics { meanTardinessMinutes } }`)).predictions.map(
        ({ version, metrics }) => [version, metrics.meanTardinessMinutes],
      );
    expect(await series(`(${range('Mon 00:00', 'Tue 00:00')})`)).toEqual([
      [1, 30],
      [2, 0],
      [3, 30],
      [4, 22.5],
      [5, 22.5],
    ]);
    expect(await series('(last: 2, beforeVersion: 9)')).toEqual([
      [7, 150],
      [8, 120],
    ]);
    expect(await series('')).toHaveLength(13);
    const earlier = await server.query(
      `{ shop(id: "week", atPosition: ${positions.beforeLateReport}) { predictions { version } } }`,
    );
    expect(earlier.shop.predictions).toHaveLength(5);
  });

  test('every decision replays identically, a page at a time', async () => {
    const { decisions } = await server.shop(
      'week',
      'decisions { nodes { outcome replay { identical feasible detail } } }',
    );
    expect(decisions.nodes.filter(({ outcome }) => outcome === 'PUBLISHED')).toHaveLength(13);
    for (const { outcome, replay } of decisions.nodes) {
      expect(replay).toEqual({ identical: true, feasible: outcome === 'PUBLISHED' ? true : null, detail: null });
    }
  });
});

describe('the projection of the worked week', () => {
  test.each([
    ['performance_days', "cells = '{}'"],
    ['performance_entries', 'replaced_at = NULL'],
    ['performance_stops', 'retracted_at = NULL'],
    ['predictions', 'at_seconds = 0'],
  ])('verify finds a corrupted %s, and rebuild gives the same figures again', async (table, damage) => {
    const { service, databaseUrl } = server;
    await service.project('week');
    expect((await verifyShop(service.database, 'week')).fault).toBeNull();

    await sql(databaseUrl, `UPDATE ${table} SET ${damage}`);
    expect((await verifyShop(service.database, 'week')).fault).toContain(table);

    await rebuildShop(service.database, 'week');
    expect(await performance(`${WEEK}, bucket: DAY`)).toEqual([0, 1, 2, 3, 4, 5, 6].map(column));
  });

  test('after a move to Kathmandu, the same past is cut at its midnights', async () => {
    const { position } = await server.shop('week', 'position');
    await server.mutate('changeShop', { shopId: 'week', timeZone: 'Asia/Kathmandu' });

    // Midnight there is 19:15 in Berlin, so the outage from Tuesday 15:30 has 225 minutes before it.
    const days = `${range('Mon 19:15', 'Wed 19:15')}, bucket: DAY`;
    expect(await performance(days, 'from downtimeMinutes openMinutes meanWorkInProgress')).toEqual([
      { from: berlin('Mon 19:15'), downtimeMinutes: 225, openMinutes: 1920, meanWorkInProgress: 315 / 1440 },
      { from: berlin('Tue 19:15'), downtimeMinutes: 795, openMinutes: 1920, meanWorkInProgress: 945 / 1440 },
    ]);
    expect(await performance(days, 'from', position)).toHaveLength(3);
  });
});

test.each([
  [range('Tue 00:00', 'Mon 00:00'), 'BAD_USER_INPUT', /is after `to`/],
  [
    'from: "2026-01-01T00:00:00Z", to: "2027-03-01T00:00:00Z", bucket: HOUR',
    'LIMIT_EXCEEDED',
    /the limit buckets is 10000/,
  ],
  [
    'from: "0001-01-01T00:00:00Z", to: "9999-01-01T00:00:00Z", bucket: MONTH',
    'LIMIT_EXCEEDED',
    /the limit buckets is 10000/,
  ],
  [`${WEEK}, machineId: "ovn"`, 'NOT_FOUND', /Did you mean "oven"/],
])('performance(%s) is refused', async (args, code, message) => {
  expect(await server.refusal(`{ shop(id: "week") { performance(${args}) { from } } }`)).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test('a range of all time, and one of no time, are answered', async () => {
  const always = 'from: "0001-01-01T00:00:00Z", to: "9999-01-01T00:00:00Z"';
  expect(await performance(always, 'jobsCompleted busyMinutes')).toEqual([{ jobsCompleted: 4, busyMinutes: 2415 }]);
  expect(await performance(range('Mon 12:00', 'Mon 12:00'), 'jobsCompleted')).toEqual([{ jobsCompleted: 0 }]);
  expect(await performance(`${range('Mon 12:00', 'Mon 12:00')}, bucket: DAY`)).toEqual([]);
});
