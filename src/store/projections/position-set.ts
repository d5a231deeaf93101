import type { Slice } from '../slice';

export const BLOCK_BITS = 2048;
const BLOCK_BYTES = BLOCK_BITS / 8;

/** A set of positions as a bitmap in blocks. Bits run from the left, as they do in a Postgres bit string. */
export class PositionSet {
  constructor(readonly blocks = new Map<number, Buffer>()) {}

  static of(positions: Iterable<number>): PositionSet {
    const set = new PositionSet();
    for (const position of positions) set.add(position);
    return set;
  }

  add(position: number): void {
    const block = Math.floor(position / BLOCK_BITS);
    let bits = this.blocks.get(block);
    if (bits === undefined) this.blocks.set(block, (bits = Buffer.allocUnsafe(BLOCK_BYTES).fill(0)));
    bits[(position % BLOCK_BITS) >> 3] |= 0x80 >> (position % 8);
  }

  intersect(other: PositionSet): PositionSet {
    const blocks = new Map<number, Buffer>();
    for (const [block, bits] of this.blocks) {
      const otherBits = other.blocks.get(block);
      if (otherBits !== undefined) blocks.set(block, Buffer.from(bits.map((byte, index) => byte & otherBits[index])));
    }
    return new PositionSet(blocks);
  }

  countUpTo(last: number): number {
    let count = 0;
    for (const block of this.blocks.keys()) {
      for (const position of this.positionsIn(block)) if (position <= last) count++;
    }
    return count;
  }

  slice({ after, before, limit, fromEnd }: Slice<number>): number[] {
    const low = after ?? 0;
    const high = before ?? Infinity;
    const blocks = [...this.blocks.keys()]
      .filter((block) => (block + 1) * BLOCK_BITS > low && block * BLOCK_BITS < high)
      .sort((a, b) => (fromEnd ? b - a : a - b));
    const found: number[] = [];
    for (const block of blocks) {
      if (found.length >= limit) break;
      const positions = this.positionsIn(block).filter((position) => position > low && position < high);
      found.push(...(fromEnd ? positions.reverse() : positions));
    }
    return found.slice(0, limit);
  }

  private positionsIn(block: number): number[] {
    const positions: number[] = [];
    this.blocks.get(block)?.forEach((byte, index) => {
      for (let bit = 0; byte !== 0 && bit < 8; bit++) {
        if (byte & (0x80 >> bit)) positions.push(block * BLOCK_BITS + index * 8 + bit);
      }
    });
    return positions;
  }
}
