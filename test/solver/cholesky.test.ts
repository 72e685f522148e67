import { expect, test } from 'vitest';
import { Random } from '../../src/instance/random.js';
import { Cholesky } from '../../src/solver/kernel/cholesky.js';
import { SLICE_WORK } from '../../src/solver/model/slices.js';
import { Arena } from '../../src/solver/kernel/arena.js';

/** L Lᵀ for a whole L whose last pivot is 0, so that its own trace is the least. */
function singularMatrix(arena, size) {
  const random = new Random(size);
  const factor = Array.from({ length: size }, (_, row) =>
    Array.from({ length: row + 1 }, (_, column) =>
      column < row ? random.below(7) - 3 : row < size - 1 ? 20 + random.below(9) : 0,
    ),
  );
  const product = (row, other) => other.reduce((sum, entry, column) => sum + entry * row[column], 0);
  const packed = arena.float64((size * (size + 1)) / 2);
  packed.set(factor.flatMap((row, index) => factor.slice(0, index + 1).map((other) => product(row, other))));
  return { packed, diagonal: factor.map((row) => product(row, row)), factor };
}

function leastTrace(cholesky, packed, diagonal) {
  cholesky.load(packed, 0, diagonal.length);
  for (const slices = cholesky.leastTrace(diagonal.length, (row) => diagonal[row]); ;) {
    const { done, value } = slices.next();
    if (done) return value;
    expect(value).toBeLessThan(2 * SLICE_WORK);
  }
}

test('one array finds the least trace at every size, and fails wherever a pivot is just negative', () => {
  Arena.lend({ n: 500, m: 0 }, (arena) => {
    const cholesky = new Cholesky(arena, 450);
    for (const size of [450, ...Array.from({ length: 40 }, (_, index) => 40 - index)]) {
      const { packed, diagonal, factor } = singularMatrix(arena, size);
      const trace = diagonal.reduce((sum, entry) => sum + entry);
      const error = Math.abs(leastTrace(cholesky, packed, diagonal) - trace);
      expect(error, `size ${size}`).toBeLessThanOrEqual(Cholesky.margin(size, trace));
      for (let row = size - 2; row >= Math.max(0, size - 40); row--) {
        const lowered = diagonal.with(row, diagonal[row] - factor[row][row] ** 2 - 1e-3);
        expect(leastTrace(cholesky, packed, lowered), `size ${size}, row ${row}`).toBe(Infinity);
      }
    }
  });
});
