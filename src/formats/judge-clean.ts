// The fast path: judge text that holds nothing but whole numbers and ASCII white space, read straight from
// its bytes. At anything else it gives up without a word, and `readJudgeText` reads the file or says why not.
import type { InputLimits } from '../limits.js';
import { allocateRoads, type Roads } from '../problem/roads.js';
import type { Draft, Locator } from './draft.js';

const [TAB, LINE_FEED, RETURN, SPACE, MINUS, ZERO] = [9, 10, 13, 32, 45, 48];
const LEAST_BYTES_PER_ROAD = ' 1 2 3'.length;
const GIVE_UP = -1;

const isSpace = (byte: number) => byte === SPACE || byte === LINE_FEED || byte === RETURN || byte === TAB;

export function readCleanJudgeText(bytes: Uint8Array, limits: InputLimits): Draft | undefined {
  const hasByteOrderMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const start = hasByteOrderMark ? 3 : 0;
  const header = allocateRoads(1);
  const afterHeader = readTriples(bytes, start, header);
  const [n, m, k] = [header.from[0] + 1, header.to[0] + 1, header.tax[0]];
  const fits = n <= limits.junctions && m <= limits.roads && m * LEAST_BYTES_PER_ROAD <= bytes.length;
  if (afterHeader === GIVE_UP || k < 0 || !fits) return undefined;

  const roads = allocateRoads(m);
  const end = readTriples(bytes, afterHeader, roads);
  if (end === GIVE_UP || !bytes.subarray(end).every(isSpace)) return undefined;
  return { n, k, ...roads, decimals: 0, placeOf: lazyLocator(bytes.subarray(start), m) };
}

/** Fills the columns, and returns the position after the last number. */
function readTriples(bytes: Uint8Array, start: number, { from, to, tax }: Roads): number {
  const { length } = bytes;
  let position = start;
  for (let road = 0; road < tax.length; road++) {
    for (let field = 0; field < 3; field++) {
      while (position < length && isSpace(bytes[position])) position++;
      if (position >= length) return GIVE_UP;
      const isNegative = Number(bytes[position] === MINUS);
      position += isNegative;
      const first = position;
      let value = 0;
      for (; position < length; position++) {
        const digit = bytes[position] - ZERO;
        if (digit >>> 0 > 9) break;
        value = value * 10 + digit;
      }
      if (position === first || (position < length && !isSpace(bytes[position]))) return GIVE_UP;
      if (field === 2) {
        if (position - first > 15) return GIVE_UP;
        tax[road] = value - 2 * isNegative * value;
      } else {
        if (isNegative || position - first > 9) return GIVE_UP;
        (field === 0 ? from : to)[road] = value - 1;
      }
    }
  }
  return position;
}

/** Lines are counted only once a fault needs one. */
function lazyLocator(bytes: Uint8Array, m: number): Locator {
  let lines: Int32Array | undefined;
  return (road) => ({ line: (lines ??= lineOfEachTriple(bytes, m + 1))[road + 1] });
}

function lineOfEachTriple(bytes: Uint8Array, count: number): Int32Array {
  const lines = new Int32Array(count);
  let [line, numbers, previous] = [1, 0, SPACE];
  for (let position = 0; position < bytes.length; previous = bytes[position++]) {
    const byte = bytes[position];
    if (byte === LINE_FEED || (byte === RETURN && bytes[position + 1] > RETURN)) line++;
    if (byte > SPACE && previous <= SPACE && numbers++ % 3 === 0) lines[(numbers - 1) / 3] = line;
  }
  return lines;
}
