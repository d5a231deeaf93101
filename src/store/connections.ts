import { Socket } from 'node:net';
import type { Client } from 'pg';

const STALL_MS = 2000;
/** A large statement may take this much longer to send. */
const MS_PER_BYTE = 1 / 1000;

interface Exchange {
  /** How much had been written when Postgres last answered all that was asked. */
  answeredBytes: number;
  silence: { readonly traffic: number; readonly sinceMs: number } | null;
}

/** The open connections of a process's pools. One that leads nowhere reports no error, so it is found by its silence. */
export class Connections {
  private readonly sockets = new Set<Socket>();
  private readonly exchanges = new Map<Socket, Exchange>();

  newSocket(): Socket {
    const socket = new Socket();
    this.sockets.add(socket);
    return socket.once('close', () => this.sockets.delete(socket));
  }

  /** Call it once the client has connected. With TLS its stream is then another than it began with. */
  watch(client: Client): void {
    const stream = client.connection.stream as Socket;
    const exchange: Exchange = { answeredBytes: stream.bytesWritten, silence: null };
    this.exchanges.set(stream, exchange);
    client.on('drain', () => (exchange.answeredBytes = stream.bytesWritten));
    stream.once('close', () => this.exchanges.delete(stream));
  }

  get bytesHeard(): number {
    return [...this.sockets].reduce((sum, { bytesRead }) => sum + bytesRead, 0);
  }

  /** Whether a statement has gone unanswered for seconds. It counts from the first call that finds it waiting. */
  anyStalled(): boolean {
    const nowMs = performance.now();
    let stalled = false;
    for (const [{ bytesRead, bytesWritten }, exchange] of this.exchanges) {
      const traffic = bytesRead + bytesWritten;
      const unanswered = bytesWritten - exchange.answeredBytes;
      if (exchange.silence?.traffic !== traffic) exchange.silence = { traffic, sinceMs: nowMs };
      stalled ||= unanswered > 0 && nowMs - exchange.silence.sinceMs >= STALL_MS + unanswered * MS_PER_BYTE;
    }
    return stalled;
  }

  dropAll(): void {
    for (const socket of this.sockets) socket.destroy();
  }

  /**
   * After a failover, or the restart of a firewall, new connections work while the old ones lead nowhere and report no
   * error for many minutes. This drops each of those open now that has heard nothing when the time is up.
   */
  dropUnlessHeardWithin(delayMs: number): void {
    const suspects = [...this.sockets].map((socket) => ({ socket, heard: socket.bytesRead }));
    const drop = (): void => {
      for (const { socket, heard } of suspects) if (socket.bytesRead === heard) socket.destroy();
    };
    // Timers run before sockets are read, so after a busy spell an answer may be waiting.
    setTimeout(() => setImmediate(drop), delayMs).unref();
  }
}
