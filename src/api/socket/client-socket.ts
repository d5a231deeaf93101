import { WebSocket } from 'ws';
import type { Logger } from 'pino';
import { describeLimit, type Limits } from '../limits';

export const GOING_AWAY = 1001;
export const TRY_AGAIN_LATER = 1013;
const MESSAGE_TOO_BIG = 1009;

const LONGEST_REASON_BYTES = 123;
const PING_EVERY_MS = 30_000;
/** Past this size a shared payload is sent as it is, in a frame of its own, and not copied for each client. */
const COPY_UP_TO_BYTES = 64 * 1024;
const END_OF_MESSAGE = Buffer.from('}');

/** ws closes a socket by itself for a message that is too large, and gives no reason. This one names the limit. */
export function socketClassFor(limits: Limits): typeof WebSocket {
  return class extends WebSocket {
    override close(code?: number, reason?: string | Buffer): void {
      const tooBig = code === MESSAGE_TOO_BIG && reason === undefined;
      super.close(code, tooBig ? describeLimit(limits, 'bodyBytes', 'The message is too large') : reason);
    }
  };
}

/** The sending side of one WebSocket. It drops a client that has died or does not read. */
export class ClientSocket {
  constructor(
    private readonly socket: WebSocket,
    private readonly limits: Limits,
    private readonly logger: Logger,
  ) {
    let answered = true;
    const pings = setInterval(() => {
      if (!answered) return socket.terminate();
      answered = false;
      socket.ping();
    }, PING_EVERY_MS).unref();
    socket.on('pong', () => (answered = true));
    socket.once('close', () => clearInterval(pings));
  }

  /** Resolves once the system has taken the message, so a sender that waits for it holds one message at most. */
  send(message: string): Promise<void> {
    return this.write([message]);
  }

  /** A `next` message of graphql-ws, around a payload that is JSON already. */
  sendNext(id: string, payload: Buffer): Promise<void> {
    const parts = [Buffer.from(`{"id":${JSON.stringify(id)},"type":"next","payload":`), payload, END_OF_MESSAGE];
    return this.write(payload.length > COPY_UP_TO_BYTES ? parts : [Buffer.concat(parts)]);
  }

  close(code: number | undefined, reason = ''): void {
    const room = new Uint8Array(LONGEST_REASON_BYTES);
    this.socket.close(code, reason.slice(0, new TextEncoder().encodeInto(reason, room).read));
  }

  private write(frames: readonly (string | Buffer)[]): Promise<void> {
    const { socket, limits } = this;
    if (socket.readyState !== socket.OPEN) return Promise.resolve();
    if (socket.bufferedAmount > limits.unsentBytes) {
      const reason = describeLimit(limits, 'unsentBytes', 'The client is not reading');
      this.logger.warn(reason);
      this.close(TRY_AGAIN_LATER, reason);
      return Promise.resolve();
    }
    return new Promise((resolve) => {
      frames.forEach((frame, index) => {
        const fin = index === frames.length - 1;
        // A write fails only when the socket is closing, and its close event then ends the operations.
        socket.send(frame, { binary: false, fin }, fin ? () => resolve() : undefined);
      });
    });
  }
}
