import { setTimeout as sleep } from 'node:timers/promises';
import { openSocket } from '../support/plain-client';
import type { Member } from './deployment';

export const EVENT_FIELDS = `position type recordedAt
  ... on MachineBrokeDown { note } ... on MachineRepaired { note }`;

const FEEDS = {
  events: {
    query: `subscription ($id: ID!, $after: Int) { item: eventRecorded(shopId: $id, afterPosition: $after) { ${EVENT_FIELDS} } }`,
    cursor: 'position',
  },
  versions: {
    query: `subscription ($id: ID!, $after: Int) { item: scheduleChanged(shopId: $id, afterVersion: $after) { version } }`,
    cursor: 'version',
  },
};

/** Follows a shop from its start, and after each drop resumes from its cursor on either server. It filters nothing. */
export class Subscriber {
  readonly seen = [];
  readonly problems: string[] = [];
  resumes = -1;
  private stopping = false;
  private socket?: ReturnType<typeof openSocket>;
  private readonly running: Promise<void>;

  constructor(
    readonly shopId: string,
    readonly feed: keyof typeof FEEDS,
    private readonly servers: Member[],
    private readonly random: () => number,
  ) {
    this.running = this.run();
  }

  get cursor(): number {
    return this.seen.at(-1)?.[FEEDS[this.feed].cursor] ?? 0;
  }

  drop(): void {
    this.socket?.terminate();
  }

  stop(): Promise<void> {
    this.stopping = true;
    this.drop();
    return this.running;
  }

  private async run(): Promise<void> {
    for (; !this.stopping; await sleep(100)) {
      this.socket = openSocket(this.servers[Math.floor(this.random() * this.servers.length)].url);
      this.socket.on('connected', () => this.resumes++);
      try {
        const variables = { id: this.shopId, after: this.cursor };
        for await (const { data, errors } of this.socket.iterate({ query: FEEDS[this.feed].query, variables })) {
          if (errors) throw errors;
          this.seen.push(data.item);
          if (this.stopping) break;
        }
      } catch (error) {
        // GraphQL errors come as a list. Anything else is the socket closing.
        if (Array.isArray(error) && error[0].extensions?.code !== 'UNAVAILABLE') {
          this.problems.push(`${this.shopId}: a subscriber got ${JSON.stringify(error[0])}`);
        }
      }
      await Promise.resolve(this.socket.dispose()).catch(() => {});
    }
  }
}
