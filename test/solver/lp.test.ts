import { expect, it } from 'vitest';
import { Random } from '../../src/instance/random.js';
import { Basis } from '../../src/solver/exact/lp/basis.js';
import { DualSimplex } from '../../src/solver/exact/lp/dual-simplex.js';
import { LinearProgram } from '../../src/solver/exact/lp/linear-program.js';
import { addOddCycleCuts } from '../../src/solver/exact/lp/odd-cycles.js';
import { CliqueFinder } from '../../src/solver/model/cliques.js';
import { RowList } from '../../src/solver/model/row-list.js';
import { Meter } from '../../src/solver/model/slices.js';
import { finish, seeds } from '../support/models.js';
import { bitsOf, legalSets, randomRequest, withRuledContext } from '../support/ruled.js';

const addCliques = ({ model, point }, cuts) =>
  model.constraints.conflicts
    ? new CliqueFinder(model.constraints.conflicts, model.n, new Meter()).separate(point, 0.5, (clique) =>
        cuts.add(clique, 1, 1),
      )
    : [].values();

it.each([addCliques, addOddCycleCuts])('%O cuts off no legal set', (addCuts) => {
  let cutCount = 0;
  for (const seed of seeds(600)) {
    const request = {
      ...randomRequest(seed, { minJunctions: 6, density: 0.5, k: 10 }),
      moneyBudget: undefined,
      minHops: seed % 3,
    };
    withRuledContext(request, ({ model }) => {
      const program = new LinearProgram(model);
      const { from, to, tax } = program.roads;
      finish(program.solve(-Infinity));
      const cuts = new RowList();
      finish(addCuts(program, cuts));
      cutCount += cuts.count;
      for (const { cameras } of cuts.count > 0 ? legalSets(request) : []) {
        const x = bitsOf(request.n, cameras);
        const w = tax.map((own, road) => x[from[road]] * (own < 0 ? 1 - x[to[road]] : x[to[road]]));
        for (let cut = 0; cut < cuts.count; cut++)
          if (cuts.excess(cut, [...x, ...w]) > 0) expect.fail(`seed ${seed}`);
      }
    });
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
