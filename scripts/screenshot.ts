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
const SHOP = '{ shop(id: "demo") { settled schedule { version } machines { id status } } }';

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
  const downAtFirst = await settledOnScreen(page, url);
  // The demo stops a machine by itself, soon after its start.
  await eventually(async () => {
    await page.waitForTimeout(500);
    const down = await settledOnScreen(page, url);
    if (down.every((id) => downAtFirst.includes(id))) throw new Error('No machine broke down.');
  }, 200_000);
  await page.screenshot({ path: PICTURE });
}

/** Waits until no search is owed and the page shows the newest version. Gives the machines that are down. */
function settledOnScreen(page: Page, url: string): Promise<string[]> {
  return eventually(async () => {
    const { shop } = await request(url, SHOP);
    const drawn = await page.locator(`[aria-label^="Version ${shop.schedule.version}:"][aria-busy=false]`).count();
    const searching = await page.getByText('Searching for a better plan').count();
    if (!shop.settled || drawn === 0 || searching > 0) throw new Error('The page did not come to rest.');
    return shop.machines.filter(({ status }) => status === 'DOWN').map(({ id }) => id);
  }, 90_000);
}

main().catch((error: Error) => {
  console.error(error);
  process.exitCode = 1;
});
