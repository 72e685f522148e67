// The records of a Shapefile, through shpjs. It is given a batch at a time, since it builds an array for every vertex.
import { decode } from '../containers/text.js';
import { badInstance } from '../diagnostics.js';
import { library } from '../libraries.js';
import type { Geometry } from './geometry.js';

const HEADER_BYTES = 100;
const BATCH_BYTES = 2 ** 18;
/** The shape types of lines, without and with heights or measures. */
export const LINE_TYPES = [3, 13, 23];
export const POINT_TYPES = [1, 11, 21];

const damaged = (part: string) =>
  badInstance(`The Shapefile's ${part} is damaged or cut short. Export it again, and zip all its files.`);

function unlessDamaged<Result>(part: string, read: () => Result): Result {
  try {
    return read();
  } catch {
    throw damaged(part);
  }
}

export function shapeTypeOf(shp: Buffer): number {
  if (shp.length < HEADER_BYTES || shp.readInt32BE(0) !== 9994 || 2 * shp.readInt32BE(24) > shp.length)
    throw damaged('.shp');
  return shp.readInt32LE(32);
}

export function* shapesOf(shp: Buffer): Generator<Geometry | null, void> {
  const length = 2 * shp.readInt32BE(24);
  for (let start = HEADER_BYTES, end = start; start < length; start = end) {
    yield* unlessDamaged('.shp', () => {
      while (end < length && end - start < BATCH_BYTES) end += 8 + 2 * shp.readUInt32BE(end + 4);
      if (end > length) throw new RangeError('A record runs past the end');
      return library('shpjs').parseShp(
        Buffer.concat([shp.subarray(0, HEADER_BYTES), shp.subarray(start, end)]),
      );
    });
  }
}

/** The marks in a table's header for Windows-1252, which old programs write instead of a .cpg file. */
const WESTERN_MARKS = [0x03, 0x57];
const [END_OF_FIELDS, DELETED] = [0x0d, 0x2a];

export const markedCharset = (dbf: Buffer): string | undefined =>
  WESTERN_MARKS.includes(dbf[29]) ? 'windows-1252' : undefined;

/** A row that is marked as deleted comes as null. */
export function* rowsOf(dbf: Buffer, charset = 'utf-8'): Generator<Record<string, unknown> | null, void> {
  const [count, first, width] = unlessDamaged('.dbf', () => [
    dbf.readUInt32LE(4),
    dbf.readUInt16LE(8),
    dbf.readUInt16LE(10),
  ]);
  let [fieldsEnd, fieldBytes] = [32, 1];
  for (; fieldsEnd < first && dbf[fieldsEnd] !== END_OF_FIELDS; fieldsEnd += 32)
    fieldBytes += dbf[fieldsEnd + 16] || NaN;
  if (!(fieldBytes <= width) || first + count * width > dbf.length) throw damaged('.dbf');
  const header = Buffer.from(dbf.subarray(0, fieldsEnd + 1));
  const batchRows = Math.ceil(BATCH_BYTES / width);
  for (let row = 0; row < count; row += batchRows) {
    const rows = dbf.subarray(first + row * width, first + Math.min(count, row + batchRows) * width);
    header.writeUInt32LE(rows.length / width, 4);
    const parsed =
      fieldsEnd === 32
        ? Array.from({ length: rows.length / width }, () => ({}))
        : unlessDamaged('.dbf', () => library('shpjs').parseDbf(Buffer.concat([header, rows]), charset));
    for (const [index, values] of parsed.entries()) {
      const bytes = rows.subarray(index * width, (index + 1) * width);
      // shpjs marks what it cannot decode, where a file must be refused. A field may also end within a letter.
      if (Object.values(values).some((value) => typeof value === 'string' && /\ufffd./.test(value)))
        checkCharset(bytes, charset);
      yield bytes[0] === DELETED ? null : values;
    }
  }
}

function checkCharset(row: Buffer, charset: string): void {
  decode(
    row.map((byte) => Math.max(32, byte)),
    charset,
    "A row of the Shapefile's .dbf",
  );
}
