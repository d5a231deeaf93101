// A client of a server in another process. It needs nothing of jest, so the benchmarks use it too.
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';

const HANG_MS = 60_000;

/** The server answered, with an error. */
export class GraphQLFailure extends Error {
  constructor(
    readonly code: string | undefined,
    message: string,
  ) {
    super(`${code}: ${message}`);
  }
}

export async function request(baseUrl: string, query: string, variables: object = {}, key?: string) {
  const response = await fetch(`${baseUrl}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) },
    body: JSON.stringify({ query, variables }),
    signal: AbortSignal.timeout(HANG_MS),
  });
  const { data, errors } = JSON.parse(await response.text());
  if (errors) throw new GraphQLFailure(errors[0].extensions?.code, errors[0].message);
  return data;
}

/** It does not reconnect: a caller that resumes has to name its cursor. */
export function openSocket(baseUrl: string, key?: string) {
  return createClient({
    url: `${baseUrl.replace('http', 'ws')}/graphql`,
    webSocketImpl: WebSocket,
    retryAttempts: 0,
    connectionParams: key ? { authorization: `Bearer ${key}` } : undefined,
  });
}
