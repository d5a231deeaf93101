// One server and one browser for all the browser tests. Importing this file sets them up.
import type { Browser, BrowserContext, Page } from 'playwright-core';
import { launchBrowser } from '../../support/browser';
import { startTestServer, type TestServer } from '../../support/server';

export const DESKTOP = { width: 1366, height: 850 };
export const TABLET = { width: 820, height: 1180 };

export let server: TestServer;

let browser: Browser;
let context: BrowserContext;
let tabsInUse = 0;
let origin: string;
const faults: string[] = [];

beforeAll(async () => {
  [server, browser] = await Promise.all([startTestServer(), launchBrowser()]);
  // Far from the shops' zones, so that a time on the browser's own clock is caught.
  context = await browser.newContext({ timezoneId: 'America/Los_Angeles', reducedMotion: 'reduce' });
  context.on('weberror', (thrown) => faults.push(`threw: ${thrown.error().message}`));
  context.on('dialog', (dialog) => (faults.push(`alerted: ${dialog.message()}`), dialog.dismiss()));
  context.on('console', (line) => /Content Security Policy/i.test(line.text()) && faults.push(line.text()));
  context.on(
    'request',
    (request) =>
      [origin, server.url].some((url) => request.url().includes(url)) || faults.push(`loaded: ${request.url()}`),
  );
});

afterAll(() => Promise.all([browser.close(), server.close()]));

// The first tab is kept, since a new one costs a process and a compilation of the page's script.
afterEach(async () => {
  const [kept, ...others] = context.pages();
  await Promise.all(others.map((page) => page.close()));
  if (tabsInUse > 0) {
    await kept.evaluate(() => (localStorage.clear(), sessionStorage.clear()));
    await kept.goto(`${server.url}/icon.svg`);
  }
  tabsInUse = 0;
  expect(faults.splice(0)).toEqual([]);
});

/** A tab of its own. The test fails if it throws, breaks the page's policy or loads from another host. */
export async function open(path: string, { viewport = DESKTOP, on = server as { url: string } } = {}): Promise<Page> {
  const page = context.pages().at(tabsInUse++) ?? (await context.newPage());
  origin = on.url;
  await page.setViewportSize(viewport);
  await page.emulateMedia({ colorScheme: 'light' });
  await page.goto(origin + path);
  return page;
}
