import { describe, expect, test } from 'vitest';
import { generate } from '../../src/instance/generate.js';
import { profitOf } from '../../src/instance/profit.js';
import { Random } from '../../src/instance/random.js';
import { solve } from '../../src/solver/run/solve.js';
import { bruteForce, randomNetwork, seeds, toInstance, withValues } from '../support/models.js';

const stoppedClock = { now: () => 0 };
const run = (instance, options = {}, control = {}) =>
  solve(
    instance,
    { timeBudgetMs: 1000, effort: 'auto', seed: 1, ...options },
    { ...stoppedClock, ...control },
  );

const dense = generate({ shape: 'complete', n: 250, k: 80, seed: 1 });
const sparse = generate({ shape: 'uniform', n: 6000, m: 30_000, k: 2500, seed: 1 });

describe('against brute force', () => {
  test('a small instance is proved, with no camera that earns nothing', () => {
    for (const seed of seeds(1500)) {
      const plain = randomNetwork(seed, { minJunctions: 0 });
      const network = seed % 3 ? plain : withValues(plain, seed);
      const instance = toInstance(network);
      const { cameras, profit, upperBound, stopReason } = run(instance, { seed });
      const optimum = bruteForce(network);
      expect([seed, profit, profitOf(instance, cameras), upperBound, stopReason]).toEqual([
        seed,
        optimum,
        optimum,
        optimum,
        'proved',
      ]);
      expect(cameras.length).toBeLessThanOrEqual(network.k);
      for (const camera of cameras)
        expect(
          profitOf(
            instance,
            cameras.filter((other) => other !== camera),
          ),
        ).toBeLessThan(profit);
    }
  });

  test('required and forbidden junctions are obeyed, and the proof holds under them', () => {
    for (const seed of seeds(600)) {
      const plain = randomNetwork(seed, { minJunctions: 5 });
      const network = seed % 2 ? plain : withValues(plain, seed);
      const [first, second, ...rest] = new Random(seed).permutation(network.n);
      const [required, forbidden] = [[first, second].slice(0, network.k), rest.slice(0, 2)];
      const obeys = (mask) =>
        required.every((junction) => (mask >> junction) & 1) &&
        !forbidden.some((junction) => (mask >> junction) & 1);
      const optimum = bruteForce(network, obeys);
      const { cameras, profit, upperBound } = run(toInstance(network), { required, forbidden });
      expect([seed, profit, profitOf(toInstance(network), cameras), upperBound]).toEqual([
        seed,
        optimum,
        optimum,
        optimum,
      ]);
      expect(obeys(cameras.reduce((mask, junction) => mask | (1 << junction), 0))).toBe(true);
    }
  });

  test('the bound is true wherever the work runs out', () => {
    for (const seed of seeds(100)) {
      const network = randomNetwork(seed, { minJunctions: 12, maxJunctions: 15 });
      const optimum = bruteForce(network);
      for (let workLimit = 1; workLimit < 1e6; workLimit *= 5) {
        expect(run(toInstance(network), { workLimit }).upperBound).toBeGreaterThanOrEqual(optimum);
      }
    }
  });

  test('values count on junctions that have no road, and stay exact at the limit of their size', () => {
    for (const seed of seeds(200)) {
      const plain = randomNetwork(seed, { minJunctions: 4, taxKind: 'signed', density: (seed % 3) / 4 });
      const random = new Random(seed);
      const unit = Math.floor(2 ** 51 / plain.n);
      const values = Array.from(
        { length: plain.n },
        () => (random.below(4) - 1) * (unit - 1e5) + random.below(9),
      );
      const optimum = bruteForce({ ...plain, values });
      const { profit, upperBound } = run(toInstance({ ...plain, values }));
      expect([seed, profit, upperBound]).toEqual([seed, optimum, optimum]);
    }
  });

  test('taxes at the very limit of their size stay exact', () => {
    for (const seed of seeds(200)) {
      const { n, k, roads } = randomNetwork(seed, { minJunctions: 4, taxKind: 'signed', density: 0.6 });
      const factor = Math.floor((2 ** 52 - 100) / roads.reduce((sum, road) => sum + Math.abs(road[2]), 1));
      const network = { n, k, roads: roads.map(([u, v, tax], road) => [u, v, tax * factor + (road % 2)]) };
      const { profit, upperBound } = run(toInstance(network));
      expect([seed, profit, upperBound]).toEqual([seed, bruteForce(network), bruteForce(network)]);
    }
  });
});

test.each([
  { shape: 'tree' },
  { shape: 'cycle' },
  { shape: 'star' },
  { shape: 'grid', width: 8 },
  { shape: 'band', width: 7 },
  { shape: 'ktree', width: 8 },
  { shape: 'cliques', width: 12 },
  { shape: 'bipartite', width: 8 },
])('a $shape on 500 junctions is proved with default options', (shape) => {
  expect(run(generate({ ...shape, n: 500, k: 70, seed: 3 })).stopReason).toBe('proved');
});

describe('stopping', () => {
  test('the time budget is kept to within one slice', () => {
    let nowMs = 0;
    const { stopReason, elapsedMs } = run(
      dense,
      { timeBudgetMs: 40, effort: 'full' },
      { now: () => nowMs, interruption: () => void nowMs++ },
    );
    expect([stopReason, elapsedMs]).toEqual(['timeBudget', 40]);
  });

  test('a budget too short for set-up still gives a legal greedy set', () => {
    let nowMs = 0;
    const { cameras, profit, foundBy, stopReason } = run(
      sparse,
      { timeBudgetMs: 1 },
      { now: () => (nowMs += 5) },
    );
    expect([foundBy, stopReason, profitOf(sparse, cameras)]).toEqual(['greedy', 'timeBudget', profit]);
    expect(cameras.length).toBeGreaterThan(1000);
    expect(cameras.length).toBeLessThanOrEqual(sparse.k);
  });

  test.each(['cancelled', 'shutdown'])('%s keeps the best set', (reason) => {
    let slices = 0;
    const { cameras, profit, stopReason } = run(
      dense,
      { effort: 'full' },
      { interruption: () => (++slices > 20 ? reason : undefined) },
    );
    expect([stopReason, slices, profitOf(dense, cameras)]).toEqual([reason, 21, profit]);
  });

  test('a target and a gap each end the solve when they are met', () => {
    const { profit } = run(dense, { workLimit: 2e7 });
    expect(run(dense, { target: profit, effort: 'full' })).toMatchObject({ stopReason: 'target', profit });
    const narrowed = run(dense, { gap: 0.2, effort: 'full' });
    expect(narrowed.stopReason).toBe('gap');
    expect(narrowed.upperBound).toBeLessThanOrEqual(1.2 * narrowed.profit);
  });

  test('automatic effort converges with a useful gap, and a larger budget makes it more patient', () => {
    const [brief, patient] = [500, 1500].map((timeBudgetMs) => run(dense, { timeBudgetMs }));
    expect([brief.stopReason, patient.stopReason]).toEqual(['converged', 'converged']);
    expect(brief.upperBound).toBeLessThan(1.1 * brief.profit);
    expect(patient.work).toBeGreaterThan(brief.work);
  });
});

test.each([
  ['dense', dense],
  ['sparse', sparse],
])('a %s solve repeats under a work limit, whatever the clock and whatever ran before', (_, instance) => {
  const options = { workLimit: 5e7, seed: 7, effort: 'full', timeBudgetMs: 60_000 };
  const untimed = (solution) => ({ ...solution, elapsedMs: 0, bestFoundMs: 0 });
  const first = run(instance, options);
  run(generate({ shape: 'grid', n: 400, width: 9, k: 90, seed: 2 }));
  let nowMs = 0;
  expect(untimed(run(instance, options, { now: () => (nowMs += 3), onProgress() {} }))).toEqual(
    untimed(first),
  );
  expect(first.stopReason).toBe('workLimit');
});

test('the answer is never worse than the start', () => {
  const good = run(sparse, { workLimit: 1e8 });
  expect(run(sparse, { workLimit: 1 }).profit).toBeLessThan(good.profit);
  expect(run(sparse, { workLimit: 1, start: [...good.cameras] })).toMatchObject({
    profit: good.profit,
    foundBy: 'start',
  });
});

test('progress starts with the first answer, and only ever narrows', () => {
  const reports = [];
  let nowMs = 0;
  run(
    sparse,
    { workLimit: 1e8, timeBudgetMs: 1e6 },
    { now: () => (nowMs += 10), onProgress: (progress) => reports.push(progress) },
  );
  expect(reports[0].foundBy).toBe('greedy');
  expect(reports.length).toBeGreaterThan(2);
  reports.forEach(({ cameras, profit, upperBound }, index) => {
    expect(profitOf(sparse, cameras)).toBe(profit);
    expect(profit).toBeGreaterThanOrEqual(reports[index - 1]?.profit ?? 0);
    expect(upperBound).toBeLessThanOrEqual(reports[index - 1]?.upperBound ?? Infinity);
  });
});

test('methods that allocate over many slices are not granted the same memory twice', () => {
  const [size, hub] = [18, 18 * 111];
  const roads = [];
  for (let junction = 0; junction < hub; junction++) {
    roads.push([junction, hub, size]);
    for (let other = junction - (junction % size); other < junction; other++)
      roads.push([junction, other, -1]);
  }
  const instance = toInstance({ n: hub + 1, k: hub / 2, roads });
  // 55 whole cliques and half of another: each camera earns 18 from the hub, and every road inside costs 1 if watched.
  const optimum = 55 * (18 * 18 - 153) + (9 * 18 - (153 - 36));
  expect(run(instance, { timeBudgetMs: 20_000, forbidden: [hub] })).toMatchObject({
    profit: optimum,
    stopReason: 'proved',
  });
});
