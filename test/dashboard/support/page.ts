import { source as axeSource } from 'axe-core';
import type { Locator, Page } from 'playwright-core';
import { eventually } from '../../support/eventually';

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

/** The middle of a time's label on the chart's axis, in the page's pixels. */
export async function tickX(page: Page, time: string): Promise<number> {
  const { x, width } = await page.locator('.gantt-axis span', { hasText: time }).first().boundingBox();
  return x + width / 2;
}
