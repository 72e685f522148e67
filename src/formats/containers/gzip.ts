import { gunzipSync } from 'node:zlib';
import { asBuffer } from '../../bytes.js';
import { Problem, type ErrorCode } from '../../errors.js';
import { quote, tooLarge } from '../diagnostics.js';

/** A gzipped file may be compressed once more on its way. */
const MAX_LAYERS = 2;
const LEAST_CHUNK_BYTES = 2 ** 14;
export const SMALLER_FIX = 'Send a smaller instance, or raise the limit.';

/** What the files of one request may still inflate to. */
export interface Room {
  readonly limit: number;
  left: number;
}

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export function checkContentEncoding(contentEncoding = ''): void {
  if (/^\s*(|identity|(x-)?gzip)\s*$/i.test(contentEncoding)) return;
  const detail = `The Content-Encoding ${quote(contentEncoding)} is not supported. Use gzip, or none.`;
  throw new Problem('unsupported_media_type', detail);
}

/** With room for the size that the file declares, zlib has no chunks to copy together. That size is only a hint. */
export const zlibOptions = (declaredBytes: number, maxBytes: number) => ({
  maxOutputLength: Math.max(1, maxBytes),
  chunkSize: Math.max(LEAST_CHUNK_BYTES, Math.min(declaredBytes, maxBytes) + 1),
});

/** Knows gzip by its first bytes, whatever the headers say, and stops inflating at the limit. */
export function inflate(body: Uint8Array, maxBytes: number, unreadable: ErrorCode): Uint8Array {
  if (body.length > maxBytes) throw tooLarge(`The body has ${body.length} bytes`, maxBytes, SMALLER_FIX);
  let bytes = body;
  try {
    for (let layer = 0; layer < MAX_LAYERS && isGzip(bytes); layer++) {
      const declaredBytes = bytes.length < 4 ? 0 : asBuffer(bytes).readUInt32LE(bytes.length - 4);
      bytes = gunzipSync(bytes, zlibOptions(declaredBytes, maxBytes));
    }
    return bytes;
  } catch (error) {
    if (error instanceof RangeError) {
      throw tooLarge(
        `The ${body.length} bytes of gzip inflate to more than ${maxBytes} bytes`,
        maxBytes,
        SMALLER_FIX,
      );
    }
    const fix = 'Compress the file again, and with curl send it by `--data-binary`.';
    throw new Problem(unreadable, `The gzip data is damaged or cut short. ${fix}`);
  }
}
