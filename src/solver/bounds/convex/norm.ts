// A proved limit on how far the matrix T of the taxes stretches a vector. Cut its rows into strips S. Then
//
//     |T u|² = Σ |S u|² ≤ |u|² Σ μ_S          if each μ_S I − S Sᵀ is positive semidefinite
//
// which a Cholesky factorisation proves. With p strips the factorisations cost p² times less than one of the whole, and
// on random taxes the limit is (1 + √p) / 2 times the true norm.
import { Cholesky } from '../../kernel/cholesky.js';
import type { Model } from '../../model/model.js';
import { roundingMargin } from '../../model/rounding.js';
import { inSlices, type Slices } from '../../model/slices.js';
import type { Context } from '../../run/method.js';

const WORK = { perArc: 1, perProduct: 1.2, perEntry: 3 };
/** Each μ is guessed, and raised by this share after a failure. The share doubles each time. */
const FIRST_RISE = 0.03;
const USUAL_ATTEMPTS = 2;

/** For strips of so many rows. */
export function normWork(model: Model, size: number): number {
  const attempt = Cholesky.work(size + 1) + (WORK.perEntry * size ** 2) / 2;
  return Math.ceil(model.n / size) * (model.n * columnWork(model, size) + USUAL_ATTEMPTS * attempt);
}

export function normBytes(size: number): number {
  return 8 * (size + 8) ** 2 + Cholesky.bytes(size + 1) + 512;
}

function columnWork({ n, roadCount }: Model, size: number): number {
  const degree = (2 * roadCount) / n;
  return 10 + WORK.perArc * degree + (WORK.perProduct * ((degree * size) / n) ** 2) / 2;
}

export function* normLimit({ arena, model }: Context, maxSize: number): Slices<number> {
  const { n, address } = model;
  const [square, cholesky] = [arena.float64(maxSize ** 2), new Cholesky(arena, maxSize + 1)];
  const [rows, taxes] = [arena.int32(maxSize + 1), arena.float64(maxSize + 1)];
  let sum = 0;
  for (let firstRow = 0; firstRow < n; firstRow += maxSize) {
    const size = Math.min(maxSize, n - firstRow);
    square.fill(0);
    yield* inSlices(n, columnWork(model, size), (first, end) =>
      arena.kernel.addProducts({ model: address, firstRow, size, first, end, square, rows, taxes }),
    );
    let trace = 0;
    for (let row = 0; row < size; row++) trace += square[row * size + row];
    let limit = trace;
    // Marchenko and Pastur's largest eigenvalue of random rows.
    let guess = ((1 + Math.sqrt(size / n)) ** 2 * trace) / size;
    for (let rise = FIRST_RISE; guess < trace; guess *= 1 + rise, rise *= 2) {
      if (!(yield* exceedsEigenvalues(cholesky, square, size, guess))) continue;
      limit = guess + Cholesky.margin(size + 1, size * guess);
      break;
    }
    // The errors of the products form a matrix whose norm is below their share of the trace.
    sum += limit + roundingMargin(n, trace);
  }
  return Math.sqrt(sum + roundingMargin(n, sum));
}

/** The factorisation leaves its last diagonal entry free, so it is given one more row, of zeros. */
function* exceedsEigenvalues(
  cholesky: Cholesky,
  square: Float64Array,
  size: number,
  guess: number,
): Slices<boolean> {
  const { entries } = cholesky;
  yield* inSlices(size + 1, (WORK.perEntry * size) / 2, (first, end) => {
    for (let row = first; row < end; row++) {
      const start = Cholesky.index(row, 0);
      for (let column = 0; column < row; column++)
        entries[start + 4 * column] =
          row < size ? -square[row * size + column] - square[column * size + row] : 0;
    }
  });
  return (yield* cholesky.leastTrace(size + 1, (row) => guess - square[row * size + row])) < Infinity;
}
