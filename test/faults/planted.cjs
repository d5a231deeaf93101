// Loaded with `node --require` into the servers of a harness run, to plant one fault where the product meets its
// database driver or its sockets. The product knows nothing of it.
const { Client } = require('pg');
const { WebSocket } = require('ws');

const PLANTS = {
  /** A server's second append of a breakdown is rolled back, and acknowledged all the same. */
  append() {
    const query = Client.prototype.query;
    let count = 0;
    Client.prototype.query = function (text, values, done) {
      const isReport = String(text).includes('append_events') && String(values?.at(-1)).includes('"MachineBrokeDown"');
      if (!isReport || !done || ++count !== 2) return query.apply(this, arguments);
      query.call(this, 'BEGIN');
      return query.call(this, text, values, (error, result) => query.call(this, 'ROLLBACK', () => done(error, result)));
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

PLANTS[process.env.PLANTED_FAULT]();
