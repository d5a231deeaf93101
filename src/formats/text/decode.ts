// Bytes to text: by the byte-order mark, then UTF-16 by its zero bytes, then UTF-8, and last a code page.
import { isUtf8 } from 'node:buffer';
import { quoted } from '../../shop';
import { loadIconv } from '../libraries';
import { type Findings } from '../reading/findings';
import { optionName } from '../reading/mapping';
import type { SourceFile } from '../reading/reading';
import { guessCodePage } from './code-page';
import { describeForeignText } from './signature';

const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const OUTSIDE_ASCII = /[\x80-\xff]+/g;
const UTF8_MARK = Buffer.from('efbbbf', 'hex');

/** The text with \n for every line end and composed accents, or null after a problem. */
export function decodeText({ name, content }: SourceFile, encoding: string | null, findings: Findings): string | null {
  const decoded = typeof content === 'string' ? { text: content } : decodeBytes(bufferOf(content), encoding);
  const text = withoutFence(tidy(decoded.text));

  const foreign = text.trim() === '' ? 'The file is empty.' : describeForeignText(text);
  if (foreign !== null) {
    findings.problem('UNREADABLE_FILE', { file: name }, foreign);
    return null;
  }
  if (decoded.guessed !== undefined) {
    const { line, word } = wordAt(text, text.search(/\P{ASCII}/u));
    const message = `The file is not UTF-8. It was read as ${decoded.guessed}, which gives ${quoted(word)}. If that is wrong, set ${optionName('encoding')}.`;
    findings.warn('ENCODING_ASSUMED', { file: name, line }, message, { value: word, option: 'encoding' });
  } else if (text.includes('\uFFFD')) {
    const { line, word } = wordAt(text, text.indexOf('\uFFFD'));
    const message = `${quoted(word)} has lost a character to a wrong encoding. Send the file as it was saved, as base64.`;
    findings.warn('CHARACTERS_LOST', { file: name, line }, message, { value: word });
  }
  return text;
}

export function isEncoding(name: string): boolean {
  return !/^(base64|hex|binary)$/i.test(name) && loadIconv().encodingExists(name);
}

export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function decodeBytes(bytes: Buffer, encoding: string | null): { text: string; guessed?: string } {
  const start = bytes.toString('hex', 0, 4);
  const wide = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? unmarkedUtf16(bytes);
  if (wide !== null) return { text: loadIconv().decode(bytes, wide) };
  if (isUtf8(bytes)) return { text: bytes.toString('utf8') };

  const body = bytes.subarray(0, 3).equals(UTF8_MARK) ? bytes.subarray(3) : bytes;
  if (encoding !== null) return { text: loadIconv().decode(body, encoding) };
  return decodeUnknown(body);
}

/** A file that two programs have written to may be UTF-8 in some places and a code page in others. */
function decodeUnknown(bytes: Buffer): { text: string; guessed: string } {
  const raw = bytes.toString('latin1');
  const lines = raw.split(/[\r\n]+/).filter((line) => /[\x80-\xff]/.test(line));
  const sample = lines.slice(0, 500).join('\n');
  const runs = sample.match(OUTSIDE_ASCII) ?? [];
  const isUtf8Run = (run: string): boolean => isUtf8(Buffer.from(run, 'latin1'));
  const legacy = sample.replace(OUTSIDE_ASCII, (run) => (isUtf8Run(run) ? '' : run));

  // In a code page, a run of letters is valid UTF-8 only by rare chance.
  const isMixed = runs.filter(isUtf8Run).length >= runs.length / 2;
  const name = guessCodePage(Buffer.from(isMixed ? legacy : sample, 'latin1'));
  const iconv = loadIconv();
  if (!isMixed && name !== 'windows-1252') return { text: iconv.decode(bytes, name), guessed: name };
  const text = raw.replace(OUTSIDE_ASCII, (run) =>
    iconv.decode(Buffer.from(run, 'latin1'), isUtf8Run(run) ? 'utf8' : name),
  );
  return { text, guessed: name };
}

/** Digits and separators are ASCII in any language, so every other byte of many of the characters is zero. */
function unmarkedUtf16(bytes: Buffer): string | null {
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.max(even, odd) < Math.max(2, sample.length / 8)) return null;
  if (odd > 4 * even) return 'utf-16le';
  return even > 4 * odd ? 'utf-16be' : null;
}

function tidy(text: string): string {
  let end = text.length;
  // DOS programs end a file with Ctrl-Z, and some exports pad it with zeros.
  while (end > 0 && (text[end - 1] === '\x1a' || text[end - 1] === '\0')) end--;
  return text
    .slice(0, end)
    .replaceAll('\uFEFF', '')
    .replace(/\r\r\n|\r\n?/g, '\n')
    .normalize('NFC');
}

/** Text that was copied from a chat or a README may still be in its code fence. The lines keep their numbers. */
function withoutFence(text: string): string {
  return text.startsWith('```') ? text.replace(/^```\w*[ \t]*$/gm, '') : text;
}

function wordAt(text: string, index: number): { line: number; word: string } {
  const before = text.slice(0, Math.max(0, index));
  const start = /[^\s,;"]*$/.exec(before.slice(-30))?.[0] ?? '';
  const end = /^[^\s,;"]*/.exec(text.slice(before.length, before.length + 30))?.[0] ?? '';
  return { line: before.split('\n').length, word: start + end };
}
