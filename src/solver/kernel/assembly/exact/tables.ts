// Tables over the subsets of a bag of junctions: bit b of an index says whether the bag's junction b has a camera.
import { largerOf } from '../lanes';
import { Span } from '../memory';

const LOW_BITS = 8;

/** table[set] = Σ coefficients[b][b] + Σ_{a<b} coefficients[b][a] */
export function fillTable(table: Span<f64>, bits: i32, coefficients: Span<f64>): void {
  table[0] = 0;
  for (let bit = 0; bit < bits; bit++) {
    const row = coefficients.from(bit * bits);
    const upper = table.from(1 << bit);
    upper[0] = row[bit];
    for (let other = 0; other < bit; other++) {
      const coefficient = row[other];
      for (let set = 0, half = 1 << other; set < half; set++) upper[half + set] = upper[set] + coefficient;
    }
    for (let set = 0, half = 1 << bit; set < half; set++) upper[set] += table[set];
  }
}

/** sums[set] = Σ weights of its bits */
function fillSubsetSums(sums: Span<i32>, weights: Span<i32>, bits: i32): void {
  sums[0] = 0;
  for (let bit = 0; bit < bits; bit++) {
    for (let set = 0, half = 1 << bit; set < half; set++) sums[half + set] = sums[set] + weights[bit];
  }
}

/**
 * Pairs each entry of `table` with the entry of `part` that agrees with it; `weights[b]` is what bit b adds to an index
 * of `part`. Either adds `part` to `table`, or (`projects`) raises each entry of `part` to its largest partner.
 */
export function pairTables(
  table: Span<f64>,
  bits: i32,
  part: Span<f64>,
  weights: Span<i32>,
  scratch: Span<i32>,
  projects: bool,
): void {
  const lowBits = min(bits, LOW_BITS);
  const lowCount = 1 << lowBits;
  const highIndex = scratch.from(lowCount);
  fillSubsetSums(scratch, weights, lowBits);
  fillSubsetSums(highIndex, weights.from(lowBits), bits - lowBits);
  for (let high = 0; high < 1 << (bits - lowBits); high++) {
    const block = table.from(high << lowBits);
    const partners = part.from(highIndex[high]);
    if (projects) {
      for (let low = 0; low < lowCount; low++)
        partners[scratch[low]] = largerOf(partners[scratch[low]], block[low]);
    } else {
      for (let low = 0; low < lowCount; low++) block[low] += partners[scratch[low]];
    }
  }
}

/** Raises result[i + j] to left[i] + right[rightStart + j], as far as `length` reaches. */
export function convolve(
  result: Span<f64>,
  length: i32,
  left: Span<f64>,
  leftLength: i32,
  right: Span<f64>,
  rightStart: i32,
  rightLength: i32,
): void {
  for (let count = 0; count < min(rightLength, length); count++) {
    const target = result.from(count);
    const added = right[rightStart + count];
    for (let other = 0, end = min(leftLength, length - count); other < end; other++) {
      target[other] = largerOf(target[other], left[other] + added);
    }
  }
}
