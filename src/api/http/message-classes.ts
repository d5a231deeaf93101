import { IncomingMessage, ServerResponse, type ServerOptions } from 'node:http';
import type { Express } from 'express';

/**
 * The classes from which Node is to make an app's requests and responses. Express would otherwise change the
 * prototype of each one, which slows all the code that touches it.
 */
export function messageClassesOf(app: Express): Pick<ServerOptions, 'IncomingMessage' | 'ServerResponse'> {
  class Request extends IncomingMessage {
    declare private offersUpgrade: boolean;

    // Java's HTTP client offers an upgrade to HTTP/2 with its ordinary requests. Node 20 hands any request whose
    // `upgrade` is true to the WebSocket server, and has no option to choose.
    get upgrade(): boolean {
      return this.offersUpgrade && this.headers.upgrade?.toLowerCase() === 'websocket';
    }

    set upgrade(offered: boolean) {
      this.offersUpgrade = offered;
    }
  }
  class Response extends ServerResponse {}

  app.request = Object.setPrototypeOf(Request.prototype, app.request) as Express['request'];
  app.response = Object.setPrototypeOf(Response.prototype, app.response) as Express['response'];
  return { IncomingMessage: Request, ServerResponse: Response as typeof ServerResponse };
}
