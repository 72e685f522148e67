// Typed arrays that grow while a file is read, and leave little garbage behind.
import { allocateBuffer } from '../instance/buffers.js';

type Column = Uint8Array | Uint16Array | Int32Array | Float64Array;

/** Past this, an array moves once into a block whose untouched pages cost nothing. */
const SMALL_BYTES = 2 ** 21;
const BLOCK_BYTES = 2 ** 22;

/** `array`, or a larger copy of it, with room for `length` items. New items are 0. */
export function withRoom<Array extends Column>(array: Array, length: number): Array {
  if (length <= array.length) return array;
  const bytes = Math.max(length, 4 * array.length) * array.BYTES_PER_ELEMENT;
  const buffer = allocateBuffer(bytes > SMALL_BYTES ? Math.max(bytes, BLOCK_BYTES) : bytes);
  const larger = new (array.constructor as new (buffer: ArrayBuffer) => Array)(buffer);
  larger.set(array);
  return larger;
}

/** The first `length` items. They are copied only where that frees most of the buffer. */
export function trimmed<Array extends Column>(array: Array, length: number): Array {
  return (4 * length > array.length ? array.subarray(0, length) : array.slice(0, length)) as Array;
}
