// A client of a server in another process. It needs nothing of jest, so the benchmarks use it too.
import { createClient } from 'graphql-ws';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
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
  const headers = { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) };
  const { data, errors } = await post(`${baseUrl}/graphql`, headers, { query, variables });
  if (errors) throw new GraphQLFailure(errors[0].extensions?.code, errors[0].message);
  return data;
}

/** JSON both ways. Not `fetch`, which would take much of the processor from the server that a benchmark measures. */
export async function post(url: string, headers: Record<string, string>, body: object) {
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const sent = httpRequest(url, { method: 'POST', headers, timeout: HANG_MS }, resolve);
    sent.on('timeout', () => sent.destroy(new Error(`No answer from ${url}`))).on('error', reject);
    sent.end(JSON.stringify(body));
  });
  return JSON.parse(await text(response));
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
