import type { Browser, Page } from 'playwright-core';
import { launchBrowser } from '../test/support/browser';
import type { BenchOptions } from './options';
import { Stage, whole, type Row } from './plant/stage';
import { percentile, printTable } from './table';

const [JOBS, MACHINES] = [300, 20];

/** Notes, by the machine's clock, when the frame has been painted that first shows each version with its backdrop. */
const NOTE_DRAWN = `
  window.drawnAt = {};
  new MutationObserver(() => {
    const version = document.querySelector('[role=application][aria-busy=false]')?.ariaLabel.match(/\\d+/)[0];
    if (version === undefined || version in drawnAt) return;
    drawnAt[version] = null;
    requestAnimationFrame(() => setTimeout(() => (drawnAt[version] = Date.now())));
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['aria-label', 'aria-busy'] });
`;

export async function run({ full }: BenchOptions): Promise<void> {
  const runs = full ? 20 : 7;
  const browser = await launchBrowser();
  const rows = await Stage.run(async (stage) => {
    const [id] = await stage.createShops(1, JOBS, MACHINES, { clock: 'EVENT' });
    const first = await timeFirstDraws(browser, stage, id, runs);
    const page = await openSchedule(browser, stage, id);
    await page.getByRole('button', { name: 'Whole plan' }).click();
    const searching = await timeNewVersions(page, stage, id, runs);
    return [
      row('From opening the page to the chart', first, 1500),
      row('From sending a breakdown to its version on the chart', searching, 500),
    ];
  }).finally(() => browser.close());

  printTable(
    `The dashboard with ${whole(JOBS * MACHINES)} operations`,
    `${JOBS} random jobs on ${MACHINES} machines with the default policy, so a search runs after each breakdown. Headless ` +
      `Chromium with no GPU at 1440 x 900, on the server's machine, with an empty cache for each opening. New versions ` +
      `are drawn with the whole plan in view. Median and slowest of ${runs} runs, to the painted frame; the target is for the median.`,
    ['Measure', 'Figure', 'Target', 'Met'],
    rows.map(([measure, figure, target, met]) => [measure, figure, target, met ? 'yes' : 'no']),
  );
}

async function timeFirstDraws(browser: Browser, stage: Stage, id: string, runs: number): Promise<number[]> {
  const { version } = (await stage.ask('query ($id: ID!) { shop(id: $id) { schedule { version } } }', { id })).shop
    .schedule;
  const times = [];
  while (times.length < runs) {
    const page = await openSchedule(browser, stage, id);
    times.push((await drawnAt(page, version)) - (await page.evaluate(() => performance.timeOrigin)));
    await page.close();
  }
  return times;
}

async function timeNewVersions(page: Page, stage: Stage, id: string, runs: number): Promise<number[]> {
  const query =
    'query ($id: ID!) { shop(id: $id) { schedule { version } machines { id nextOperation { expected { startsAt } } } } }';
  const times = [];
  while (times.length < runs) {
    await stage.settled(id);
    const { schedule, machines } = (await stage.ask(query, { id })).shop;
    await drawnAt(page, schedule.version);
    // The machine whose work is due first, which is never one that is down already.
    const startOf = (machine): number => Date.parse(machine.nextOperation.expected.startsAt);
    const [machine] = machines.toSorted((a, b) => startOf(a) - startOf(b));
    const sentAt = Date.now();
    times.push((await drawnAt(page, await stage.breakDown(id, machine.id))) - sentAt);
  }
  return times;
}

async function openSchedule(browser: Browser, stage: Stage, id: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(NOTE_DRAWN);
  await page.goto(`${stage.url}/shops/${id}/schedule`, { waitUntil: 'commit' });
  return page;
}

/** When this version was drawn or, where the page went straight past it, a later one. */
async function drawnAt(page: Page, version: number): Promise<number> {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await page.waitForTimeout(200)) {
    const drawn: Record<string, number | null> = (await page.evaluate('window.drawnAt')) ?? {};
    const at = Object.entries(drawn).find(([each]) => Number(each) >= version)?.[1];
    if (at) return at;
  }
  throw new Error(`The page did not draw version ${version}.`);
}

function row(measure: string, times: number[], targetMs: number): Row {
  const median = percentile(times, 0.5);
  return [
    measure,
    `${whole(median)} ms, slowest ${whole(Math.max(...times))} ms`,
    `${whole(targetMs)} ms`,
    median <= targetMs,
  ];
}
