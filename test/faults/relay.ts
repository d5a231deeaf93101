import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

/** Passes loopback connections on to a database, and can break them as a network does. */
export class Relay {
  private readonly sockets = new Set<Socket>();
  private readonly outers = new Map<Socket, Socket>();
  private readonly listeners = new WeakSet<Socket>();
  private readonly forgotten = new WeakSet<Socket>();
  private state: 'open' | 'refusing' | 'silent' = 'open';
  private readonly server = createServer({ noDelay: true }, (socket) => this.accept(socket));

  private constructor(private readonly target: URL) {}

  static async to(databaseUrl: string): Promise<Relay> {
    const relay = new Relay(new URL(databaseUrl));
    await once(relay.server.listen(0, '127.0.0.1'), 'listening');
    return relay;
  }

  get url(): string {
    const url = new URL(this.target);
    url.port = String((this.server.address() as AddressInfo).port);
    return url.href;
  }

  cut(): void {
    for (const socket of this.sockets) socket.destroy();
  }

  /** As a database that has stopped. */
  refuse(): void {
    this.state = 'refusing';
    this.cut();
  }

  /** As a pulled cable: connections stay open, and nothing passes. */
  silence(): void {
    this.state = 'silent';
  }

  /** As a failover: new connections pass, and the old ones lead nowhere without their client being told. */
  forget({ sparingListeners = false } = {}): void {
    for (const [inner, outer] of this.outers) {
      if (sparingListeners && this.listeners.has(inner)) continue;
      this.forgotten.add(inner).add(outer);
      outer.destroy();
    }
  }

  /** Connections that lost bytes meanwhile cannot go on, and are cut. */
  mend(): void {
    if (this.state === 'silent') this.cut();
    this.state = 'open';
  }

  async close(): Promise<void> {
    this.refuse();
    await new Promise((resolve) => this.server.close(resolve));
  }

  private accept(inner: Socket): void {
    if (this.state === 'refusing') return void inner.destroy();
    const outer = connect({ host: '127.0.0.1', port: Number(this.target.port), noDelay: true });
    this.outers.set(
      inner,
      outer.on('close', () => this.outers.delete(inner)),
    );
    inner.once('data', (startup) => startup.includes('beamshop listener') && this.listeners.add(inner));
    for (const [from, to] of [
      [inner, outer],
      [outer, inner],
    ]) {
      this.sockets.add(from);
      from.on('data', (bytes) => this.state === 'open' && !this.forgotten.has(from) && to.write(bytes));
      from.on('error', () => to.destroy());
      from.on('close', () => {
        this.sockets.delete(from);
        if (!this.forgotten.has(from)) to.end();
      });
    }
  }
}
