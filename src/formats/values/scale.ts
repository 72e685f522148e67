// The one unit in which a column of amounts becomes whole numbers.
import { POWERS_OF_TEN } from '../../instance/score.js';
import { LEAST_DECIMALS } from './amount.js';

/** Beyond this, a power of ten is no exact double. */
const MAX_DECIMALS = POWERS_OF_TEN.length - 1;
/** Places past the sixth are kept while the sum stays below this, which leaves the bounds room for their rounding. */
const FINE_UNITS = 2 ** 44;
/** Where rounding cannot be avoided, the median amount keeps this many digits, and the smallest the fewer. */
const [MEDIAN_DIGITS, LEAST_DIGITS] = [6, 3];

/** Amount `i` is `units[i]` × 10^-`places[i]`. */
interface Amounts {
  readonly units: Float64Array;
  readonly places: Uint8Array;
}

/**
 * As many places as were written where they fit, and otherwise enough to tell the amounts apart.
 * Nothing, if most amounts would be rounded past recognition.
 */
export function chooseDecimals(amounts: Amounts, maxUnits: number): number | undefined {
  const { units, places } = amounts;
  let written = 0;
  for (let index = 0; index < units.length; index++) written = Math.max(written, places[index]);
  if (written <= LEAST_DECIMALS) return written;
  const total = units.reduce((sum, size, index) => sum + Math.abs(size) / 10 ** places[index], 0);
  const placesWithin = (sum: number) => Math.min(MAX_DECIMALS, Math.floor(Math.log10(sum / total)));
  const [fine, possible] = [Math.min(FINE_UNITS, maxUnits / 2), maxUnits / 2].map(placesWithin);
  if (written <= fine) return written;

  const counts = countLeadingPlaces(amounts);
  let left = counts.reduce((sum, count) => sum + count) / 2;
  const median = counts.findIndex((count) => (left -= count) < 0);
  const smallest = counts.findLastIndex((count) => count > 0);
  if (smallest + LEAST_DIGITS - 1 > fine && written <= possible) return written;
  // What lies further down is the noise of floating point, as 1e-17 is where 0 was meant.
  const smallestKept = counts.findLastIndex((count, place) => count > 0 && place <= fine);
  const wanted = Math.max(median + MEDIAN_DIGITS - 1, smallestKept + LEAST_DIGITS - 1);
  const chosen = Math.max(LEAST_DECIMALS, Math.min(fine, wanted));
  return chosen >= median + LEAST_DIGITS - 1 ? chosen : undefined;
}

/** By the decimal place of the first digit: 0 for an amount of 1 or more, and 2 for 0.05. Zeros do not count. */
function countLeadingPlaces({ units, places }: Amounts): Int32Array {
  const counts = new Int32Array(256);
  units.forEach((size, index) => {
    if (size !== 0) counts[Math.max(0, places[index] - Math.floor(Math.log10(Math.abs(size))))]++;
  });
  return counts;
}

/** Rounds each amount's size by `round`, and then drops the places that rounding has left empty. */
export function toOneUnit(
  { units, places }: Amounts,
  chosen: number,
  into: Float64Array,
  round: (size: number) => number,
) {
  let firstRounded: number | undefined;
  for (let index = 0; index < units.length; index++) {
    const surplus = places[index] - chosen;
    if (surplus <= 0) {
      into[index] = units[index] * POWERS_OF_TEN[chosen - places[index]];
      continue;
    }
    firstRounded ??= index;
    const divisor = POWERS_OF_TEN[Math.min(surplus, MAX_DECIMALS)];
    into[index] = Math.sign(units[index]) * round(Math.abs(units[index]) / divisor) + 0;
  }
  return { decimals: firstRounded === undefined ? chosen : dropEmptyPlaces(into, chosen), firstRounded };
}

/** In place. Returns the places that are left. */
export function dropEmptyPlaces(units: Float64Array, places: number): number {
  let left = places;
  for (; left > 0 && units.every((size) => size % 10 === 0); left--)
    units.forEach((size, index) => (units[index] = size / 10));
  return left;
}

/** In place, to as many of the usual places as fit, so that amounts can be divided. Returns the places. */
export function refineToShare(units: Float64Array, places: number): number {
  const total = units.reduce((sum, size) => sum + Math.abs(size), 1);
  const more = Math.max(0, Math.min(LEAST_DECIMALS - places, Math.floor(Math.log10(FINE_UNITS / total))));
  refine(units, more);
  return places + more;
}

/** In place, to a unit with more places. */
export function refine(units: Float64Array, morePlaces: number): void {
  if (morePlaces > 0)
    units.forEach((size, index) => size && (units[index] = size * POWERS_OF_TEN[morePlaces]));
}
