import { at, linesOf, PLACEMENTS } from '../api/support/workshop';
import { eventually } from '../support/eventually';
import { sql } from '../support/postgres';
import { startTestServer, type TestServer } from '../support/server';
import { createBerlinWorkshop } from './support/shops';
import { barAfter, browserTabs, button, chartOf, field, link, paintedIn, seriousFindings, shows } from './support/tabs';

let server: TestServer;
const open = browserTabs(() => server.url);

beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server.close());

const planOf = async (id: string) => linesOf((await server.shop(id, `schedule { ${PLACEMENTS} }`)).schedule);

test('a breakdown in one tab changes the chart in another, which keeps its place and says why', async () => {
  const id = await createBerlinWorkshop(server);
  const [reporter, watcher] = [await open(`/shops/${id}`), await open('/shops')];
  await watcher.getByRole('link', { name: id }).click();
  const before = await chartOf(watcher, 'Version 1');
  expect(await barAfter(before)).toContain('A Step 1 of 2 on saw Mon 1 Mar 09:00 – 10:00');
  expect(await paintedIn(before, '--bad-soft')).toBeNull();
  await button(watcher, 'Zoom out').click();
  const axis = await watcher.locator('.gantt-axis').innerHTML();

  await button(reporter, 'Breakdown').click();
  await field(reporter, 'Machine').selectOption('saw');
  await field(reporter, 'Minutes to repair').fill('30');
  await button(reporter, 'Report breakdown').click();

  const after = await chartOf(watcher, 'Version 2');
  await shows(
    watcher.getByRole('region', { name: 'Why the plan changed' }),
    'saw broke down at 09:00',
    '3 changes since version 1',
  );
  await shows(field(watcher, 'Figures of the plan'), 'Finish Mon 1 Mar 11:00 ↑ 30 min later');
  await shows(watcher.getByRole('list', { name: 'Machines' }), 'saw Down lathe');
  expect(await watcher.locator('.gantt-axis').innerHTML()).toBe(axis);

  // The stop is painted from 09:00 to 09:30, and A follows it until 10:30.
  const stop = await paintedIn(after, '--bad-soft');
  const tick = await watcher.locator('.gantt-axis span', { hasText: '09:30' }).boundingBox();
  expect(Math.abs(stop.right - (tick.x + tick.width / 2))).toBeLessThan(3);
  expect(await barAfter(after)).toMatch(/Mon 1 Mar 09:30 – 10:30 .*Starts 30 min later/);
  expect(await barAfter(after, 'ArrowDown', 'Home')).toBe('B Step 1 of 2 on lathe Mon 1 Mar 09:00 – 09:30 30 min');
});

test('the page says that it is offline, and after a restart shows what happened meanwhile', async () => {
  const id = await createBerlinWorkshop(server);
  const page = await open(`/shops/${id}/schedule`);
  await chartOf(page, 'Version 1');

  await server.stop();
  await shows(field(page, 'Connection'), 'Offline');
  await shows(page.getByRole('alert'), 'The server cannot be reached');
  expect(await barAfter(await chartOf(page, 'Version 1'))).toContain('09:00 – 10:00');
  const other = await startTestServer({ databaseUrl: server.databaseUrl, worker: false });
  await other.mutate('reportBreakdown', { shopId: id, machineId: 'saw', expectedRepairMinutes: 30 });
  await other.close();
  await server.restart();

  expect(await barAfter(await chartOf(page, 'Version 2'))).toContain('09:30 – 10:30');
  await shows(field(page, 'Connection'), 'Live');
  await server.mutate('reportRepair', { shopId: id, machineId: 'saw', at: at('08:10') });
  expect(await barAfter(await chartOf(page, 'Version 3'))).toContain('09:10 – 10:10');

  // As after a restore: the page's cursor is from another epoch, and it must follow the new one.
  await server.stop();
  await sql(server.databaseUrl, 'UPDATE shops SET epoch = gen_random_uuid() WHERE id = $1', [id]);
  await server.restart();
  await button(page, 'Clear marks').waitFor({ state: 'detached' });
  await server.mutate('reportBreakdown', { shopId: id, machineId: 'saw', at: at('08:20'), expectedRepairMinutes: 60 });
  await chartOf(page, 'Version 4');
});

test('a rush job is tried first with nothing recorded, refused with its form kept, and then added', async () => {
  const id = await createBerlinWorkshop(server);
  const page = await open(`/shops/${id}/schedule`);
  const { position } = await server.shop(id, 'position');
  await button(page, 'Rush job').click();
  await field(page, 'Job id').fill('R');
  await field(page, 'Due').fill('2027-03-01T09:45');
  await field(page, 'Step 1 on').selectOption('lathe');
  await field(page, 'Work minutes').fill('20');
  await button(page, 'Try it first').click();

  // The lathe is free from 09:30 to 10:00.
  await shows(field(page, 'Jobs that it affects'), 'R 5 min late Mon 1 Mar 09:50, new in the plan');
  expect(await paintedIn(await chartOf(page, 'What-if'), '--late-bar')).not.toBeNull();
  expect(await server.shop(id, 'position')).toEqual({ position });
  expect(await seriousFindings(page)).toEqual([]);

  await field(page, 'Job id').fill('A');
  await shows(page.getByRole('dialog'), 'The form has changed since this trial');
  await button(page, 'Add job').click();
  await shows(page.getByRole('dialog').getByRole('alert'), '"A"');
  await field(page, 'Job id').fill('R');
  await button(page, 'Add job').click();
  await chartOf(page, 'Version 2');
  expect(await server.shop(id, 'job(id: "R") { dueAt endsAt }')).toEqual({
    job: { dueAt: at('08:45'), endsAt: at('08:50') },
  });
});

test('a job is selected by keyboard, and its operation is pinned, unpinned and dragged', async () => {
  const id = await createBerlinWorkshop(server);
  const page = await open(`/shops/${id}/schedule`);
  await barAfter(await chartOf(page, 'Version 1'), 'End', 'Enter');
  expect(new URL(page.url()).search).toBe('?job=B');

  await button(page, 'Pin step 2').click();
  await field(page, 'Start').fill('2027-03-01T10:10');
  await button(page, 'Pin').click();
  expect(await barAfter(await chartOf(page, 'Version 2'), 'End')).toContain('10:10 – 10:30');
  await shows(page.getByRole('tooltip'), 'Pinned to this start');
  await button(page, 'Unpin step 2').click();
  await button(page, 'Pin step 2').waitFor();

  await button(page, 'Change due date').click();
  await field(page, 'Due').fill('2027-03-01T09:40');
  await button(page, 'Save').click();
  await shows(page.getByRole('complementary'), 'Why it is late');

  // B is now the one late job, so the right end of that colour is its bar on the saw.
  const chart = page.getByRole('application');
  const { version } = (await server.shop(id, 'schedule { version }')).schedule;
  await chartOf(page, `Version ${version}`);
  const bar = await eventually(
    async () => (await paintedIn(chart, '--late-bar')) ?? Promise.reject(new Error('Not late yet.')),
  );
  const tickX = async (time: string) => (await page.locator('.gantt-axis span', { hasText: time }).boundingBox()).x;
  const halfHour = (await tickX('10:00')) - (await tickX('09:30'));
  const { startsAt } = (await server.shop(id, 'schedule { operations(jobId: "B") { startsAt } }')).schedule
    .operations[1];
  await page.mouse.move(bar.right - 10, bar.top + 10);
  await page.mouse.down();
  await page.mouse.move(bar.right - 10 + halfHour, bar.top + 10, { steps: 3 });
  await page.mouse.up();
  await button(page.getByRole('dialog'), 'Move').click();
  await button(page, 'Unpin step 2').waitFor();
  expect(await server.shop(id, 'pinnedOperations { jobId pin { kind startsAt } }')).toEqual({
    pinnedOperations: [
      { jobId: 'B', pin: { kind: 'MOVE', startsAt: new Date(Date.parse(startsAt) + 30 * 60_000).toISOString() } },
    ],
  });
});

test('a proposal is rejected, the next is accepted, and the audit shows the decision and replays it', async () => {
  const job = (id: string, minutes: number, dueAt: string) => ({
    id,
    dueAt,
    operations: [{ machineId: 'saw', minutes }],
  });
  const id = await createBerlinWorkshop(server, {
    jobs: [job('long', 60, at('12:00'))],
    settings: { requireApproval: true },
  });
  await server.mutate('addJobs', { shopId: id, jobs: [job('urgent', 10, at('08:10'))] });
  const page = await open(`/shops/${id}/schedule`);

  for (const answer of ['Reject', 'Accept']) {
    expect(await planOf(id)).toEqual(['long/1 saw 08:00-09:00', 'urgent/1 saw 09:00-09:10']);
    await button(page, 'Reschedule now').click();
    await button(page, 'Review').click();
    expect(await barAfter(await chartOf(page, 'Proposal'))).toContain(
      'urgent Step 1 of 1 on saw Mon 1 Mar 09:00 – 09:10',
    );
    await button(page, answer).click();
    await button(page, 'Review').waitFor({ state: 'detached' });
  }
  await chartOf(page, 'Version 3');
  expect(await planOf(id)).toEqual(['long/1 saw 08:10-09:10', 'urgent/1 saw 08:00-08:10']);

  await link(page, 'Why?').click();
  await link(page, 'See the proposal').click();
  const decision = page.getByRole('article');
  await shows(decision, 'Proposed');
  // One of two jobs an hour late, against none.
  await shows(page.getByRole('table', { name: 'Candidates' }), 'Right shift 30 min 1', 'Chosen 0 min 0');
  await button(page, 'Replay').click();
  await shows(page.getByRole('status', { name: 'Replay' }), 'comes out identical', 'passes the feasibility check');
});

test('the audit filters decisions, shows before and after, and slides through the versions', async () => {
  const id = await createBerlinWorkshop(server);
  await server.mutate('reportBreakdown', { shopId: id, machineId: 'saw', expectedRepairMinutes: 30 });
  await server.mutate('reportRepair', { shopId: id, machineId: 'saw', at: at('08:10') });
  const page = await open(`/shops/${id}/audit`);
  const timeline = page.getByRole('navigation', { name: 'Decisions' });
  await chartOf(page, 'Version 3');

  await field(page, 'Trigger').selectOption('A breakdown');
  await shows(timeline, '1 decision,');
  await timeline.getByRole('link').click();
  expect(await barAfter(await chartOf(page, 'Version 2'))).toContain('09:30 – 10:30');
  await shows(field(page, 'Triggers'), 'saw broke down at 09:00');
  await button(page, 'Before').click();
  expect(await barAfter(await chartOf(page, 'Version 1'))).toContain('09:00 – 10:00');
  await button(page, 'After').click();

  await page.getByRole('slider').press('End');
  expect(await barAfter(await chartOf(page, 'Version 3'))).toContain('09:10 – 10:10');
  await page.getByRole('slider').press('Home');
  await chartOf(page, 'Version 1');
  await page.reload();
  await chartOf(page, 'Version 1');
  expect(await field(page, 'Trigger').inputValue()).toBe('breakdown');
});
