// The one unit in which a column of amounts becomes whole numbers.
import { POWERS_OF_TEN } from '../problem/score.js';
import { LEAST_DECIMALS } from './amount.js';

/** Beyond this, a power of ten is no exact double. */
export const MAX_DECIMALS = POWERS_OF_TEN.length - 1;
/** Places past the sixth are kept while the sum stays below this, which leaves the bounds room for their rounding. */
const FINE_UNITS = 2 ** 44;
/** Where rounding cannot be avoided, the median amount keeps this many digits. */
const MEDIAN_DIGITS = 6;

/** Amount `i` is `units[i]` × 10^-`places[i]`. */
interface Amounts {
  readonly units: Float64Array;
  readonly places: Uint8Array;
}

/** As many places as were written where they fit, and otherwise enough to tell the amounts apart. */
export function chooseDecimals(amounts: Amounts, maxUnits: number): number {
  const { units, places } = amounts;
  let written = 0;
  for (let index = 0; index < units.length; index++) written = Math.max(written, places[index]);
  if (written <= LEAST_DECIMALS) return written;
  const total = units.reduce((sum, size, index) => sum + Math.abs(size) / 10 ** places[index], 0);
  const fitting = Math.floor(Math.log10(Math.min(FINE_UNITS, maxUnits / 2) / total));
  if (written <= Math.min(fitting, MAX_DECIMALS)) return written;
  return Math.max(LEAST_DECIMALS, Math.min(fitting, MEDIAN_DIGITS - 1 + medianLeadingPlace(amounts)));
}

/** The decimal place of the first digit: 0 for an amount of 1 or more, and 2 for 0.05. Zeros do not count. */
function medianLeadingPlace({ units, places }: Amounts): number {
  const counts = new Int32Array(256);
  units.forEach((size, index) => {
    if (size !== 0) counts[Math.max(0, places[index] - Math.floor(Math.log10(Math.abs(size))))]++;
  });
  let left = counts.reduce((sum, count) => sum + count) / 2;
  return counts.findIndex((count) => (left -= count) < 0);
}

/** Rounds half away from zero, and then drops the places that rounding has left empty. */
export function toOneUnit({ units, places }: Amounts, chosen: number, into: Float64Array) {
  let firstRounded: number | undefined;
  for (let index = 0; index < units.length; index++) {
    const surplus = places[index] - chosen;
    if (surplus <= 0) {
      into[index] = units[index] * POWERS_OF_TEN[chosen - places[index]];
      continue;
    }
    firstRounded ??= index;
    const divisor = POWERS_OF_TEN[Math.min(surplus, MAX_DECIMALS)];
    into[index] = Math.sign(units[index]) * Math.round(Math.abs(units[index]) / divisor) + 0;
  }
  let decimals = chosen;
  for (; firstRounded !== undefined && decimals > 0 && into.every((size) => size % 10 === 0); decimals--)
    into.forEach((size, index) => (into[index] = size / 10));
  return { decimals, firstRounded };
}

/** In place, to a unit with more places. */
export function refine(units: Float64Array, morePlaces: number): void {
  if (morePlaces > 0)
    units.forEach((size, index) => size && (units[index] = size * POWERS_OF_TEN[morePlaces]));
}
