import { once } from 'node:events';
import { WebSocket } from 'ws';

/** A socket that speaks graphql-ws by hand, so that a test can stall it or break the protocol. */
export async function openRawSocket(url: string, { signIn = true } = {}) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
  const closed = new Promise((resolve) =>
    socket.once('close', (code, reason) => resolve({ code, reason: String(reason) })),
  );
  await once(socket, 'open');
  socket.on('error', () => {});
  if (signIn) {
    socket.send(JSON.stringify({ type: 'connection_init' }));
    await once(socket, 'message');
  }
  const messages = [];
  socket.on('message', (message) => messages.push(JSON.parse(String(message))));
  let ids = 0;
  const subscribe = (query: string) =>
    socket.send(JSON.stringify({ type: 'subscribe', id: String(++ids), payload: { query } }));
  return { socket, messages, closed, subscribe };
}
