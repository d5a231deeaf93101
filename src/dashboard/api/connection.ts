import { createClient, type Client as Socket } from 'graphql-ws';
import { createContext, use } from 'react';
import { Client, fetchExchange } from 'urql';

const PING_EVERY_MS = 10_000;
const PONG_PATIENCE_MS = 10_000;
const LONGEST_RETRY_WAIT_MS = 4000;

/** The ways to the server for one key. */
export interface Connection {
  readonly client: Client;
  readonly socket: Socket;
  readonly headers: Readonly<Record<string, string>>;
}

export const ConnectionContext = createContext<Connection | null>(null);

export function useConnection(): Connection {
  const connection = use(ConnectionContext);
  if (connection === null) throw new Error('There is no connection above this component.');
  return connection;
}

export function connect(key: string | null): Connection {
  const headers: Record<string, string> = key === null ? {} : { authorization: `Bearer ${key}` };
  const client = new Client({
    url: '/graphql',
    // No cache: the shop's events say when to ask again.
    exchanges: [fetchExchange],
    preferGetMethod: false,
    fetchOptions: { headers },
  });
  return { client, socket: openSocket(headers), headers };
}

function openSocket(connectionParams: Record<string, string>): Socket {
  let pongDeadline: number | undefined;
  const socket = createClient({
    url: `${location.origin.replace(/^http/, 'ws')}/graphql`,
    connectionParams,
    retryAttempts: Infinity,
    shouldRetry: () => true,
    retryWait: (retries) => {
      const waitMs = Math.min(LONGEST_RETRY_WAIT_MS, 250 * 2 ** retries) * (0.5 + Math.random() / 2);
      return new Promise((resolve) => setTimeout(resolve, waitMs));
    },
    keepAlive: PING_EVERY_MS,
    on: {
      // A tablet that leaves the network's reach gets no close frame. Only the missing pong tells.
      ping: (received) => {
        if (!received) pongDeadline = window.setTimeout(() => socket.terminate(), PONG_PATIENCE_MS);
      },
      pong: () => clearTimeout(pongDeadline),
      closed: () => clearTimeout(pongDeadline),
    },
  });
  return socket;
}
