import { expect, test } from 'vitest';
import { Random } from '../../src/instance/random.js';
import { Cholesky } from '../../src/solver/kernel/cholesky.js';
import { SLICE_WORK } from '../../src/solver/model/slices.js';
import { Arena } from '../../src/solver/kernel/arena.js';
import { finish } from '../support/models.js';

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

test('the floor for a forced sign is what the best real vector gives, so no signs are below it', () => {
  Arena.lend({ n: 500, m: 0 }, (arena) => {
    const cholesky = new Cholesky(arena, 30);
    for (let size = 30; size >= 2; size--) {
      const { packed, diagonal, factor } = singularMatrix(arena, size);
      leastTrace(cholesky, packed, diagonal);
      const floors = [];
      finish(cholesky.floors(size, (row, alike, opposite) => floors.push([alike, opposite])));
      expect(floors).toHaveLength(size - 1);

      for (const [row, both] of floors.entries()) {
        const z = [];
        const along = (entries) => z.reduce((sum, own, column) => sum + own * entries[column], 0);
        for (let at = 0; at < size - 1; at++)
          z.push((Number(at === row) - along(factor[at])) / factor[at][at]);
        const lean = -along(factor[size - 1]);
        [1, -1].forEach((sign, side) => expect(both[side]).toBeCloseTo((sign - lean) ** 2 / along(z), 6));
      }
      for (let set = 0; size <= 9 && set < 2 ** (size - 1); set++) {
        const signs = factor.map((_, row) => 1 - 2 * ((set >> row) & 1));
        const image = signs.map((_, at) =>
          factor.reduce((sum, own, row) => sum + signs[row] * (own[at] ?? 0), 0),
        );
        const highest = Math.max(...floors.map((both, row) => both[(set >> row) & 1]));
        expect(image.reduce((sum, entry) => sum + entry ** 2, 0)).toBeGreaterThanOrEqual(highest - 1e-6);
      }
    }
  });
});
