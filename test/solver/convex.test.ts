import { expect, test } from 'vitest';
import { generate } from '../../src/instance/generate.js';
import { normLimit } from '../../src/solver/bounds/convex/norm.js';
import { solve } from '../../src/solver/run/solve.js';
import { finish, randomNetwork, seeds, withContext } from '../support/models.js';

/** By the power method, so from below. */
function normOf({ n, firstArc, neighbour, tax }) {
  let [vector, length] = [Array.from({ length: n }, (_, junction) => Math.sin(1 + junction) / n), 0];
  for (let step = 0; step < 60; step++) {
    const image = vector.map((_, junction) =>
      tax
        .subarray(firstArc[junction], firstArc[junction + 1])
        .reduce((sum, own, at) => sum + own * vector[neighbour[firstArc[junction] + at]], 0),
    );
    length = Math.hypot(...image);
    vector = image.map((entry) => entry / (length || 1));
  }
  return length;
}

test('the limit is above the norm with strips of any size, and within twice it with one', () => {
  for (const seed of seeds(150)) {
    withContext(randomNetwork(seed, { minJunctions: 2, maxJunctions: 30 }), (context) => {
      const { n } = context.model;
      const norm = normOf(context.model);
      for (const size of [1, 1 + (seed % n), n])
        expect(finish(normLimit(context, size)), `seed ${seed}`).toBeGreaterThanOrEqual(norm);
      expect(finish(normLimit(context, n)), `seed ${seed}`).toBeLessThanOrEqual(2.01 * norm);
    });
  }
});

test('a dense network that is too large for a semidefinite bound keeps a gap below its profit', () => {
  const instance = generate({ shape: 'uniform', n: 2000, m: 200_000, k: 500, seed: 1 });
  const options = { timeBudgetMs: 1000, effort: 'auto', seed: 1, workLimit: 1.5e8 };
  const { profit, upperBound, boundBy } = solve(instance, options, { now: () => 0 });
  expect(boundBy).toBe('convex');
  expect(upperBound).toBeLessThan(1.7 * profit);
});

test.each([
  { m: 400_000, k: 15, workLimit: 1e8, gap: 0 },
  { m: 80_000, k: 30, workLimit: 1.5e8, gap: 0.1 },
])('no weak bound keeps a better one from $m roads and $k cameras', ({ m, k, workLimit, gap }) => {
  const instance = generate({ shape: 'uniform', n: 1400, m, k, seed: 1 });
  const options = { timeBudgetMs: 1000, effort: 'auto', seed: 1, workLimit };
  const { profit, upperBound } = solve(instance, options, { now: () => 0 });
  expect(upperBound).toBeLessThanOrEqual((1 + gap) * profit);
});
