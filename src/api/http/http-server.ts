import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Express } from 'express';
import { messageClassesOf } from './message-classes';

const DRAIN_WITHIN_MS = 10_000;
/** Longer than load balancers keep an idle connection, so that they never send on one that is being closed. */
const KEEP_ALIVE_MS = 65_000;

/** Node's server, with a stop that answers the requests in hand and waits for no idle connection. */
export class HttpServer {
  readonly server: Server;
  private readonly unanswered = new Set<ServerResponse>();
  private draining = false;

  constructor(app: Express) {
    const options = { keepAliveTimeout: KEEP_ALIVE_MS, ...messageClassesOf(app) };
    this.server = createServer(options, (request, response) => {
      this.track(response);
      void app(request, response);
    });
  }

  /** Resolves to the base URL. */
  async listen(host: string, wantedPort: number): Promise<string> {
    await once(this.server.listen(wantedPort, host), 'listening');
    const { address, family, port } = this.server.address() as AddressInfo;
    if (address === '0.0.0.0' || address === '::') return `http://localhost:${port}`;
    return family === 'IPv6' ? `http://[${address}]:${port}` : `http://${address}:${port}`;
  }

  /** Resolves when every connection has closed, WebSockets too. Closing those is the caller's part. */
  async drain(): Promise<void> {
    this.draining = true;
    const closed = once(this.server.close(), 'close');
    const deadline = setTimeout(() => this.server.closeAllConnections(), DRAIN_WITHIN_MS);
    for (const response of this.unanswered) makeLast(response);
    this.closeIfDrained();
    await closed;
    clearTimeout(deadline);
  }

  private track(response: ServerResponse): void {
    if (this.draining) makeLast(response);
    this.unanswered.add(response);
    response.once('close', () => {
      this.unanswered.delete(response);
      this.closeIfDrained();
    });
  }

  /** Browsers open connections ahead of need, and Node does not count one that has sent nothing as idle. */
  private closeIfDrained(): void {
    if (this.draining && this.unanswered.size === 0) this.server.closeAllConnections();
  }
}

function makeLast(response: ServerResponse): void {
  if (!response.headersSent) response.setHeader('Connection', 'close');
}
