// The files in a zip archive, by its central directory (PKWARE's APPNOTE, sections 4.3.7 to 4.5.3).
// Node's zlib inflates them, since it can stop at a limit whatever size the archive declares.
import { crc32, inflateRawSync } from 'node:zlib';
import { Problem } from '../errors.js';
import { FIXED_LIMITS } from '../limits.js';
import { badInstance, quote, tooLarge } from './diagnostics.js';
import { SMALLER_FIX, zlibOptions } from './inflate.js';

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const [ENTRY, ZIP64_LOCATOR] = [0x02014b50, 0x07064b50];
const [STORED, DEFLATED] = [0, 8];
/** Stands for a number that the entry's zip64 field holds. */
const IN_ZIP64 = 0xffffffff;

interface Entry {
  readonly isReadable: boolean;
  readonly isDeflated: boolean;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

/** What the files of one request may still inflate to. */
export interface Room {
  readonly limit: number;
  left: number;
}

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;

export class Zip {
  private readonly entries: Map<string, Entry>;

  constructor(
    private readonly bytes: Buffer,
    private readonly room: Room,
  ) {
    this.entries = unlessDamaged(() => readDirectory(bytes));
  }

  get names(): string[] {
    return [...this.entries.keys()];
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  read(name: string): Buffer {
    const { bytes, room } = this;
    const entry = this.entries.get(name);
    if (!entry) throw badInstance(`The archive lacks its part ${quote(name)}. Save the file again.`);
    if (!entry.isReadable)
      throw badInstance(
        'The archive has a password, or is not packed by deflate. Unpack it, and send its file.',
      );
    if (entry.size > room.left)
      throw tooLarge(
        `The archive inflates to at least ${room.limit - room.left + entry.size} bytes`,
        room.limit,
        SMALLER_FIX,
      );
    room.left -= entry.size;
    return unlessDamaged(() => {
      const start =
        entry.offset + 30 + bytes.readUInt16LE(entry.offset + 26) + bytes.readUInt16LE(entry.offset + 28);
      // Deflate adds a few bytes at most. Endless empty blocks would cost time that the limit does not count.
      const packed = bytes.subarray(start, start + Math.min(entry.packedSize, 2 * entry.size + 1024));
      const file = entry.isDeflated ? inflateRawSync(packed, zlibOptions(entry.size, entry.size)) : packed;
      if (file.length !== entry.size || crc32(file) !== entry.checksum)
        throw new RangeError('Wrong checksum');
      return file;
    });
  }
}

/** A Buffer throws at any read past its end, which is how most damage shows. */
function unlessDamaged<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof Problem) throw error;
    const fix = 'Save it again, and with curl send it by `--data-binary`.';
    throw badInstance(`The workbook or zip archive is damaged or cut short. ${fix}`);
  }
}

function readDirectory(bytes: Buffer): Map<string, Entry> {
  const end = bytes.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw new RangeError('No directory');
  const long = (at: number) => Number(bytes.readBigUInt64LE(at));
  const isZip64 = end >= 20 && bytes.readUInt32LE(end - 20) === ZIP64_LOCATOR;
  const entries = new Map<string, Entry>();
  let at = isZip64 ? long(long(end - 12) + 48) : bytes.readUInt32LE(end + 16);
  for (let count = 1; bytes.readUInt32LE(at) === ENTRY; count++) {
    if (count > FIXED_LIMITS.zipFiles)
      throw tooLarge(`The archive has at least ${count} files`, count - 1, 'Send only the file of roads.');
    const [flags, method, nameLength, extraLength, commentLength] = [8, 10, 28, 30, 32].map((field) =>
      bytes.readUInt16LE(at + field),
    );
    const extras = at + 46 + nameLength;
    let wide = extras;
    while (wide < extras + extraLength && bytes.readUInt16LE(wide) !== 1)
      wide += 4 + bytes.readUInt16LE(wide + 2);
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const number = bytes.readUInt32LE(at + field);
      return number === IN_ZIP64 ? long((wide += 8) - 4) : number;
    });
    const name = bytes.toString('utf8', at + 46, Math.min(extras, at + 1000)).replaceAll('\\', '/');
    const isReadable = (flags & 1) === 0 && (method === STORED || method === DEFLATED);
    entries.set(name, {
      isReadable,
      isDeflated: method === DEFLATED,
      checksum: bytes.readUInt32LE(at + 16),
      size,
      packedSize,
      offset,
    });
    at = extras + extraLength + commentLength;
  }
  return entries;
}
