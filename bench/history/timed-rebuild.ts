// Rebuilds the benchmark's shop in a process of its own, so that the memory which it reports is the rebuild's.
import { Database } from '../../src/store/database';
import { rebuildShop, loggedShopIds } from '../../src/store/upkeep';

async function main(): Promise<void> {
  const database = await Database.open(process.env.DATABASE_URL);
  const [shopId] = await loggedShopIds(database);
  const started = performance.now();
  const events = await rebuildShop(database, shopId);
  const seconds = (performance.now() - started) / 1000;
  await database.close();
  console.log(JSON.stringify({ events, seconds, peakKb: process.resourceUsage().maxRSS }));
}

void main();
