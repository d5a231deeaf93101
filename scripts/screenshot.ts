// Makes docs/dashboard.png: the demo shop just after a breakdown. Build first.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Page } from 'playwright-core';
import { launchBrowser } from '../test/support/browser';
import { eventually } from '../test/support/eventually';
import { request } from '../test/support/plain-client';
import { serve } from '../test/support/served';

const PICTURE = resolve(__dirname, '../docs/dashboard.png');
const SHOP = '{ shop(id: "demo") { settled schedule { version } machines { id status queue { id } } } }';

async function main(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'beamshop-screenshot-'));
  try {
    const server = await serve(['--demo', '--data', folder]);
    try {
      const browser = await launchBrowser();
      const page = await browser.newPage({
        viewport: { width: 1440, height: 900 },
        deviceScaleFactor: 1.5,
        reducedMotion: 'reduce',
      });
      await photograph(page, server.url).finally(() => browser.close());
    } finally {
      await server.stop();
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.log(`Wrote ${PICTURE}`);
}

async function photograph(page: Page, url: string): Promise<void> {
  await page.goto(url);
  const { machines } = await settledOnScreen(page, url);
  const busy = machines.filter(({ status }) => status === 'BUSY');
  const [busiest] = (busy.length > 0 ? busy : machines).toSorted((a, b) => b.queue.length - a.queue.length);
  await request(url, 'mutation ($input: ReportBreakdownInput!) { reportBreakdown(input: $input) { duplicate } }', {
    input: { shopId: 'demo', machineId: busiest.id, expectedRepairMinutes: 180 },
  });
  await settledOnScreen(page, url);
  await page.screenshot({ path: PICTURE });
}

/** Waits until no search is owed and the page shows the newest version. */
function settledOnScreen(
  page: Page,
  url: string,
): Promise<{ machines: { id: string; status: string; queue: unknown[] }[] }> {
  return eventually(async () => {
    const { shop } = await request(url, SHOP);
    const drawn = await page.locator(`[aria-label^="Version ${shop.schedule.version}:"][aria-busy=false]`).count();
    const searching = await page.getByText('Searching', { exact: true }).count();
    if (!shop.settled || drawn === 0 || searching > 0) throw new Error('The page did not come to rest.');
    return shop;
  }, 90_000);
}

main().catch((error: Error) => {
  console.error(error);
  process.exitCode = 1;
});
