// Who gets which thread. Every claim needs one thread, its lead, and gets it in order of arrival. Threads that no
// lead needs are spread evenly as helpers, and are called back when another claim arrives.

/** One thread at work. */
export interface Run {
  /** Settles when the thread is free again. */
  readonly finished: Promise<unknown>;
  /** Asks it to hand in what it has. Null for work that is of no use unless it is whole. */
  readonly stop: (() => void) | null;
}

export interface Claim {
  /** Starts a thread. The first is the lead. */
  start(): Run;
  wantsHelper(): boolean;
}

interface Turn {
  readonly claim: Claim;
  readonly run: Run;
  readonly isLead: boolean;
  /** A lead that has had its fair turn gives way like a helper. */
  mayBeStopped: boolean;
  stopping: boolean;
}

export class ThreadShare {
  private readonly waiting: Claim[] = [];
  private readonly turns = new Set<Turn>();

  constructor(
    private readonly threads: number,
    private readonly fairTurnMs: number,
  ) {}

  add(claim: Claim): void {
    this.waiting.push(claim);
    this.rebalance();
  }

  /** Forgets a claim that has not started. */
  withdraw(claim: Claim): void {
    const index = this.waiting.indexOf(claim);
    if (index >= 0) this.waiting.splice(index, 1);
  }

  private rebalance(): void {
    while (this.turns.size < this.threads) {
      const lead = this.waiting.shift();
      const claim = lead ?? this.poorestClaim();
      if (claim === undefined) return;
      this.begin(claim, lead !== undefined);
    }
    this.callBack();
  }

  private begin(claim: Claim, isLead: boolean): void {
    const turn: Turn = { claim, run: claim.start(), isLead, mayBeStopped: !isLead, stopping: false };
    this.turns.add(turn);
    const fairTurn = setTimeout(() => {
      turn.mayBeStopped = true;
      this.rebalance();
    }, this.fairTurnMs).unref();
    const end = (): void => {
      clearTimeout(fairTurn);
      this.turns.delete(turn);
      this.rebalance();
    };
    turn.run.finished.then(end, end);
  }

  /** Stops one thread for each waiting claim; with none waiting, one that makes the shares more even. */
  private callBack(): void {
    const stopping = [...this.turns].filter((turn) => turn.stopping).length;
    for (let owed = this.waiting.length - stopping; owed > 0; owed--) this.stop(this.leastNeededTurn());
    if (this.waiting.length > 0 || stopping > 0) return;

    const poorest = this.poorestClaim();
    const turn = this.leastNeededTurn();
    if (poorest && turn && this.shareOf(turn.claim) > this.shareOf(poorest) + 1) this.stop(turn);
  }

  private stop(turn: Turn | undefined): void {
    if (turn === undefined) return;
    turn.stopping = true;
    turn.run.stop?.();
  }

  /** The newest helper of the claim with most threads, or else the lead that has run longest. */
  private leastNeededTurn(): Turn | undefined {
    const turns = [...this.turns].filter((turn) => turn.mayBeStopped && turn.run.stop !== null && !turn.stopping);
    const helpers = turns.filter((turn) => !turn.isLead);
    return helpers.sort((a, b) => this.shareOf(a.claim) - this.shareOf(b.claim)).at(-1) ?? turns.at(0);
  }

  private poorestClaim(): Claim | undefined {
    return [...this.turns]
      .filter((turn) => turn.isLead && !turn.stopping && turn.claim.wantsHelper())
      .map((turn) => turn.claim)
      .sort((a, b) => this.shareOf(a) - this.shareOf(b))
      .at(0);
  }

  private shareOf(claim: Claim): number {
    return [...this.turns].filter((turn) => turn.claim === claim && !turn.stopping).length;
  }
}
