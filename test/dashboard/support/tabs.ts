import { source as axeSource } from 'axe-core';
import type { Browser, BrowserContext, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { launchBrowser } from '../../support/browser';
import { eventually } from '../../support/eventually';

/** Opens tabs in a real browser. After each test they are closed, and none may have thrown or broken the page's policy. */
export function browserTabs(baseUrl: () => string): (path: string, options?: BrowserContextOptions) => Promise<Page> {
  let browser: Browser;
  const contexts: BrowserContext[] = [];
  const faults: string[] = [];

  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });

  return async (path, options) => {
    // Far from the shops' zones, so that a time on the browser's own clock is caught.
    const context = await browser.newContext({
      timezoneId: 'America/Los_Angeles',
      viewport: { width: 1366, height: 850 },
      reducedMotion: 'reduce',
      ...options,
    });
    contexts.push(context);
    const page = await context.newPage();
    page.on('pageerror', (error) => faults.push(`threw: ${error.message}`));
    page.on('dialog', (dialog) => (faults.push(`alerted: ${dialog.message()}`), dialog.dismiss()));
    page.on('console', (line) => /Content Security Policy/i.test(line.text()) && faults.push(line.text()));
    page.on('request', (request) => request.url().includes(baseUrl()) || faults.push(`loaded: ${request.url()}`));
    await page.goto(baseUrl() + path);
    return page;
  };
}

export const button = (within: Page | Locator, name: string) => within.getByRole('button', { name, exact: true });
export const link = (within: Page | Locator, name: string) => within.getByRole('link', { name, exact: true });
export const field = (within: Page | Locator, name: string) => within.getByLabel(name, { exact: true });

async function textOf(locator: Locator): Promise<string> {
  return (await locator.innerText()).replace(/\s+/g, ' ').trim();
}

/** Waits until the element's text holds each of these. */
export async function shows(locator: Locator, ...texts: string[]): Promise<void> {
  await eventually(async () => {
    const text = await textOf(locator);
    for (const wanted of texts) expect(text).toContain(wanted);
  });
}

/** Waits for the chart of a plan, as "Version 2", with all that is drawn behind it. */
export async function chartOf(page: Page, title: string): Promise<Locator> {
  const chart = page.locator(`[role=application][aria-label^="${title}:"][aria-busy=false]`);
  await chart.waitFor();
  return chart;
}

/** The tooltip of the bar that these keys lead to, from the chart's first bar. */
export async function barAfter(chart: Locator, ...keys: string[]): Promise<string> {
  await chart.blur();
  for (const key of ['ArrowRight', 'Home', ...keys]) await chart.press(key);
  return textOf(chart.getByRole('tooltip'));
}

/** Where the chart's canvas has a colour of the theme, in the page's pixels. Null where it has none of it. */
export function paintedIn(
  chart: Locator,
  colour: string,
): Promise<{ left: number; right: number; top: number } | null> {
  return chart.locator('canvas').evaluate((canvas: HTMLCanvasElement, name) => {
    const probe = new OffscreenCanvas(1, 1).getContext('2d');
    probe.fillStyle = getComputedStyle(canvas).getPropertyValue(name);
    probe.fillRect(0, 0, 1, 1);
    const [wanted] = new Uint32Array(probe.getImageData(0, 0, 1, 1).data.buffer);
    const pixels = new Uint32Array(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    const { x, y } = canvas.getBoundingClientRect();
    let box = null;
    pixels.forEach((pixel, index) => {
      if (pixel !== wanted) return;
      const at = x + (index % canvas.width);
      box ??= { left: at, right: at, top: y + Math.floor(index / canvas.width) };
      box.left = Math.min(box.left, at);
      box.right = Math.max(box.right, at);
    });
    return box;
  }, colour);
}

/** What axe-core finds of serious or critical impact. */
export async function seriousFindings(page: Page): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axeSource);
  const { violations } = await page.evaluate(() =>
    (window as unknown as { axe: typeof import('axe-core') }).axe.run({ resultTypes: ['violations'] }),
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}
