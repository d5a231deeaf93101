/** Places in a topological order, as bits, to be taken from either end. */
export class PositionSet {
  private readonly words: Int32Array;
  /** No word outside these holds a bit. */
  private low: number;
  private high = -1;

  constructor(size: number) {
    this.words = new Int32Array((size >> 5) + 1);
    this.low = this.words.length;
  }

  add(position: number): void {
    const word = position >> 5;
    this.words[word] |= 1 << position;
    if (word < this.low) this.low = word;
    if (word > this.high) this.high = word;
  }

  /** Returns -1 once the set is empty. */
  takeFirst(): number {
    for (; this.low <= this.high; this.low++) {
      const bits = this.words[this.low];
      if (bits === 0) continue;
      this.words[this.low] = bits & ((bits - 1) | 0);
      return (this.low << 5) + 31 - Math.clz32(bits & ((0 - bits) | 0));
    }
    this.clear();
    return -1;
  }

  takeLast(): number {
    for (; this.low <= this.high; this.high--) {
      const bits = this.words[this.high];
      if (bits === 0) continue;
      const bit = 31 - Math.clz32(bits);
      this.words[this.high] = bits ^ (1 << bit);
      return (this.high << 5) + bit;
    }
    this.clear();
    return -1;
  }

  clear(): void {
    for (let word = this.low; word <= this.high; word++) this.words[word] = 0;
    this.low = this.words.length;
    this.high = -1;
  }
}
