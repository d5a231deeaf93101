// Tells what a file is by its first bytes, whatever its name says.

const ZIP = Buffer.from('PK\x03\x04', 'latin1');
const COMPOUND_FILE = Buffer.from('d0cf11e0a1b11ae1', 'hex');

const SAVE_AS = 'Save the table as .xlsx or CSV.';

const FOREIGN: readonly (readonly [signature: string, what: string])[] = [
  ['%PDF', 'This is a PDF, which is not read. Export the table as .xlsx or CSV.'],
  ['\x89PNG', `This is a PNG image. ${SAVE_AS}`],
  ['\xff\xd8\xff', `This is a JPEG image. ${SAVE_AS}`],
  ['GIF8', `This is a GIF image. ${SAVE_AS}`],
  ['\x1f\x8b', 'This is a gzip archive. Unpack it first.'],
  ['7z\xbc\xaf', 'This is a 7-Zip archive. Unpack it first.'],
  ['Rar!', 'This is a RAR archive. Unpack it first.'],
  ['{\\rtf', `This is an RTF document. ${SAVE_AS}`],
  ['SQLite format 3', `This is an SQLite database. ${SAVE_AS}`],
];

export function isZip(bytes: Buffer): boolean {
  return startsWith(bytes, ZIP);
}

/** What the file is and what to do about it, where it is of a kind that is not read. */
export function describeForeignFile(bytes: Buffer): string | null {
  if (startsWith(bytes, COMPOUND_FILE)) return describeCompoundFile(bytes);
  return FOREIGN.find(([signature]) => startsWith(bytes, Buffer.from(signature, 'latin1')))?.[1] ?? null;
}

/** The same for a file that did decode. */
export function describeForeignText(text: string): string | null {
  const start = text.slice(0, 1000).trimStart();
  if (start.startsWith('PK\x03\x04')) return 'This is a workbook that was sent as text. Send it as base64.';
  if (start.startsWith('%PDF')) return FOREIGN[0][1];
  if (/^<(!doctype html|html|table|meta|head|body)\b/i.test(start)) {
    return 'This is a web page, as some programs write for Excel. Open it there and save it as .xlsx or CSV.';
  }
  if (start.startsWith('<?xml')) return `This is an XML document, which is not read. ${SAVE_AS}`;
  const controls = start.match(/[^\P{Cc}\t\r\n\f]/gu)?.length ?? 0;
  return controls > 2 && controls > start.length / 20 ? `This is neither text nor a workbook. ${SAVE_AS}` : null;
}

/** Old Office files and encrypted new ones share a container, whose directory names its streams in UTF-16. */
function describeCompoundFile(bytes: Buffer): string {
  const holds = (stream: string): boolean => bytes.includes(Buffer.from(stream, 'utf16le'));
  if (holds('EncryptedPackage')) return 'This workbook is protected by a password. Save a copy without one.';
  if (holds('WordDocument')) return `This is a Word document. ${SAVE_AS}`;
  return 'This is an old Excel workbook (.xls), which is not read. Save it as .xlsx or CSV.';
}

function startsWith(bytes: Buffer, signature: Buffer): boolean {
  return bytes.subarray(0, signature.length).equals(signature);
}
