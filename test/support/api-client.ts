/* eslint-disable @typescript-eslint/no-explicit-any -- an answer has the shape of whatever a test selects */
import { createClient, type Client, type ClientOptions } from 'graphql-ws';
import { WebSocket } from 'ws';
import { eventually } from './eventually';

export type Variables = Record<string, unknown>;

export interface Answer {
  status: number;
  headers: Headers;
  data?: any;
  errors?: any[];
}

export interface Refused {
  code: string;
  message: string;
  problems: { code: string; message: string; where: string | null }[];
}

/** What a test is to a server: an HTTP client that can open sockets, with a key or without. */
export class ApiClient {
  private readonly sockets: SocketClient[] = [];

  constructor(
    readonly url: string,
    private readonly key?: string,
  ) {}

  fetch(path: string, init: Omit<RequestInit, 'headers'> & { headers?: Record<string, string> } = {}) {
    const authorization = this.key === undefined ? {} : { authorization: `Bearer ${this.key}` };
    return fetch(this.url + path, {
      ...init,
      headers: { ...authorization, ...init.headers } as Record<string, string>,
    });
  }

  /** The whole answer, errors or not. */
  async send(query: string, variables?: Variables): Promise<Answer> {
    const body = JSON.stringify({ query, variables });
    const response = await this.fetch('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    });
    return { status: response.status, headers: response.headers, ...((await response.json()) as object) };
  }

  /** The data. Throws if there is any error. */
  async query(query: string, variables?: Variables): Promise<any> {
    const { data, errors } = await this.send(query, variables);
    if (errors) throw new Error(JSON.stringify(errors, null, 2));
    return data;
  }

  /** The first error. Throws if there is none. */
  async refusal(query: string, variables?: Variables): Promise<Refused> {
    return firstRefusal(await this.send(query, variables));
  }

  /** The payload of a mutation, with this selection. */
  async mutate(name: string, input: Variables, selection = 'shop { position }'): Promise<any> {
    return (await this.query(mutationText(name, selection), { input }))[name];
  }

  refusalOf(name: string, input: Variables): Promise<Refused> {
    return this.refusal(mutationText(name, 'duplicate'), { input });
  }

  async shop(id: string, selection: string): Promise<any> {
    return (await this.query(`query ($id: ID!) { shop(id: $id) { ${selection} } }`, { id })).shop;
  }

  /** Waits until no search is owed. */
  async settled(id: string): Promise<void> {
    await eventually(async () => {
      if (!(await this.shop(id, 'settled')).settled) throw new Error(`The shop ${id} is still owed a search.`);
    });
  }

  /** It does not connect again by itself, unless `retryAttempts` is given. */
  socket(options: Partial<ClientOptions> = {}): SocketClient {
    const connectionParams = this.key === undefined ? {} : { authorization: `Bearer ${this.key}` };
    const socket = new SocketClient(this.url, { connectionParams, ...options });
    this.sockets.push(socket);
    return socket;
  }

  closeSockets(): void {
    for (const socket of this.sockets.splice(0)) socket.close();
  }
}

export class SocketClient {
  readonly client: Client;
  /** The first close of the connection. */
  readonly closed: Promise<{ code: number; reason: string }>;

  constructor(url: string, options: Partial<ClientOptions>) {
    const socketUrl = `${url.replace('http', 'ws')}/graphql`;
    this.client = createClient({
      url: socketUrl,
      webSocketImpl: WebSocket,
      retryAttempts: 0,
      lazyCloseTimeout: 60_000,
      ...options,
    });
    this.closed = new Promise((resolve) =>
      this.client.on('closed', (event: any) => resolve({ code: event.code, reason: event.reason })),
    );
  }

  subscribe(query: string, variables?: Variables): TestSubscription {
    return new TestSubscription(this.client, query, variables);
  }

  /** The first answer to any operation, errors or not. */
  async send(query: string, variables?: Variables): Promise<Pick<Answer, 'data' | 'errors'>> {
    const subscription = this.subscribe(query, variables);
    try {
      return await subscription.nextAnswer();
    } finally {
      subscription.stop();
    }
  }

  async refusal(query: string, variables?: Variables): Promise<Refused> {
    return firstRefusal(await this.send(query, variables));
  }

  /** Cuts the connection, as a network would. */
  close(): void {
    this.client.terminate();
    Promise.resolve(this.client.dispose()).catch(() => {});
  }
}

export class TestSubscription {
  private readonly answers: AsyncIterableIterator<any>;

  constructor(client: Client, query: string, variables?: Variables) {
    this.answers = client.iterate({ query, variables });
  }

  async nextAnswer(): Promise<Pick<Answer, 'data' | 'errors'>> {
    try {
      const { done, value } = await this.answers.next();
      if (done) throw new Error('The subscription has ended.');
      return value;
    } catch (failure: any) {
      if (Array.isArray(failure)) return { errors: failure };
      throw failure instanceof Error ? failure : new Error(`The socket closed: ${failure.code} ${failure.reason}`);
    }
  }

  /** The value of the root field in the next message. */
  async next(): Promise<any> {
    const { data, errors } = await this.nextAnswer();
    if (errors) throw new Error(JSON.stringify(errors, null, 2));
    return Object.values(data)[0];
  }

  async take(count: number): Promise<any[]> {
    const values = [];
    while (values.length < count) values.push(await this.next());
    return values;
  }

  stop(): void {
    void this.answers.return?.();
  }
}

const SHARED_INPUTS: Record<string, string> = {
  reportOperationStarted: 'ReportOperationInput',
  reportOperationFinished: 'ReportOperationInput',
  acceptProposal: 'AnswerProposalInput',
  rejectProposal: 'AnswerProposalInput',
};

function mutationText(name: string, selection: string): string {
  const type = SHARED_INPUTS[name] ?? `${name[0].toUpperCase()}${name.slice(1)}Input`;
  return `mutation ($input: ${type}!) { ${name}(input: $input) { ${selection} } }`;
}

function firstRefusal({ data, errors }: Pick<Answer, 'data' | 'errors'>): Refused {
  if (!errors) throw new Error(`Nothing was refused: ${JSON.stringify(data)}`);
  return { message: errors[0].message, ...errors[0].extensions };
}
