// The files in a zip archive. adm-zip finds them, and Node's zlib inflates and checks them, within the limit.
import { crc32, inflateRawSync } from 'node:zlib';
import type AdmZip from 'adm-zip';
import { Problem } from '../../errors.js';
import { FIXED_LIMITS } from '../../limits.js';
import { badInstance, quote, tooLarge } from '../diagnostics.js';
import { library } from '../libraries.js';
import { SMALLER_FIX, zlibOptions, type Room } from './gzip.js';

const [STORED, DEFLATED] = [0, 8];
const LONGEST_NAME_BYTES = 1000;

/** adm-zip would make an entry for each folder on each path, so it is shown names without slashes. */
const FLAT_NAMES = {
  encode: (name: string) => Buffer.from(name),
  decode: (name: Buffer) => name.toString('utf8', 0, LONGEST_NAME_BYTES).replaceAll('/', '\\'),
};

const nameOf = ({ entryName }: AdmZip.IZipEntry) => entryName.replaceAll('\\', '/');

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;

export class Zip {
  /** By name in lower case, since letter case does not count in the parts of a workbook. */
  private readonly entries: Map<string, AdmZip.IZipEntry>;

  constructor(
    bytes: Buffer,
    private readonly room: Room,
  ) {
    const Archive = library('adm-zip');
    this.entries = unlessDamaged(() => {
      const archive = new Archive(bytes, { decoder: FLAT_NAMES });
      const count = archive.getEntryCount();
      if (count > FIXED_LIMITS.zipFiles)
        throw tooLarge(
          `The archive has ${count} files`,
          FIXED_LIMITS.zipFiles,
          'Send only the file of roads.',
        );
      return new Map(archive.getEntries().map((entry) => [nameOf(entry).toLowerCase(), entry]));
    });
  }

  get names(): string[] {
    return Array.from(this.entries.values(), nameOf);
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  read(name: string): Buffer {
    const { room } = this;
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) throw badInstance(`The archive lacks its part ${quote(name)}. Save the file again.`);
    const { size, method, encrypted, crc } = entry.header;
    if (encrypted || (method !== STORED && method !== DEFLATED))
      throw badInstance(
        'The archive has a password, or is not packed by deflate. Unpack it, and send its file.',
      );
    if (size > room.left) {
      const found = `The archive inflates to at least ${room.limit - room.left + size} bytes`;
      throw tooLarge(found, room.limit, SMALLER_FIX);
    }
    room.left -= size;
    return unlessDamaged(() => {
      // Deflate adds a few bytes at most. Endless empty blocks would cost time that the limit does not count.
      const packed = entry.getCompressedData().subarray(0, 2 * size + 1024);
      // `entry.getData` would hold the file twice, and sum it in JavaScript.
      const file = method === DEFLATED ? inflateRawSync(packed, zlibOptions(size, size)) : packed;
      if (file.length !== size || crc32(file) !== crc) throw new RangeError('Wrong checksum');
      return file;
    });
  }
}

function unlessDamaged<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof Problem) throw error;
    const fix = 'Save it again, and with curl send it by `--data-binary`.';
    throw badInstance(`The workbook or zip archive is damaged or cut short. ${fix}`);
  }
}
