import { createReadStream } from 'node:fs';
import { PassThrough, pipeline, type Readable } from 'node:stream';
import { TextDecoder } from 'node:util';
import { createGunzip } from 'node:zlib';
import { UsageError } from './usage-error';

const GZIP_FIRST_BYTE = 0x1f;
const UTF16_FIRST_BYTE = 0xff;

/** Of a file or of `-` for stdin, compressed or not. A line ends at a line feed alone, as its text may hold U+2028. */
export async function* linesOf(file: string): AsyncGenerator<string> {
  const input = file === '-' ? process.stdin : createReadStream(file);
  let rest = '';
  let decoder: TextDecoder | undefined;
  try {
    for await (const bytes of (await unpacked(input)) as AsyncIterable<Buffer>) {
      // Windows PowerShell saves what is redirected to a file as UTF-16.
      decoder ??= new TextDecoder(bytes[0] === UTF16_FIRST_BYTE ? 'utf-16le' : 'utf-8');
      const lines = decoder.decode(bytes, { stream: true }).split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      yield* lines;
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith('Z_') ? new UsageError(`The file is damaged or cut short: ${message}.`) : error;
  }
  if (rest !== '') yield rest;
}

/** Some programs unpack a .gz file as they download it. */
async function unpacked(input: Readable): Promise<Readable> {
  const chunks = input[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
  const first = await chunks.next();
  const output = !first.done && first.value[0] === GZIP_FIRST_BYTE ? createGunzip() : new PassThrough();
  if (!first.done) output.write(first.value);
  // A failure destroys the output, and so reaches its reader.
  return pipeline(chunks, output, () => {});
}
