import { sumOfDoubles } from '../lanes';
import { Span } from '../memory';

function dot(left: Span<f64>, right: Span<f64>, length: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let place = 0;
  for (; place + 4 <= length; place += 4) {
    even = f64x2.add(even, f64x2.mul(left.vector(place), right.vector(place)));
    odd = f64x2.add(odd, f64x2.mul(left.vector(place + 2), right.vector(place + 2)));
  }
  let sum = sumOfDoubles(f64x2.add(even, odd));
  for (; place < length; place++) sum += left[place] * right[place];
  return sum;
}

/**
 * One row of the Cholesky factor of a matrix with the given `diagonal` entry, whose lower triangle is packed by rows in
 * `matrix`. The rows above are done. Returns the pivot before its root is taken; the factor stands only if it is positive.
 */
export function factorRow(matrix: Span<f64>, factor: Span<f64>, row: i32, diagonal: f64): f64 {
  const entries = matrix.from((row * (row + 1)) >> 1);
  const result = factor.from((row * (row + 1)) >> 1);
  for (let column = 0; column < row; column++) {
    const above = factor.from((column * (column + 1)) >> 1);
    result[column] = (entries[column] - dot(result, above, column)) / above[column];
  }
  const pivot = diagonal - dot(result, result, row);
  result[row] = sqrt(pivot);
  return pivot;
}
