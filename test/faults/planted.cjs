// Loaded with `node --require` into the servers of a harness run, to plant a fault where the product meets its
// database driver, and one where it meets its sockets. The product knows nothing of them.
/* eslint-disable @typescript-eslint/no-require-imports -- it must be in place before the product loads */
const { Client } = require('pg');
const { WebSocket } = require('ws');

const PLANTS = {
  /** The append leaves out the idempotency keys, so a report that is sent again is recorded again. */
  append() {
    const query = Client.prototype.query;
    Client.prototype.query = function (text, values, ...rest) {
      const isAppend = typeof text === 'string' && text.startsWith('VALUES (append_events');
      const keysAt = isAppend && values.length - 3;
      return query.call(this, text, isAppend ? values.with(keysAt, []) : values, ...rest);
    };
  },

  /** The third message of each subscriber is never sent. */
  feed() {
    const send = WebSocket.prototype.send;
    WebSocket.prototype.send = function (message, ...rest) {
      const isItem = String(message).includes('"next"');
      this.itemCount = (this.itemCount ?? 0) + Number(isItem);
      return isItem && this.itemCount === 3
        ? this.pong(undefined, false, rest.at(-1))
        : send.call(this, message, ...rest);
    };
  },
};

PLANTS.append();
PLANTS.feed();
