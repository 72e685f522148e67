import { expect, test } from 'vitest';
import { generate } from '../../src/instance/generate.js';
import { solveBytes } from '../../src/solver/memory.js';
import { METHODS } from '../../src/solver/run/methods.js';
import { solve } from '../../src/solver/run/solve.js';
import { warmUp } from '../../src/solver/warm-up.js';
import { bruteForce, randomNetwork, seeds, toInstance } from '../support/models.js';

const run = (instance, options) =>
  solve(instance, { timeBudgetMs: 1000, effort: 'full', seed: 1, trace: true, ...options }, { now: () => 0 });
const names = METHODS.map(({ name }) => name);
const entryOf = ({ trace }, name) => trace.methods.find((method) => method.name === name);
const sumOf = ({ trace }, field) => trace.methods.reduce((sum, method) => sum + method[field], 0);
const dense = generate({ shape: 'complete', n: 300, k: 80, seed: 1 });

test('the warm-up reaches every method', () => {
  expect(warmUp()).toEqual(names);
});

test.each(METHODS.filter(({ kind, readsConstraints }) => kind === 'search' && !readsConstraints))(
  '$name alone finds the optimum wherever it runs',
  ({ name }) => {
    const without = names.filter((other) => other !== name);
    let runs = 0;
    for (const seed of seeds(100)) {
      const network = randomNetwork(seed, {
        minJunctions: 12,
        maxJunctions: 14,
        density: 0.3,
        k: 6,
        taxKind: seed % 2 ? 'positive' : 'signed',
      });
      const optimum = bruteForce(network);
      const solution = run(toInstance(network), { without, target: optimum, workLimit: 2e7 });
      if (entryOf(solution, name).runs === 0) continue;
      runs++;
      expect(solution.profit, `seed ${seed}`).toBe(optimum);
    }
    expect(runs).toBeGreaterThan(2);
  },
);

test('the trace accounts for all that was gained after set-up, and changes nothing', () => {
  const [first, last] = [1, 1e8].map((workLimit) => run(dense, { workLimit }));
  expect(sumOf(last, 'profitGained')).toBe(last.profit - first.profit);
  expect(sumOf(last, 'boundLowered')).toBe(first.upperBound - last.upperBound);
  expect(sumOf(last, 'work') / (last.work - first.work)).toBeCloseTo(1, 2);
  expect(last.trace.presolved).toMatchObject({ n: 300, k: 80 });
  expect(entryOf(last, 'cycles')).toMatchObject({ runs: 0, whyNot: expect.stringContaining('dense') });
  expect({ ...run(dense, { workLimit: 1e8, trace: false }), trace: last.trace }).toEqual(last);
});

test('a method can be switched off, by a name that exists', () => {
  const solution = run(dense, { workLimit: 1e8, without: ['semidefinite'] });
  expect(entryOf(solution, 'semidefinite')).toMatchObject({ work: 0, whyNot: 'it is switched off' });
  expect(solution.boundBy).not.toBe('semidefinite');
  expect(() => run(dense, { without: ['magic'] })).toThrow(/no method magic/);
});

test('with the least memory a solve still answers, and leaves out the methods that do not fit', () => {
  const { least, most } = solveBytes({ n: dense.n, m: dense.tax.length });
  const [lean, full] = [least, most].map((memoryBytes) => run(dense, { workLimit: 1e8, memoryBytes }));
  expect(entryOf(lean, 'semidefinite').whyNot).toMatch(/memory/);
  expect(lean.profit).toBeGreaterThan(0.99 * full.profit);
  expect(full).toEqual(run(dense, { workLimit: 1e8 }));
  expect(solveBytes({ n: 4, m: 4 }).most).toBeLessThan(1e7);
});

test('a solve that resumes with a proved bound stops on it', () => {
  const instance = generate({ shape: 'complete', n: 60, k: 30, seed: 1 });
  const forbidden = [3];
  const first = run(instance, { required: [5], forbidden });
  const resume = (options) =>
    run(instance, { required: [5], forbidden, start: [...first.cameras], workLimit: 1, ...options });
  const { upperBound, boundBy } = first;
  expect(resume({}).stopReason).toBe('workLimit');
  expect(resume({ provedBound: { upperBound, boundBy } })).toMatchObject({
    stopReason: 'proved',
    upperBound,
    boundBy,
  });
  expect(resume({ provedBound: { upperBound: upperBound + 9, boundBy }, gap: 0.01 }).stopReason).toBe('gap');
});
