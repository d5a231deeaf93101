import type { Command } from 'commander';
import { Fault, rebuildShop } from '../store/upkeep';
import { addEachShopOptions, forEachShop, type EachShopOptions } from './each-shop';

export function registerRebuild(program: Command): void {
  addEachShopOptions(program.command('rebuild'))
    .description('Make projections and snapshots again from the log. Servers may keep running.')
    .action((options: EachShopOptions) =>
      forEachShop(options, async (database, shopId, onProgress) => {
        try {
          return { line: `rebuilt from ${await rebuildShop(database, shopId, onProgress)} events`, faulty: false };
        } catch (error) {
          if (!(error instanceof Fault)) throw error;
          return { line: `NOT REBUILT. ${error.message}`, faulty: true };
        }
      }),
    );
}
