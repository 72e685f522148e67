// JSON's numbers, straight from their bytes.
import { POWERS_OF_TEN } from '../../instance/score.js';

const [PLUS, MINUS, POINT, ZERO, NINE, LOWER_E] = [...'+-.09e'].map((mark) => mark.charCodeAt(0));
const LOWER_CASE_BIT = 32;

/** Where `scanNumber` leaves the value: NaN for one that only `Number` can round correctly. */
export const scanned = new Float64Array(1);

/** Returns where the number ends, or `start` where none starts. */
export function scanNumber(bytes: Buffer, start: number): number {
  const { length } = bytes;
  const first = start < length && bytes[start] === MINUS ? start + 1 : start;
  let units = 0;
  let point = -1;
  let mark = 0;
  let at = first;
  for (; at < length; at++) {
    mark = bytes[at];
    if (mark >= ZERO && mark <= NINE) units = 10 * units + (mark - ZERO);
    else if (mark === POINT && point < 0) point = at;
    else break;
  }
  const wholeDigits = (point < 0 ? at : point) - first;
  // 007 is no number in JSON, and as a name it would lose its zeros.
  if (wholeDigits === 0 || point === at - 1 || (wholeDigits > 1 && bytes[first] === ZERO)) return start;
  const places = point < 0 ? 0 : at - point - 1;
  const hasExponent = (mark | LOWER_CASE_BIT) === LOWER_E;
  // Where the digits and their power of ten are both exact, one division rounds as `Number` would.
  const isExact = !hasExponent && units <= Number.MAX_SAFE_INTEGER && places < POWERS_OF_TEN.length;
  scanned[0] = isExact ? (first > start ? -units : units) / POWERS_OF_TEN[places] : NaN;
  if (!hasExponent) return at;
  const exponent = bytes[at + 1] === MINUS || bytes[at + 1] === PLUS ? at + 2 : at + 1;
  for (at = exponent; at < length && bytes[at] >= ZERO && bytes[at] <= NINE;) at++;
  return at === exponent ? start : at;
}
