// Turns a chunk of clean judge text into columns of roads. It finds where every number ends, 64 bytes at a
// time, and then converts each from the eight bytes before its end, with no branch on its length or sign.
import { convertWords, endsIn, isClean, MINUS, SPACE } from './digits';

const CHUNK_BYTES: i32 = 16384;
const MAX_NUMBERS: i32 = CHUNK_BYTES / 2 + 2;
const MAX_TRIPLES: i32 = MAX_NUMBERS / 3;
/** White space on either side of the chunk, so that no load needs a range check. */
const MARGIN: i32 = 128;
const MAX_DIGITS = 15;
const NOT_CLEAN = -1;

const input: usize = memory.data(CHUNK_BYTES + 2 * MARGIN, 16) + MARGIN;
const numbers: usize = memory.data(8 * MAX_NUMBERS + 16, 16);
const from: usize = memory.data(4 * MAX_TRIPLES, 16);
const to: usize = memory.data(4 * MAX_TRIPLES, 16);
const tax: usize = memory.data(8 * MAX_TRIPLES, 16);

/** The numbers of a triple that the last chunk left unfinished. */
let carried = 0;

export function chunkBytes(): i32 {
  return CHUNK_BYTES;
}

export function inputAddress(): usize {
  return input;
}

export function fromAddress(): usize {
  return from;
}

export function toAddress(): usize {
  return to;
}

export function taxAddress(): usize {
  return tax;
}

/** Starts a new text, and returns how many numbers the last one had left over. */
export function restart(): i32 {
  const leftOver = carried;
  carried = 0;
  return leftOver;
}

/** Reads `length` bytes of input that end between two numbers. Returns the triples completed, or −1. */
export function scan(length: i32): i32 {
  memory.fill(input - MARGIN, SPACE, MARGIN);
  memory.fill(input + length, SPACE, MARGIN);
  const end = input + length;
  if (!isClean(input, end)) return NOT_CLEAN;

  const first = numbers + 8 * carried;
  let last = gatherWords(end, first);
  if (!convertWords(first, last)) last = convertByteByByte(end, first);
  return last == 0 ? NOT_CLEAN : storeTriples(<i32>((last - numbers) >> 3));
}

/** Copies out the eight bytes that end with each number. Returns the address after the last of them. */
function gatherWords(end: usize, first: usize): usize {
  let next = first;
  for (let block = input; block <= end; block += 64) {
    let ends =
      endsIn(block) | (endsIn(block + 16) << 16) | (endsIn(block + 32) << 32) | (endsIn(block + 48) << 48);
    for (; ends != 0; ends &= ends - 1, next += 8) store<u64>(next, load<u64>(block + <usize>ctz(ends) - 8));
  }
  // Words are converted in twos, so an odd one out needs a harmless partner.
  store<u64>(next, 0);
  return next;
}

/** For a chunk with long numbers. Returns the address after the last, or 0 if one is too long to be exact. */
function convertByteByByte(end: usize, first: usize): usize {
  let next = first;
  for (let at = input; at < end; at++) {
    if (load<u8>(at) <= MINUS) continue;
    const start = at;
    let size: i64 = 0;
    for (; load<u8>(at) > MINUS; at++) size = size * 10 + (load<u8>(at) & 15);
    if (at - start > <usize>MAX_DIGITS) return 0;
    store<i64>(next, load<u8>(start - 1) == MINUS ? -size : size);
    next += 8;
  }
  return next;
}

/** Junctions come out counted from 0. */
function storeTriples(count: i32): i32 {
  const triples = count / 3;
  let junctionBits: i64 = 0;
  for (let triple = 0; triple < triples; triple++) {
    const at = numbers + 24 * triple;
    const u = load<i64>(at);
    const v = load<i64>(at, 8);
    junctionBits |= u | v;
    store<i32>(from + 4 * triple, <i32>u - 1);
    store<i32>(to + 4 * triple, <i32>v - 1);
    store<f64>(tax + 8 * triple, <f64>load<i64>(at, 16));
  }
  carried = count % 3;
  memory.copy(numbers, numbers + 24 * triples, 8 * carried);
  return junctionBits >> 31 == 0 ? triples : NOT_CLEAN;
}
