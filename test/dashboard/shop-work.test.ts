import { readFileSync } from 'node:fs';
import { at } from '../api/support/workshop';
import { eventually } from '../support/eventually';
import { startTestServer, type TestServer } from '../support/server';
import { createBerlinWorkshop } from './support/shops';
import { browserTabs, button, field, link, seriousFindings, shows } from './support/tabs';

let server: TestServer;
const open = browserTabs(() => server.url);

beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server.close());

const csv = (...lines: string[]) => ({
  name: 'orders.csv',
  mimeType: 'text/csv',
  buffer: Buffer.from(lines.join('\r\n'), 'latin1'),
});

test('a shop starts from a spreadsheet whose column and date order are corrected, and takes a later one', async () => {
  const page = await open('/');
  await link(page, 'Start a shop').click();
  await field(page, 'Name').fill('Müller & Söhne');
  await field(page, 'Time zone').selectOption('Europe/Berlin');
  const rows = ['Job,Step,Gizmo,Run (min),Due', 'W1,10,Säge,30,03/04/2031', 'W1,20,Fräse,90,03/04/2031'];
  await page.locator('input[type=file]').setInputFiles(csv(...rows));

  await shows(page.getByRole('region', { name: 'What was understood' }), 'say what it holds with “Read as” below');
  expect(await button(page, 'Create the shop').isDisabled()).toBe(true);
  await field(page, 'Read Gizmo as').selectOption('Machine');
  await field(page, 'Date order').selectOption('DAY_FIRST');
  // A date with no time is due at the end of that day.
  await shows(
    page.getByRole('table', { name: 'The first jobs' }),
    'W1 1 Thu 3 Apr 2031 24:00 Säge (30 min) › Fräse (1 h 30 min)',
  );
  expect(await seriousFindings(page)).toEqual([]);
  await button(page, 'Create the shop').click();

  await page.getByRole('application', { name: '2 operations of 1 job' }).waitFor();
  expect(await server.shop('muller-sohne', 'name job(id: "W1") { dueAt }')).toEqual({
    name: 'Müller & Söhne',
    job: { dueAt: '2031-04-03T22:00:00.000Z' },
  });

  await link(page, 'Import').click();
  await page.locator('input[type=file]').setInputFiles(csv('Job,Step,Machine,Run (min)', 'W2,10,Säge,15'));
  await shows(
    page.getByRole('region', { name: 'What was understood' }),
    '1 new job: W2',
    '1 open job that the files lack: W1',
  );
  await button(page, 'Import the files').click();
  await page.getByRole('application', { name: '3 operations of 2 jobs' }).waitFor();

  await button(page, 'Export').click();
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Schedule as csv').click()]);
  expect(download.suggestedFilename()).toBe('muller-sohne-schedule.csv');
  expect(
    readFileSync(await download.path(), 'utf8')
      .match(/^W\d|(?<=,)W\d(?=,)/gm)
      .sort(),
  ).toEqual(['W1', 'W1', 'W2']);
});

test('an operator starts and finishes work, reports a stop and its repair, and takes back a slip', async () => {
  const id = await createBerlinWorkshop(server, { settings: { progress: 'REPORTED' } });
  const page = await open(`/shops/${id}/machines`, { viewport: { width: 820, height: 1180 } });
  await page.getByRole('link', { name: 'saw' }).click();
  const inHand = page.getByRole('region', { name: 'In hand' });
  await shows(inHand, 'Next A');
  expect(await button(page, 'Finish').isDisabled()).toBe(true);

  await button(page, 'Start').click();
  await shows(inHand, 'Running A');
  await server.mutate('advanceClock', { shopId: id, to: at('08:20') });
  await button(page, 'Broke down').click();
  await button(page, '30 min').click();
  await shows(page.getByRole('main'), 'Down since 09:20, expected back 09:50', 'Interrupted A');
  await server.mutate('advanceClock', { shopId: id, to: at('08:30') });
  await button(page, 'Repaired').click();
  await shows(inHand, 'Running A', '09:00 – 10:10');

  await button(page, 'Finish').dblclick();
  await shows(inHand, 'Waits for parts from lathe B');
  await button(page, 'Undo').click();
  await shows(inHand, 'Running A');
  const types = ['OperationStarted', 'MachineBrokeDown', 'MachineRepaired', 'OperationFinished', 'ReportRetracted'];
  const { events } = await server.shop(id, `events(types: ${JSON.stringify(types)}) { nodes { type } }`);
  expect(events.nodes.map(({ type }) => type)).toEqual(types);
});

test('settings and shifts are saved without undoing what another planner saved meanwhile', async () => {
  const id = await createBerlinWorkshop(server);
  const page = await open(`/shops/${id}/settings`);
  await field(page, 'Frozen minutes').fill('45');
  await field(page, 'Better plans wait for approval').selectOption('Yes');
  await server.mutate('changeShop', { shopId: id, settings: { toleranceMinutes: 9 } });
  await button(page, 'Save settings').click();
  await button(page, 'Discard changes').waitFor({ state: 'detached' });
  expect(
    (await server.shop(id, 'settings { freezeMinutes requireApproval toleranceMinutes objectiveIsAutomatic }'))
      .settings,
  ).toEqual({
    freezeMinutes: 45,
    requireApproval: true,
    toleranceMinutes: 9,
    objectiveIsAutomatic: true,
  });

  await field(page, 'Shifts of').selectOption('saw');
  await page.getByRole('checkbox', { name: 'It follows' }).uncheck();
  await field(page, 'From').fill('11:00');
  await button(page, 'Save shifts').click();
  // A takes the saw from 11:00 to 12:00 and then the lathe for half an hour.
  await eventually(async () => expect((await server.shop(id, 'job(id: "A") { endsAt }')).job.endsAt).toBe(at('11:30')));
});

test('jobs are listed late first with their chance and cause, and performance follows the range and machine', async () => {
  const job = (id: string, machineId: string, minutes: number, due: string) => ({
    id,
    dueAt: at(due),
    operations: [{ machineId, minutes }],
  });
  const id = await createBerlinWorkshop(server, {
    jobs: [job('easy', 'lathe', 30, '20:00'), job('tight', 'saw', 60, '09:00')],
    settings: { timeLimitMs: 10 },
  });
  await server.mutate('reportBreakdown', { shopId: id, machineId: 'saw', expectedRepairMinutes: 30 });
  const page = await open(`/shops/${id}/jobs`);
  const rows = page.getByRole('table', { name: 'Open jobs' }).locator('tbody tr');
  await shows(rows.nth(0), 'tight 30 min late Mon 1 Mar 10:00 Mon 1 Mar 10:30 0% saw down, 30 min');
  await shows(rows.nth(1), 'easy On time Mon 1 Mar 21:00 Mon 1 Mar 09:30 100% 11 h 30 min to spare');
  await link(page, 'tight').click();
  await shows(page.getByRole('complementary'), 'Why it is late', 'Mon 1 Mar 10:30 30 min later');

  await link(page, 'Performance').click();
  await button(page, 'Compare the policies').click();
  await shows(
    page.getByRole('table', { name: 'Policies, the best first' }),
    'Only shift the plan',
    'The best',
    'In use',
  );
  await server.mutate('reportRepair', { shopId: id, machineId: 'saw', at: at('08:30') });
  await server.mutate('advanceClock', { shopId: id, to: at('10:00') });
  // Of two hours on two machines, half an hour was down and an hour and a half was worked: 90 of 210 minutes.
  await shows(
    field(page, 'Totals'),
    'On time 50% 2 jobs completed, 1 late',
    'Utilization 43%',
    'Breakdowns 1 30 min down',
  );
  await field(page, 'Of').selectOption('lathe');
  await button(page, 'Today').click();
  await shows(field(page, 'Totals'), 'Utilization 25%', 'Breakdowns 0');
  const utilization = page.getByRole('figure').filter({ hasText: 'Utilization' });
  await utilization.getByText('00:00').first().waitFor();
  await utilization.getByRole('application').focus();
  for (let hour = 0; hour <= 9; hour++) await page.keyboard.press('ArrowRight');
  await shows(utilization.locator('figcaption'), 'Mon 1 Mar 09:00 50%');
  expect(await seriousFindings(page)).toEqual([]);
});
