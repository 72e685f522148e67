// The methods for rows, each alone against brute force, with a look at the bound after every slice.
import { describe, expect, it } from 'vitest';
import { Random } from '../../src/problem/random.js';
import { RowList } from '../../src/problem/row-list.js';
import { rowsOf, simplified } from '../../src/problem/rows.js';
import { Arena } from '../../src/solver/kernel/arena.js';
import { BestPlan } from '../../src/solver/rows/best-plan.js';
import { ROW_METHODS } from '../../src/solver/rows/methods/index.js';
import { Core, FREE, obeys, optimisticBounds, profitIn, programOf } from '../../src/solver/rows/program.js';
import { Relaxation } from '../../src/solver/rows/relaxation.js';
import { Basis } from '../../src/solver/exact/lp/basis.js';
import { DualSimplex } from '../../src/solver/exact/lp/dual-simplex.js';
import { solveUnderRows } from '../../src/solver/rows/solve.js';
import { CUTS } from '../../src/solver/rows/tree.js';
import { solve } from '../../src/solver/run/solve.js';
import { randomNetwork, rounds, toInstance } from '../support/models.js';
import { allSets, legalSets, randomRequest } from '../support/ruled.js';
import { read } from '../support/tasks.js';

const LIMITS = { workLeft: () => 1e9, spentShare: () => 0, patience: Infinity, goal: Infinity };
const CONTROL = { now: () => 0 };
const FULL = { timeBudgetMs: 10_000, effort: 'full', seed: 1 };
const seeds = (count) => Array.from({ length: rounds(count) }, (_, seed) => seed);
const bitsOf = (n, cameras) => Uint8Array.from({ length: n }, (_, v) => Number(cameras.includes(v + 1)));

function finish(slices) {
  for (;;) {
    const { done, value } = slices.next();
    if (done) return value;
  }
}

function programFor(request) {
  const { instance, options } = read(request);
  const rules = options.rules ?? {};
  const whole = programOf(simplified(instance, options, rules), rowsOf(instance, options, rules).rows);
  return new Core(whole, new Uint8Array(whole.n).fill(FREE)).program;
}

it('has rows that allow just the legal sets, and a profit that is theirs', () => {
  for (const seed of seeds(500)) {
    const request = randomRequest(seed, { maxJunctions: 8 });
    const program = programFor(request);
    const allowed = allSets(request.n)
      .filter((set) => obeys(program, bitsOf(request.n, set)))
      .map((cameras) => ({ cameras, profit: profitIn(program, bitsOf(request.n, cameras)) }));
    expect(
      allowed.sort((a, b) => b.profit - a.profit),
      `seed ${seed}`,
    ).toEqual(legalSets(request));
  }
});

describe.each(ROW_METHODS)('$name alone', (method) => {
  it('never passes the optimum, from the worst legal set or from the second best', () => {
    let [tried, solved] = [0, 0];
    for (const seed of seeds(1000)) {
      const request = randomRequest(seed);
      const sets = legalSets(request);
      if (sets.length === 0) continue;
      const [program, optimum] = [programFor(request), sets[0].profit];
      const best = new BestPlan(program);
      const start = (seed % 2 && sets.find(({ profit }) => profit < optimum)) || sets.at(-1);
      best.offer(bitsOf(request.n, start.cameras), 'start');
      best.tighten(optimisticBounds(program)[program.n], 'optimistic');
      Arena.lend({ n: program.n, m: program.tax.length }, (arena) => {
        const given = {
          program,
          best,
          arena,
          random: new Random(seed),
          limits: LIMITS,
          memoryBytes: Infinity,
        };
        const slices = method.run({ ...given, shared: { bounds: new Map() } });
        for (
          let left = method.kind === 'search' ? 30 : 1e5;
          left > 0 && !best.isProved && !slices.next().done;
          left--
        )
          if (!(best.upperBound >= optimum))
            expect.fail(`seed ${seed}: ${best.upperBound} is below ${optimum}`);
      });
      expect(best.upperBound, `seed ${seed}`).toBeGreaterThanOrEqual(optimum);
      tried++;
      solved += Number(best.profit === optimum && (method.kind === 'search' || best.isProved));
    }
    // Prices give up where taxes are so large that priced sums would not be exact.
    expect(solved / tried).toBeGreaterThan(method.name === 'simplex' ? 0.999 : 0.8);
  });
});

it.each(CUTS)('%O cuts off no legal set', (addCuts) => {
  let cutCount = 0;
  for (const seed of seeds(600)) {
    const request = {
      ...randomRequest(seed, { minJunctions: 6, density: 0.5, k: 10 }),
      moneyBudget: undefined,
      minHops: seed % 3,
    };
    const program = programFor(request);
    const relaxation = new Relaxation(program);
    finish(relaxation.solve(-Infinity));
    const cuts = new RowList();
    finish(addCuts(relaxation, cuts));
    cutCount += cuts.count;
    for (const { cameras } of cuts.count > 0 ? legalSets(request) : []) {
      const x = bitsOf(request.n, cameras);
      const w = program.tax.map((tax, road) => {
        const both = x[program.from[road]] * x[program.to[road]];
        return tax < 0 ? x[relaxation.ownEnd[road]] - both : both;
      });
      for (let cut = 0; cut < cuts.count; cut++)
        if (cuts.excess(cut, [...x, ...w]) > 0) expect.fail(`seed ${seed}`);
    }
  }
  expect(cutCount).toBeGreaterThan(50);
});

it('has a simplex method whose point and multipliers meet, as rows and ranges change', () => {
  for (const seed of seeds(100)) {
    const random = new Random(seed);
    const width = 5 + random.below(60);
    const cost = Float64Array.from({ length: width }, () => random.below(2000) - 500);
    const basis = new Basis(cost, new Float64Array(width), new Float64Array(width).fill(1), 1e-9);
    const simplex = new DualSimplex(basis);
    for (let round = 0; round < 6; round++) {
      const rows = new RowList();
      for (let count = random.below(width); count > 0; count--) {
        for (const column of random.permutation(width).subarray(0, 2 + random.below(6)))
          rows.put(column, random.below(9) - 2.5);
        rows.close(random.below(5));
        basis.addRow(rows, rows.count - 1);
      }
      basis.setRange(random.below(width), 0, random.below(2));
      expect(simplex.run(-Infinity, Infinity)).toBe('optimal');
      const reduced = cost.slice();
      let dual = 0;
      for (let row = 0; row < basis.rows.count; row++) {
        const { first, column, factor, limit } = basis.rows;
        const multiplier = Math.max(0, -basis.reducedCost[width + row]);
        for (let at = first[row]; at < first[row + 1]; at++) reduced[column[at]] -= multiplier * factor[at];
        dual += multiplier * limit[row];
        expect(basis.rows.excess(row, basis.value)).toBeLessThan(1e-6);
      }
      reduced.forEach((own, column) => (dual += Math.max(0, own) * basis.upper[column]));
      expect(cost.reduce((sum, own, column) => sum + own * basis.value[column], 0)).toBeCloseTo(dual, 4);
      basis.dropRows(() => random.below(2) === 0);
    }
  }
});

it('agrees beyond brute force: each exact method with the other, and with the plain solver', () => {
  const only = (name) => ({
    ...FULL,
    without: ROW_METHODS.map((method) => method.name).filter((other) => other !== name),
  });
  for (const seed of seeds(12)) {
    const instance = toInstance(
      randomNetwork(seed, { minJunctions: 28, maxJunctions: 34, density: 0.35, taxKind: 'signed', k: 12 }),
    );
    const plain = solveUnderRows(instance, rowsOf(instance, {}, {}).rows, only('simplex'), CONTROL);
    expect([plain.profit, plain.stopReason]).toEqual([solve(instance, FULL, CONTROL).profit, 'proved']);

    const cost = Float64Array.from({ length: instance.n }, (_, v) => 10 + ((v * 37 + seed) % 51));
    const quotas = {
      group: Int32Array.from(cost.keys(), (v) => v % 3),
      min: Int32Array.of(3, 1, 2),
      max: Int32Array.of(4, 2, 9),
    };
    const { rows } = rowsOf(instance, {}, { money: { cost, budget: 250 }, quotas });
    const [bySimplex, byPrices] = ['simplex', 'prices'].map((name) =>
      solveUnderRows(instance, rows, only(name), CONTROL),
    );
    expect([bySimplex.stopReason, byPrices.stopReason, byPrices.profit]).toEqual([
      'proved',
      'proved',
      bySimplex.profit,
    ]);
  }
});
