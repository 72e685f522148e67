// What reading a body may cost, so that the memory can be reserved first.
import { longestList, type InputLimits } from '../limits.js';

/** Gzip or zip. Either inflates to at most `limits.bodyBytes`. */
export function mayInflate(bytes: Uint8Array): boolean {
  return (bytes[0] === 0x1f && bytes[1] === 0x8b) || (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9);
}

/** The most memory that reading takes beside the body itself, for a body of this size once inflated. */
export function readingBytes(inflatedBytes: number, limits: InputLimits): number {
  const roads = Math.min(limits.roads, inflatedBytes / 6);
  const names = Math.min(limits.junctions, inflatedBytes / 5);
  const items = Math.min(longestList(limits), inflatedBytes / 2);
  return Math.ceil(3 * inflatedBytes + 40 * roads + 40 * names + 30 * items);
}
