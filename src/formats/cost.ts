// What reading a body may cost, so that the memory can be reserved first.
import { asBuffer } from '../bytes.js';
import { longestList, type InputLimits } from '../limits.js';
import { isGzip } from './containers/gzip.js';
import { isZip } from './containers/zip.js';

/** Either inflates to at most `limits.bodyBytes`. */
export const mayInflate = (bytes: Uint8Array): boolean => isGzip(bytes) || isZip(bytes);

// Measured as resident memory, on the costliest files of each format that could be devised.

/** The text, its UTF-8 and the names, for each byte. */
const COPIES = 3;
/** A matrix of ones has a road for every two bytes. */
const BYTES_PER_BYTE = 30;
const ROAD_BYTES = 45;
/** With its name, coordinates, cost, value and group. */
const JUNCTION_BYTES = 110;
const LIST_ITEM_BYTES = 30;

/** The most memory that reading takes beside the body itself, for a body of this size once inflated. */
export function readingBytes(inflatedBytes: number, limits: InputLimits): number {
  const atLimits =
    ROAD_BYTES * limits.roads + JUNCTION_BYTES * limits.junctions + LIST_ITEM_BYTES * longestList(limits);
  return COPIES * inflatedBytes + Math.min(BYTES_PER_BYTE * inflatedBytes, atLimits);
}

/** A thread with SQLite, before it is given the file. */
const SQLITE_BYTES = 48 * 2 ** 20;

/** What a library takes for a body that shows a GeoPackage at its start, or in the first file of its form or archive. */
export function libraryBytes(body: Uint8Array): number {
  const start = asBuffer(body.subarray(0, 2048));
  return start.includes('SQLite format 3') || start.includes('.gpkg') ? SQLITE_BYTES : 0;
}
