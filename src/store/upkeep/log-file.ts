// A shop's log as JSON Lines: a heading that names its head, so that a file cut short is noticed, then each event.
import { z } from 'zod';
import { Refusal } from '../../shop';
import type { Database, Sql } from '../database';
import { append, HeadMoved, summaryOf } from '../log/append';
import { requireHead, type Head } from '../log/heads';
import { BATCH_BYTES, readRows } from '../log/read';
import type { StoredEvent } from '../log/stored-event';
import { Chain, Fault } from './chain';

const FORMAT = 'beamshop-log';
const FORMAT_VERSION = 1;

const Hash = z.string().regex(/^[0-9a-f]{64}$/);
const Heading = z.object({
  format: z.literal(FORMAT),
  formatVersion: z.int(),
  shopId: z.string(),
  position: z.int().positive(),
  hash: Hash,
});
const EventLine = z.object({ version: z.int().positive(), hash: Hash, event: z.custom<object>((value) => value) });

export type LogHeading = z.infer<typeof Heading>;

/** The lines of a shop's log up to its present head, with no line ends. */
export async function* exportLog(sql: Sql, shopId: string): AsyncGenerator<string> {
  const { position, hash } = await requireHead(sql, shopId);
  yield JSON.stringify({ format: FORMAT, formatVersion: FORMAT_VERSION, shopId, position, hash } satisfies LogHeading);
  for (let after = 0; after < position;) {
    const rows = await readRows(sql, shopId, after, position);
    for (const row of rows.length > 0 ? rows : [null]) {
      if (row?.position !== ++after) throw new Fault(`Event ${after} is missing. Run "beamshop verify".`);
      yield `{"version":${row.version},"hash":"${row.hash}","event":${row.body}}`;
    }
  }
}

/** Adds a shop with the same events and hashes, in a new epoch. A file with any fault adds nothing. */
export function importLog(
  database: Pick<Database, 'transaction'>,
  lines: AsyncIterable<string> | Iterable<string>,
): Promise<LogHeading> {
  return database.transaction(async (transaction) => {
    let importer: Importer | null = null;
    let number = 0;
    for await (const line of lines) {
      const where = `line ${++number}`;
      const text = line.trim(); // This takes a byte-order mark too.
      if (text === '') continue;
      if (importer === null) importer = new Importer(transaction, parseHeading(text, where));
      else await importer.add(text, where);
    }
    if (importer === null) throw Refusal.because('BAD_USER_INPUT', 'The file is empty.');
    return importer.finish();
  });
}

class Importer {
  private readonly chain: Chain;
  private head: Head | null = null;
  private batch: StoredEvent[] = [];
  private batchBytes = 0;

  constructor(
    private readonly transaction: Sql,
    private readonly heading: LogHeading,
  ) {
    this.chain = new Chain(heading.shopId);
  }

  async add(line: string, where: string): Promise<void> {
    const { version, hash, event } = parseLine(EventLine, line, where, 'It is not a whole event of a Beamshop log.');
    // A body was written by JSON.stringify, so this gives the very same text, however the line has been spaced.
    const body = JSON.stringify(event);
    try {
      this.batch.push(this.chain.add({ version, hash, body }));
    } catch (error) {
      if (!(error instanceof Fault || error instanceof Refusal)) throw error;
      throw Refusal.because('BAD_USER_INPUT', error.message, where);
    }
    this.batchBytes += body.length;
    if (this.batchBytes >= BATCH_BYTES) await this.flush();
  }

  async finish(): Promise<LogHeading> {
    const { heading, chain } = this;
    if (chain.position !== heading.position) {
      const message = `The file has ${chain.position} events where its heading promises ${heading.position}.`;
      throw Refusal.because('BAD_USER_INPUT', `${message} Export the log again.`);
    }
    if (chain.hash !== heading.hash) {
      throw Refusal.because('BAD_USER_INPUT', 'The hash of the last event is not the one in the heading.');
    }
    await this.flush();
    return heading;
  }

  private async flush(): Promise<void> {
    const { batch: events, head } = this;
    if (events.length === 0) return;
    const { shopId } = this.heading;
    try {
      await append(this.transaction, [{ shopId, head, events, summary: summaryOf(this.chain.state) }]);
    } catch (error) {
      if (!(error instanceof HeadMoved)) throw error;
      throw Refusal.because('CONFLICT', `The database has a shop "${shopId}" already. Import into another database.`);
    }
    this.head = await requireHead(this.transaction, shopId);
    this.batch = [];
    this.batchBytes = 0;
  }
}

function parseHeading(line: string, where: string): LogHeading {
  const complaint = 'It is not the heading of a Beamshop log. Make the file with "beamshop log export".';
  const { formatVersion } = parseLine(Heading.pick({ format: true, formatVersion: true }), line, where, complaint);
  if (formatVersion > FORMAT_VERSION) {
    throw Refusal.because('BAD_USER_INPUT', 'The file is from a newer version of Beamshop. Upgrade first.', where);
  }
  return parseLine(Heading, line, where, complaint);
}

function parseLine<Shape>(shape: z.ZodType<Shape>, line: string, where: string, complaint: string): Shape {
  try {
    return shape.parse(JSON.parse(line));
  } catch {
    throw Refusal.because('BAD_USER_INPUT', complaint, where);
  }
}
