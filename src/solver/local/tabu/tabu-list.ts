const SLOTS = 1 << 14;

/**
 * Until which step an arc from one node to another may not come back. Arcs share the slots of a small table: a
 * collision forbids a move for a few steps, which costs less than a table for every pair would.
 */
export class TabuList {
  private readonly until = new Int32Array(SLOTS);
  private now = 0;

  tick(): void {
    this.now++;
  }

  clear(): void {
    this.until.fill(0);
    this.now = 0;
  }

  forbid(from: number, to: number, steps: number): void {
    this.until[slot(from, to)] = this.now + steps;
  }

  forbids(from: number, to: number): boolean {
    return this.until[slot(from, to)] > this.now;
  }
}

function slot(from: number, to: number): number {
  return (Math.imul(from, 7919) + to) & (SLOTS - 1);
}
