// JSON's numbers, straight from their bytes.
import { POWERS_OF_TEN } from '../../problem/score.js';

const [PLUS, MINUS, POINT, ZERO, NINE, LOWER_E] = [...'+-.09e'].map((mark) => mark.charCodeAt(0));
const LOWER_CASE_BIT = 32;
const EXACT_DIGITS = 15;

function endOfDigits(bytes: Buffer, start: number): number {
  let at = start;
  while (at < bytes.length && bytes[at] >= ZERO && bytes[at] <= NINE) at++;
  return at;
}

/** Returns `start` where no number starts. */
export function endOfNumber(bytes: Buffer, start: number): number {
  if (start >= bytes.length) return start;
  const first = bytes[start] === MINUS ? start + 1 : start;
  let end = endOfDigits(bytes, first);
  // 007 is no number in JSON, and as a name it would lose its zeros.
  if (end === first || (bytes[first] === ZERO && end > first + 1)) return start;
  if (bytes[end] === POINT) {
    const fraction = end + 1;
    if ((end = endOfDigits(bytes, fraction)) === fraction) return start;
  }
  if ((bytes[end] | LOWER_CASE_BIT) !== LOWER_E) return end;
  const exponent = bytes[end + 1] === MINUS || bytes[end + 1] === PLUS ? end + 2 : end + 1;
  end = endOfDigits(bytes, exponent);
  return end === exponent ? start : end;
}

/** Up to fifteen digits and their power of ten are both exact, so one division rounds as `Number` would. */
export function shortNumberAt(bytes: Buffer, start: number, end: number): number | undefined {
  if (end - start > EXACT_DIGITS + 1) return undefined;
  const isNegative = bytes[start] === MINUS;
  let units = 0;
  let places = 0;
  let at = isNegative ? start + 1 : start;
  for (const last = Math.min(end, at + EXACT_DIGITS); at < last; at++) {
    const mark = bytes[at];
    if (mark === POINT) places = end - at - 1;
    else if (mark <= NINE) units = 10 * units + mark - ZERO;
    else break;
  }
  if (at < end) return undefined;
  const size = places === 0 ? units : units / POWERS_OF_TEN[places];
  return isNegative ? -size : size;
}
