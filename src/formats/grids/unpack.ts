// Unpacks a workbook within a bound. A zip file may lie about its sizes, so only what zlib really gives is counted.
import { inflateRawSync } from 'node:zlib';
import type { Allowance } from '../reading/allowance';

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_MARK = 0xffffffff;
const STORED = 0;

export class EncryptedArchive extends Error {}

/** The parts whose names are wanted. Throws a RangeError or a zlib error for a damaged archive. */
export function unpack(zip: Buffer, wanted: (name: string) => boolean, allowance: Allowance): Map<string, Buffer> {
  const parts = new Map<string, Buffer>();
  for (let at = directoryOffset(zip); zip.readUInt32LE(at) === DIRECTORY_ENTRY;) {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    const name = zip.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/');
    if (zip.readUInt16LE(at + 8) & 1) throw new EncryptedArchive();

    if (wanted(name)) {
      const declared = [24, 20, 42].map((offset) => zip.readUInt32LE(at + offset));
      const [size, packedSize, header] = widen(declared, zip.subarray(nameEnd, extraEnd));
      if (size > allowance.left('unpackedBytes')) throw allowance.exceeded('unpackedBytes');
      const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
      const packed = zip.subarray(start, start + packedSize);
      const part = zip.readUInt16LE(at + 10) === STORED ? packed : inflate(packed, allowance);
      // Entries may overlap, so their packed bytes count too.
      allowance.spend('unpackedBytes', Math.max(part.length, packed.length));
      parts.set(name, part);
    }
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
  return parts;
}

function directoryOffset(zip: Buffer): number {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  if (end === -1) throw new RangeError('The archive has no directory.');
  const offset = zip.readUInt32LE(end + 16);
  if (offset !== ZIP64_MARK) return offset;
  const wideEnd = Number(zip.readBigUInt64LE(end - 12));
  return Number(zip.readBigUInt64LE(wideEnd + 48));
}

/** Writers that stream put the real sizes in a Zip64 field, in the order of those that they marked. */
function widen(declared: readonly number[], extra: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let next = 0;
  return declared.map((value) => (value === ZIP64_MARK ? Number(extra.readBigUInt64LE(at + 4 + 8 * next++)) : value));
}

function inflate(packed: Buffer, allowance: Allowance): Buffer {
  try {
    return inflateRawSync(packed, { maxOutputLength: allowance.left('unpackedBytes') + 1 });
  } catch (error) {
    const tooLarge =
      typeof error === 'object' && error !== null && 'code' in error && error.code === 'ERR_BUFFER_TOO_LARGE';
    throw tooLarge ? allowance.exceeded('unpackedBytes') : error;
  }
}
