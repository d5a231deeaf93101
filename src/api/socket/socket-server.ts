import { once, setMaxListeners } from 'node:events';
import { STATUS_CODES, type IncomingMessage, type Server as HttpServer } from 'node:http';
import type { Duplex } from 'node:stream';
import { CloseCode, handleProtocols, type Server } from 'graphql-ws';
import { WebSocketServer, type WebSocket } from 'ws';
import { logFaults, refusal, toPublicError } from '../errors';
import { STATUS_BY_CODE } from '../http/error-answers';
import { requestIdOf } from '../http/request-log';
import type { ServerParts } from '../server-parts';
import { ClientSocket, GOING_AWAY, socketClassFor } from './client-socket';
import { createProtocol, type Connection } from './protocol';

/** Room for any token. Only a caller who has signed in may make the server hold a large message. */
const BYTES_BEFORE_SIGN_IN = 128 * 1024;
const CLOSE_WITHIN_MS = 1000;

interface SocketServer {
  /** Tells each client that the server is going away, on which it connects again and resumes. */
  close(): Promise<void>;
}

export function serveSockets(http: HttpServer, parts: ServerParts): SocketServer {
  const { limits, origins } = parts;
  const protocol = createProtocol(parts);
  const sockets = new WebSocketServer({
    noServer: true,
    handleProtocols,
    maxPayload: limits.bodyBytes,
    WebSocket: socketClassFor(limits),
  });

  http.on('upgrade', (request: IncomingMessage, stream: Duplex, head: Buffer) => {
    try {
      origins.check(request);
      if (request.url?.split('?')[0] !== '/graphql') throw refusal('NOT_FOUND', 'The WebSocket is at /graphql.');
      sockets.handleUpgrade(request, stream, head, (socket) => accept(socket, request, protocol, parts));
    } catch (error) {
      refuseUpgrade(stream, error);
    }
  });

  return {
    async close() {
      const closed = once(sockets, 'close');
      sockets.close();
      for (const socket of sockets.clients)
        socket.close(GOING_AWAY, 'The server is stopping. Connect again to resume.');
      const deadline = setTimeout(() => sockets.clients.forEach((socket) => socket.terminate()), CLOSE_WITHIN_MS);
      await closed;
      clearTimeout(deadline);
    },
  };
}

function accept(socket: WebSocket, request: IncomingMessage, protocol: Server<Connection>, parts: ServerParts): void {
  const logger = parts.logger.child({ requestId: requestIdOf(request) });
  const closing = new AbortController();
  setMaxListeners(Infinity, closing.signal);
  const client = new ClientSocket(socket, parts.limits, logger);
  const { authorization } = request.headers;
  const connection: Connection = { socket: client, closed: closing.signal, authorization, logger, session: null };
  const fail = (error: unknown): void => {
    logFaults(connection.logger, [error]);
    client.close(CloseCode.InternalServerError, toPublicError(error).message);
  };

  const end = protocol.opened(
    {
      protocol: socket.protocol,
      send: (message) => client.send(message),
      close: (code, reason) => client.close(code, reason),
      onMessage(handle) {
        socket.on('message', (message: Buffer) => {
          if (socket.readyState === socket.OPEN) handle(message.toString()).catch(fail);
        });
      },
    },
    connection,
  );

  request.socket.on('data', function limitUntilSignedIn() {
    if (connection.session !== null) request.socket.off('data', limitUntilSignedIn);
    else if (request.socket.bytesRead > BYTES_BEFORE_SIGN_IN) socket.terminate();
  });
  parts.metrics.sockets.inc();
  // ws closes the socket itself after an error, which is always the client's or the network's.
  socket.on('error', (error) => connection.logger.debug({ cause: error.message }, 'socket error'));
  socket.once('close', (code, reason) => {
    parts.metrics.sockets.dec();
    closing.abort();
    connection.logger.info({ code }, 'socket closed');
    end(code, reason.toString()).catch(fail);
  });
}

function refuseUpgrade(stream: Duplex, error: unknown): void {
  const answer = toPublicError(error);
  const status = STATUS_BY_CODE[answer.code];
  const body = JSON.stringify(answer);
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    'Connection: close',
    'Content-Type: application/json',
    `Content-Length: ${Buffer.byteLength(body)}`,
  ];
  stream.on('error', () => stream.destroy());
  stream.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => stream.destroy());
}
