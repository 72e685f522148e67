import { expect, test } from 'vitest';
import { generate } from '../../src/problem/generate.js';
import { profitOf } from '../../src/problem/profit.js';
import { solveCurve } from '../../src/solver/curve.js';
import { solve } from '../../src/solver/solve.js';
import { bruteForce, randomNetwork, seeds, toInstance, withValues } from '../support/models.js';

const control = { now: () => 0 };
const options = { timeBudgetMs: 1000, effort: 'auto', seed: 1 };
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

test('every point of a small curve is proved, with and without values and pinned junctions', () => {
  for (const seed of seeds(300)) {
    const plain = randomNetwork(seed, { minJunctions: 3 });
    const network = seed % 3 ? plain : withValues(plain, seed);
    const isPinned = seed % 2 === 0 && network.k > 0;
    const pins = isPinned ? { required: [0], forbidden: [1] } : {};
    const instance = toInstance(network);
    const curve = solveCurve(instance, range(Number(isPinned), network.k), { ...options, ...pins }, control);
    expect(curve.stopReason).toBe('proved');
    for (const { k, cameras, profit, upperBound } of curve.points) {
      const optimum = bruteForce({ ...network, k }, (mask) => !isPinned || (mask & 3) === 1);
      expect([seed, k, profit, profitOf(instance, cameras), upperBound]).toEqual([
        seed,
        k,
        optimum,
        optimum,
        optimum,
      ]);
      expect(cameras.length).toBeLessThanOrEqual(k);
    }
  }
});

test.each([1, 1e6, 2e8])('with a work limit of %d the curve rises, and its bounds hold', (workLimit) => {
  const instance = generate({ shape: 'uniform', n: 150, m: 3000, k: 40, seed: 5 });
  const { points } = solveCurve(instance, range(1, 40), { ...options, workLimit }, control);
  points.forEach(({ k, cameras, profit, upperBound }, index) => {
    expect(profitOf(instance, cameras)).toBe(profit);
    expect(profit).toBeGreaterThanOrEqual(points[index - 1]?.profit ?? 0);
    if (k % 8 !== 0) return;
    const alone = solve({ ...instance, k }, { ...options, workLimit: 1e7 }, control);
    expect(upperBound).toBeGreaterThanOrEqual(alone.profit);
    if (workLimit === 2e8) expect(profit).toBeGreaterThanOrEqual(0.999 * alone.profit);
  });
});

test('the last point is never worse than the start', () => {
  const instance = generate({ shape: 'uniform', n: 400, m: 4000, k: 150, seed: 5 });
  const good = solve(instance, { ...options, workLimit: 2e7 }, control);
  const { points } = solveCurve(
    instance,
    [75, 150],
    { ...options, workLimit: 1, start: [...good.cameras] },
    control,
  );
  expect(points[1].profit).toBeGreaterThanOrEqual(good.profit);
});

test('on a dense network, where no point has time for a bound of its own, the gaps are still useful', () => {
  const instance = generate({ shape: 'complete', n: 300, k: 80, seed: 2 });
  const { points } = solveCurve(instance, range(1, 80), { ...options, workLimit: 5e8 }, control);
  for (const { profit, upperBound } of points) {
    expect(upperBound).toBeGreaterThanOrEqual(profit);
    expect(upperBound).toBeLessThan(1.2 * profit);
  }
});
