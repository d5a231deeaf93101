import { setTimeout as sleep } from 'node:timers/promises';
import { GraphQLFailure, request } from '../support/plain-client';
import type { Member } from './deployment';

const REPORT = (mutation: string, input: string) =>
  `mutation ($input: ${input}!) { answer: ${mutation}(input: $input) { events { position type } } }`;
const BREAKDOWN = REPORT('reportBreakdown', 'ReportBreakdownInput');
const REPAIR = REPORT('reportRepair', 'ReportRepairInput');

/** The share of answers that a writer takes for lost, so that it sends the same key again. */
const LOST_ANSWERS = 0.2;
const GIVE_UP_MS = 60_000;

export interface Acknowledgement {
  /** The idempotency key, which the report also carries as its note. */
  readonly key: string;
  readonly position: number;
}

/** A gateway that reports one machine's breakdowns and repairs, and repeats each until a server acknowledges it. */
export class Writer {
  readonly acknowledged: Acknowledgement[] = [];
  readonly problems: string[] = [];
  retries = 0;
  private stopping = false;
  private readonly running: Promise<void>;

  constructor(
    readonly shopId: string,
    private readonly machineId: string,
    private readonly servers: Member[],
    private readonly random: () => number,
  ) {
    this.running = this.run().catch((error) => void this.problems.push(`${shopId}: a writer got ${error.message}`));
  }

  /** Resolves once the report in hand is acknowledged. */
  stop(): Promise<void> {
    this.stopping = true;
    return this.running;
  }

  private async run(): Promise<void> {
    for (let count = 0; !this.stopping; count++) {
      const key = `${this.machineId}/${count}`;
      const input = { shopId: this.shopId, machineId: this.machineId, note: key, idempotencyKey: key };
      do {
        const { answer } = await this.send(count % 2 === 0 ? BREAKDOWN : REPAIR, input);
        const { position } = answer.events.find(({ type }) => type.startsWith('Machine'));
        this.acknowledged.push({ key, position });
      } while (this.random() < LOST_ANSWERS);
      await sleep(400 * this.random());
    }
  }

  private async send(query: string, input: object) {
    for (const deadline = Date.now() + GIVE_UP_MS; ; this.retries++) {
      try {
        return await request(this.servers[Math.floor(this.random() * this.servers.length)].url, query, { input });
      } catch (error) {
        // A server may be gone, or say that its database is. Any other answer is a fault of its own.
        if ((error instanceof GraphQLFailure && error.code !== 'UNAVAILABLE') || Date.now() > deadline) throw error;
        await sleep(100);
      }
    }
  }
}
