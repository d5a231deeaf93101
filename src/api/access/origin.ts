import type { IncomingMessage } from 'node:http';
import type { Access } from '../../service/access';
import { refusal, shorten } from '../errors';

const LOOPBACK_NAME = /^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i;
const LOOPBACK_ADDRESS = /^((::ffff:)?127\.|::1$)/;

export function isFromThisMachine({ socket }: IncomingMessage): boolean {
  return LOOPBACK_ADDRESS.test(socket.remoteAddress ?? '');
}

/** Which web pages may use the server from a browser. */
export class OriginPolicy {
  private readonly origins: ReadonlySet<string>;
  private readonly hosts: ReadonlySet<string>;

  constructor(
    private readonly access: Access,
    allowedOrigins: readonly string[],
  ) {
    const urls = allowedOrigins.map((origin) => new URL(origin));
    this.origins = new Set(urls.map((url) => url.origin));
    this.hosts = new Set(urls.map((url) => url.host));
  }

  allows(origin: string): boolean {
    return this.origins.has(origin);
  }

  /**
   * With no sign-in, any page that the user has open could act as them: by a request across origins, or by pointing
   * a name of its own at 127.0.0.1. With sign-in there is nothing to borrow, as no browser adds a token by itself.
   */
  check(request: IncomingMessage): void {
    if (this.access.required) return;
    const { headers } = request;
    const host = headers.host ?? '';
    const isLocalName = LOOPBACK_NAME.test(host) || this.hosts.has(host.toLowerCase());
    if (!isLocalName || !isFromThisMachine(request)) {
      throw refusal(
        'FORBIDDEN',
        `With no access control only localhost is served, and this request is for ${shorten(JSON.stringify(host))}. ` +
          'Create a key with "beamshop keys create" to serve others.',
      );
    }
    const { origin } = headers;
    if (origin === undefined || origin === `http://${host}` || this.allows(origin)) return;
    throw refusal('FORBIDDEN', `Pages from ${shorten(JSON.stringify(origin))} are not among the allowed origins.`);
  }
}
