// Products of the vectors, in 16 bits.
import { Span } from '../memory';
import { GRAM_ONE, PAIR_BYTES, Program } from './program';
import { RANK } from '../mixing/vectors';

/** A cosine of 1 in a pair. A pentagon's ten of them fit in 32 bits. */
export const PAIR_ONE = 16777216;
const ROUNDED_ONE: f32 = 16384;

export function roundVectors(program: Program, vectors: Span<f32>): void {
  // Adding this leaves the rounded value in the low bits, which is quicker than a conversion.
  const magic = f32x4.splat(12582912);
  const one = f32x4.splat(ROUNDED_ONE);
  for (let lane = 0, end = program.size * RANK; lane < end; lane += 8) {
    const low = i32x4.sub(f32x4.add(f32x4.mul(vectors.vector(lane), one), magic), magic);
    const high = i32x4.sub(f32x4.add(f32x4.mul(vectors.vector(lane + 4), one), magic), magic);
    program.rounded.setVector(lane, i16x8.narrow_i32x4_s(low, high));
  }
}

/** A vector in 16 bits. */
@unmanaged
class Rounded {
  @inline
  static at(all: Span<i16>, index: i32): Rounded {
    return changetype<Rounded>(all.address(RANK * index));
  }

  /** Its lanes add up to the product. */
  @inline
  times(other: Rounded): v128 {
    const left = changetype<usize>(this);
    const right = changetype<usize>(other);
    let sums = i32x4.dot_i16x8_s(v128.load(left), v128.load(right));
    sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load(left, 16), v128.load(right, 16)));
    sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load(left, 32), v128.load(right, 32)));
    sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load(left, 48), v128.load(right, 48)));
    return sums;
  }

  /** Its products with four of `all`. */
  @inline
  timesFour(all: Span<i16>, a: i32, b: i32, c: i32, d: i32): v128 {
    const first = this.times(Rounded.at(all, a));
    const second = this.times(Rounded.at(all, b));
    const low = i32x4.add(i32x4.shuffle(first, second, 0, 4, 1, 5), i32x4.shuffle(first, second, 2, 6, 3, 7));
    const third = this.times(Rounded.at(all, c));
    const fourth = this.times(Rounded.at(all, d));
    const high = i32x4.add(
      i32x4.shuffle(third, fourth, 0, 4, 1, 5),
      i32x4.shuffle(third, fourth, 2, 6, 3, 7),
    );
    return i32x4.add(i64x2.shuffle(low, high, 0, 2), i64x2.shuffle(low, high, 1, 3));
  }
}

/** Writes each pair's cosines, and clears its weights. */
export function measurePairs(program: Program): void {
  const rounded = program.rounded;
  const columns = program.pairColumn;
  const zero = i32x4.splat(0);
  program.pairs.setVector(0, i32x4(PAIR_ONE, -PAIR_ONE, 0, 0));
  for (let row = 1; row < program.size; row++) {
    const own = Rounded.at(rounded, row);
    // It overruns into the next row's pairs, which are written after it.
    for (let pair = program.firstPair[row], end = program.firstPair[row + 1]; pair < end; pair += 4) {
      const products = own.timesFour(
        rounded,
        columns[pair],
        columns[pair + 1],
        columns[pair + 2],
        columns[pair + 3],
      );
      const cosines = i32x4.shr_s(products, 4);
      const opposites = i32x4.neg(cosines);
      const low = i32x4.shuffle(cosines, opposites, 0, 4, 1, 5);
      const high = i32x4.shuffle(cosines, opposites, 2, 6, 3, 7);
      const target = program.pairs.address(PAIR_BYTES * pair);
      v128.store(target, i64x2.shuffle(low, zero, 0, 2));
      v128.store(target, i64x2.shuffle(low, zero, 1, 3), 16);
      v128.store(target, i64x2.shuffle(high, zero, 0, 2), 32);
      v128.store(target, i64x2.shuffle(high, zero, 1, 3), 48);
    }
  }
}

/** Whole rows of the Gram matrix of the rounded vectors. */
export function fillGramRows(program: Program, first: i32, end: i32): void {
  const rounded = program.rounded;
  for (let row = first; row < end; row++) {
    const own = Rounded.at(rounded, row);
    const target = program.gram.from(row * program.stride);
    for (let column = 0; column < program.size; column += 4) {
      const sums = own.timesFour(rounded, column, column + 1, column + 2, column + 3);
      // From the square of `ROUNDED_ONE` to `GRAM_ONE`.
      const cosines = i32x4.shr_s(i32x4.add(sums, i32x4.splat(1 << 15)), 16);
      // Even if a vector is not finite, sums of these must not overflow.
      const clamped = i32x4.max_s(i32x4.min_s(cosines, i32x4.splat(GRAM_ONE)), i32x4.splat(-GRAM_ONE));
      v128.store64_lane(target.address(column), i16x8.narrow_i32x4_s(clamped, clamped), 0);
    }
    for (let column = program.size; column < program.stride; column++) target[column] = 0;
  }
}
