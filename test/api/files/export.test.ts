import { sheetsOf } from '../../formats/support/workbook';
import { startTestServer, type TestServer } from '../../support/server';
import { at, createWorkshop } from '../support/workshop';

let server: TestServer;
let shopId: string;

beforeAll(async () => {
  server = await startTestServer();
  shopId = await createWorkshop(server);
  await server.mutate('changeJob', { shopId, jobId: 'A', dueAt: at('09:45') });
  await server.mutate('reportBreakdown', {
    shopId,
    machineId: 'saw',
    at: at('08:40'),
    expectedRepairMinutes: 30,
    note: '=cmd()',
  });
});
afterAll(() => server.close());

const get = (file: string, id = shopId) => server.fetch(`/shops/${encodeURIComponent(id)}/exports/${file}`);
const bytesOf = async (file: string, id = shopId) => Buffer.from(await (await get(file, id)).arrayBuffer());

/** The rows under the header, with the date left out of each instant. */
async function rowsOf(file: string, columns: number, id = shopId) {
  const lines = (await bytesOf(file, id)).toString().split('\r\n').slice(1, -1);
  return lines.map((line) =>
    line
      .replace(/2027-03-01T(\d\d:\d\d):00Z/g, '$1')
      .split(',')
      .slice(0, columns)
      .join(' '),
  );
}

test('the schedule is the version in force, or the one that is named', async () => {
  expect(await rowsOf('schedule.csv', 8)).toEqual([
    'B 1 lathe 08:00 08:30 0 30 DONE',
    'A 1 saw 08:00 09:30 0 60 INTERRUPTED',
    'B 2 saw 09:30 09:50 0 20 PLANNED',
    'A 2 lathe 09:30 10:00 0 30 PLANNED',
  ]);
  expect(await rowsOf('schedule.csv?version=1&machineId=saw', 5)).toEqual([
    'A 1 saw 08:00 09:00',
    'B 2 saw 09:00 09:20',
  ]);
});

test('work lists leave out what is done, and late jobs say by how much', async () => {
  expect(await rowsOf('work-lists.csv', 4)).toEqual(['1 A 1 saw', '2 B 2 saw', '1 A 2 lathe']);
  expect(await rowsOf('late-jobs.csv', 5)).toEqual(['A  09:45 10:00 15']);
  expect(Object.keys(sheetsOf(await bytesOf('work-lists.xlsx')))).toEqual(['saw', 'lathe']);
});

test('events and decisions are those of the API, as CSV and as a workbook', async () => {
  const { events, decisions } = await server.shop(
    shopId,
    'events { nodes { position type } } decisions { nodes { position reason } }',
  );

  expect(await rowsOf('events.csv', 2)).toEqual(events.nodes.map(({ position, type }: never) => `${position} ${type}`));
  expect(await rowsOf('events.csv?after=1&upTo=3', 1)).toEqual(['2', '3']);
  expect(
    sheetsOf(await bytesOf('decisions.xlsx'))
      .Decisions.slice(1)
      .map((row) => ({ position: row[0], reason: row.at(-1) })),
  ).toEqual(decisions.nodes);
});

test('a long log is streamed whole, under one header', async () => {
  const id = await createWorkshop(server, { jobs: [] });
  const reports = Array.from({ length: 1100 }, (_, index) => ({
    shopId: id,
    report: {
      type: index % 2 === 0 ? 'ReportBreakdown' : 'ReportRepair',
      machineId: 'saw',
      at: new Date(Date.parse(at('08:00')) + index * 60_000),
    } as const,
    idempotencyKey: null,
    where: '',
  }));
  await server.service.recordReports(reports, { actor: 'gateway' });
  const { position } = await server.shop(id, 'position');

  expect(await rowsOf('events.csv', 1, id)).toEqual(Array.from({ length: position }, (_, index) => String(index + 1)));
  expect(await rowsOf('schedule.csv', 1, id)).toEqual([]);
});

test.each(['shop.xlsx', 'shop.json'])('%s makes the same shop again, and changes nothing in its own', async (name) => {
  const files = [{ name, base64: (await bytesOf(name)).toString('base64') }];
  const { imported } = await server.mutate(
    'importFiles',
    { shopId, files },
    'imported { changedJobs { jobId } changedMachines unchangedJobs }',
  );
  await server.mutate('createShop', { id: name, files });

  expect(imported).toEqual({ changedJobs: [], changedMachines: [], unchangedJobs: ['A', 'B'] });
  expect(JSON.parse(String(await bytesOf('shop.json', name)))).toEqual({
    ...JSON.parse(String(await bytesOf('shop.json'))),
    id: name,
  });
});

test('the JSON of a shop is a valid input of createShop', async () => {
  const input = { ...JSON.parse(String(await bytesOf('shop.json'))), id: 'typed' };

  expect(await server.mutate('createShop', input, 'shop { jobs { totalCount } }')).toEqual({
    shop: { jobs: { totalCount: 2 } },
  });
});

test("an export is a download that runs nothing, whatever the shop's id", async () => {
  const id = await createWorkshop(server, { id: 'a/b "c" é?' });
  const { headers } = await get('schedule.svg', id);

  expect(headers.get('content-disposition')).toMatch(/^attachment; filename="a_b_c_[^"/]*-schedule\.svg"/);
  expect([headers.get('content-type'), headers.get('content-security-policy')]).toEqual([
    'image/svg+xml; charset=utf-8',
    "default-src 'none'; sandbox",
  ]);
});

test('the template is served', async () => {
  const workbook = new Uint8Array(await (await server.fetch('/template.xlsx')).arrayBuffer());

  expect(Object.keys(sheetsOf(workbook))).toEqual(['Orders', 'Routings', 'Machines', 'Holidays', 'Changeovers']);
});

test.each([
  ['events.svg', 404, 'events.csv'],
  ['schedule.csv?version=99', 404, 'version 99'],
  ['schedule.csv?version=two', 400, 'whole number'],
  ['schedule.csv?version=1&version=2', 400, 'one value'],
  ['schedule.csv?machine=saw', 400, 'machineId'],
  ['work-lists.csv?machineId=drill', 404, 'drill'],
])('%s is refused with %d', async (file, status, cause) => {
  const response = await get(file);

  expect([response.status, await response.json()]).toMatchObject([status, { message: expect.stringContaining(cause) }]);
});
