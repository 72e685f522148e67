import { expect, test } from 'vitest';
import { AimedBounds } from '../../src/solver/run/bounds.js';
import { Random } from '../../src/instance/random.js';
import { semidefinite } from '../../src/solver/exact/semidefinite/relaxation.js';
import { packedIndex, SignForm } from '../../src/solver/exact/semidefinite/sign-form.js';
import {
  camerasOf,
  finish,
  randomNetwork,
  recount,
  seeds,
  withContext,
  withValues,
} from '../support/models.js';

/** Every choice of signs in which the anchor's is 1, with its cameras. */
function choicesOf(form) {
  return Array.from({ length: 2 ** form.anchor }, (_, mask) => {
    const signs = Array.from({ length: form.size }, (_, index) => ((mask >> index) & 1 ? -1 : 1));
    return { signs, cameras: camerasOf(form.setOf((index) => signs[index] > 0)) };
  });
}

const legalSets = (form, k) =>
  form.camerasLeft < 0
    ? []
    : choicesOf(form).flatMap(({ cameras }) => (cameras.length <= k ? [cameras] : []));

test("joins keep each legal set in one child, with its profit and within the allowance's ball", () => {
  for (const seed of seeds(150)) {
    const network = withValues(randomNetwork(seed, { maxJunctions: 8, taxKind: 'signed' }), seed);
    const random = new Random(seed);
    withContext(network, ({ model }) => {
      for (let form = new SignForm(model); form.camerasLeft >= 0 && form.size > 1;) {
        const packed = new Float64Array(packedIndex(form.size, 0));
        const constant = finish(form.writeObjective(packed));
        for (const { signs, cameras } of choicesOf(form)) {
          const rowSum = (row) =>
            signs.slice(0, row).reduce((sum, sign, at) => sum + sign * packed[packedIndex(row, at)], 0);
          const profit = signs.reduce((sum, sign, row) => sum + sign * rowSum(row), constant);
          const radius = Math.abs(signs.reduce((sum, sign, index) => sum + sign * form.weights[index], 0));
          if (
            profit !== recount(network, cameras) ||
            radius <= form.camerasLeft !== cameras.length <= model.k
          )
            expect.fail(`seed ${seed}, cameras ${cameras}`);
        }
        const other = 1 + random.below(form.anchor);
        const index = random.below(other);
        const children = [0, 1].map(
          (minus) => new SignForm(model, form, [{ index, literal: 2 * other + minus }]),
        );
        expect(children.flatMap((child) => legalSets(child, model.k)).sort()).toEqual(
          legalSets(form, model.k).sort(),
        );
        form = children[random.below(2)];
      }
    });
  }
});

test('a node keeps every better set of its own, below its bound, through inherited cuts and fixings', () => {
  let [nodes, fixed] = [0, 0];
  for (const seed of seeds(120)) {
    const network = randomNetwork(seed, { minJunctions: 9, maxJunctions: 11, density: 1 });
    const random = new Random(seed);
    withContext(network, (context) => {
      const { model } = context;
      const formOf = ({ parent, joins }) => new SignForm(model, parent, joins);
      const profits = legalSets(formOf({}), model.k).map((cameras) => recount(network, cameras));
      const toBeat = profits.sort((a, b) => b - a)[Math.min(profits.length - 1, 2 ** random.below(8))];
      const better = (node) =>
        legalSets(formOf(node), model.k).filter((cameras) => recount(network, cameras) > toBeat);
      const offered = [];
      const keeper = { profit: -Infinity, offer: (set) => offered.push(camerasOf(set)), suggest: () => 0 };
      const bounds = new AimedBounds(model, keeper, () => toBeat);
      const relaxation = semidefinite.relaxation({ ...context, bounds });

      for (let node = relaxation.root; node && finish(relaxation.enter(node)); nodes++) {
        let [bound, children] = [Infinity, []];
        for (let round = 0; round < 4 && !bounds.prunes(bound); round++)
          bound = Math.min(bound, finish(relaxation.improve(true)).bound);
        if (!bounds.prunes(bound)) {
          const split = finish(relaxation.split());
          [bound, children] = [Math.min(bound, split.bound), split.children];
        }
        expect(bound, `seed ${seed}`).toBeLessThan(Infinity);
        const kept = new Set(children.flatMap(better).map(String));
        for (const cameras of better(node).filter((own) => String(own) !== String(offered.at(-1)))) {
          expect(kept, `seed ${seed}`).toContain(String(cameras));
          expect(bound, `seed ${seed}`).toBeGreaterThanOrEqual(recount(network, cameras));
        }
        fixed += children.length > 0 ? formOf(node).size - children[0].parent.size : 0;
        node = children[random.below(2)];
      }
    });
  }
  expect(nodes).toBeGreaterThan(300);
  expect(fixed).toBeGreaterThan(150);
});
