/** Seeded random numbers: Blackman and Vigna's xoshiro128**. The same seed gives the same numbers everywhere. */
export class Random {
  private readonly state = new Int32Array(4);

  /** Any two lists of integers give unrelated streams, so `new Random(seed, machine)` is a stream per machine. */
  constructor(...seeds: number[]) {
    for (let word = 0; word < 4; word++) {
      let hash = scramble(word + 1);
      for (const seed of seeds) hash = scramble(scramble(hash ^ seed) + Math.floor(seed / 2 ** 32) + GOLDEN_RATIO);
      this.state[word] = hash;
    }
  }

  /** Uniform in [0, 1). */
  next(): number {
    const { state } = this;
    const result = Math.imul(rotateLeft(Math.imul(state[1], 5), 7), 9) >>> 0;
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotateLeft(state[3], 11);
    return result / 2 ** 32;
  }

  /** A uniform integer from 0 up to, but not including, `count`. */
  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  /** A uniform integer from `least` to `most`, both included. */
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }
}

const GOLDEN_RATIO = 0x9e3779b9;

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** MurmurHash3's finalizer. */
function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
