import { InvalidArgumentError, type Command } from 'commander';
import { verifyShop, type Anchor } from '../store/upkeep';
import { addEachShopOptions, forEachShop, type EachShopOptions } from './each-shop';
import { UsageError } from './usage-error';

interface VerifyFlags extends EachShopOptions {
  readonly expect?: Anchor;
}

export function registerVerify(program: Command): void {
  addEachShopOptions(program.command('verify'))
    .description(
      "Check each shop's hash chain and positions, and its projections and snapshots against a fresh fold. " +
        'It names the first fault of a shop and exits with 1. Servers may keep running.',
    )
    .option('--expect <position:hash>', 'a head noted earlier, which the log must still hold', parseAnchor)
    .action(verify);
}

function verify(options: VerifyFlags): Promise<void> {
  const anchor = options.expect;
  if (anchor !== undefined && options.shop === undefined) {
    throw new UsageError('--expect is the head of one shop. Name it with --shop.');
  }
  return forEachShop(options, async (database, shopId, onProgress) => {
    const verdict = await verifyShop(database, shopId, { anchor, onProgress });
    if (verdict.fault !== null) return { line: `FAULT. ${verdict.fault}`, faulty: true };
    return { line: `sound, head ${verdict.position}:${verdict.hash}`, faulty: false };
  });
}

function parseAnchor(text: string): Anchor {
  const match = /^([1-9]\d*):([0-9a-f]{64})$/.exec(text.toLowerCase());
  if (match === null)
    throw new InvalidArgumentError('Give a position, a colon and 64 hex digits, as verify prints them.');
  return { position: Number(match[1]), hash: match[2] };
}
