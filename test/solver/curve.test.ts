import { expect, test } from 'vitest';
import { generate } from '../../src/instance/generate.js';
import { profitOf } from '../../src/instance/profit.js';
import { reachesShare, solveCurve } from '../../src/solver/analyses/curve/curve.js';
import { solve } from '../../src/solver/run/solve.js';
import { composedNetwork } from '../support/composed.js';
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
    for (const { limit: k, cameras, profit, upperBound } of curve.points) {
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
  points.forEach(({ limit: k, cameras, profit, upperBound }, index) => {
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

test('with a share, the curve gains the fewest cameras that reach it, and one fewer', () => {
  for (const seed of seeds(100)) {
    const network = { ...randomNetwork(seed, { minJunctions: 6 }), k: 1000 };
    const share = [0.3, 0.6, 0.9, 1][seed % 4];
    const required = seed % 3 ? [] : [0];
    const optimum = (k) =>
      bruteForce({ ...network, k }, (mask) => required.every((bit) => (mask >> bit) & 1));
    const { points } = solveCurve(
      toInstance(network),
      [5, 500, 1000],
      { ...options, share, required },
      control,
    );
    const isEnough = (profit) => reachesShare(profit, optimum(network.n), share);
    const fewest = range(required.length, network.n).find((k) => isEnough(optimum(k)));
    const expected = new Set([fewest - 1, fewest, 5, 500, 1000].filter((k) => k >= required.length));
    expect(
      points.map(({ limit: k }) => k),
      `seed ${seed}`,
    ).toEqual([...expected].sort((a, b) => a - b));
    for (const { limit: k, profit, upperBound } of points)
      expect([seed, profit, upperBound]).toEqual([seed, optimum(k), optimum(k)]);
  }
});

test('on a long row of parts, the bounds that points pass to each other are true wherever the curve is cut off', () => {
  for (const seed of seeds(12)) {
    const { optima, ...network } = composedNetwork(seed, { parts: 30, maxJunctions: 8 });
    const instance = toInstance({ ...network, k: network.n });
    const workLimit = 1e6 * 2 ** (seed % 6);
    const { points } = solveCurve(instance, range(1, network.n), { ...options, workLimit }, control);
    for (const { limit: k, cameras, profit, upperBound } of points) {
      expect(profitOf(instance, cameras)).toBe(profit);
      expect(upperBound, `seed ${seed}, k ${k}`).toBeGreaterThanOrEqual(optima[k]);
    }
  }
});

test.each([{ shape: 'star' }, { shape: 'bipartite', width: 3 }, { shape: 'grid' }])(
  'on a large $shape, the last point is as good as a solve with half the work',
  (shape) => {
    const instance = generate({ ...shape, n: 20_000, k: 2000, seed: 3 });
    const allowances = range(1, 100).map((point) => 20 * point);
    const { points } = solveCurve(instance, allowances, { ...options, workLimit: 2e8 }, control);
    const alone = solve(instance, { ...options, workLimit: 1e8 }, control);
    expect(points.at(-1).profit).toBeGreaterThanOrEqual(alone.profit);
  },
);

test('at full effort a curve goes on until its points are proved or its work is spent', () => {
  const instance = generate({ shape: 'uniform', n: 120, m: 700, k: 40, seed: 1 });
  for (const workLimit of [3e7, 1e8, 3e8]) {
    const curve = solveCurve(instance, range(1, 40), { ...options, effort: 'full', workLimit }, control);
    expect(curve.stopReason === 'proved' || curve.work >= workLimit).toBe(true);
  }
});

test('a curve reports its points so far, and a later run keeps all that they say', () => {
  const instance = generate({ shape: 'uniform', n: 300, m: 1500, k: 60, seed: 2 });
  const pinned = { ...options, timeBudgetMs: 1e6, required: [4], forbidden: [5] };
  const reports = [];
  let clock = 0;
  const listening = { now: () => clock++, onCurve: (curve) => reports.push(curve) };
  solveCurve(instance, range(1, 60), { ...pinned, workLimit: 1e8 }, listening);
  const earlier = reports.at(-1).points;
  expect(earlier.at(-1).upperBound).toBeLessThan(reports[0].points.at(-1).upperBound);
  const { points } = solveCurve(instance, range(1, 60), { ...pinned, workLimit: 1, earlier }, control);
  points.forEach(({ cameras, profit, upperBound }, index) => {
    expect(profitOf(instance, cameras)).toBe(profit);
    expect(profit).toBeGreaterThanOrEqual(earlier[index].profit);
    expect(upperBound).toBeLessThanOrEqual(earlier[index].upperBound);
  });
});
