// What default options do on networks whose structure allows a proof, or defeats single flips.
import { expect, test } from 'vitest';
import { generate } from '../../src/instance/generate.js';
import { Random } from '../../src/instance/random.js';
import { METHODS } from '../../src/solver/run/methods.js';
import { solve } from '../../src/solver/run/solve.js';
import { seeds } from '../support/models.js';

const run = (instance, options) =>
  solve(
    instance,
    { timeBudgetMs: 1000, effort: 'auto', seed: 1, workLimit: 1e9, ...options },
    { now: () => 0 },
  );
const allBut = (kept) => METHODS.map(({ name }) => name).filter((name) => name !== kept);

test.each([
  { shape: 'city', n: 10_000, k: 500 },
  { shape: 'city', n: 10_000, k: 4000 },
  { shape: 'chain', n: 500, width: 25, k: 125 },
  { shape: 'chain', n: 500, width: 25, k: 200, minTax: 1 },
  { shape: 'chain', n: 110, width: 55, k: 110 },
  { shape: 'tree', n: 50_000, k: 10_000 },
  { shape: 'grid', n: 10_000, k: 5000, minTax: 1 },
])('a $shape of $n junctions is proved for K = $k', (recipe) => {
  expect(run(generate({ ...recipe, seed: 1 })).stopReason).toBe('proved');
});

test('annealing alone turns hubs that greedy additions get wrong', () => {
  for (const seed of seeds(4)) {
    const instance = generate({ shape: 'bipartite', n: 8000, width: 3, k: 400, seed });
    const { profit, stopReason } = run(instance);
    expect(stopReason).toBe('proved');
    expect(run(instance, { without: allBut('annealing'), workLimit: 2e7 }).profit).toBe(profit);
  }
});

test('annealing alone matches all the methods where a few taxes dwarf the rest', () => {
  for (const seed of seeds(3)) {
    const random = new Random(seed);
    const plain = generate({ shape: 'grid', n: 900, k: 380, minTax: 1, seed });
    const instance = { ...plain, tax: plain.tax.map((tax) => (random.below(20) ? tax : 1000 * tax)) };
    const { profit } = run(instance, { workLimit: 5e7 });
    const alone = run(instance, { without: allBut('annealing'), target: profit });
    expect(alone.profit).toBeGreaterThanOrEqual(profit);
  }
});

test('a solve does not converge before every method that suits it has had its turn', () => {
  const instance = generate({ shape: 'uniform', n: 900, m: 4500, k: 450, seed: 1 });
  const { stopReason, trace } = run(instance, { trace: true });
  expect(stopReason).toBe('converged');
  const waiting = trace.methods.filter(({ whyNot }) => whyNot?.includes('before its turn'));
  expect(waiting).toEqual([]);
  expect(trace.methods.find(({ name }) => name === 'semidefinite').runs).toBe(1);
});
