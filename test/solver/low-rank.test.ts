import { expect, test } from 'vitest';
import { generate } from '../../src/instance/generate.js';
import { Cholesky } from '../../src/solver/kernel/cholesky.js';
import { typicalSpread } from '../../src/solver/model/model.js';
import { SLICE_WORK } from '../../src/solver/model/slices.js';
import { certify } from '../../src/solver/bounds/low-rank/certificate.js';
import { solve } from '../../src/solver/run/solve.js';
import { boundingMethods } from '../support/methods.js';
import {
  bruteForce,
  finish,
  randomNetwork,
  runMethod,
  seeds,
  withContext,
  withFoldedGains,
} from '../support/models.js';

test('a certificate is true for any multipliers, down to the least diagonal that passes', () => {
  for (const seed of seeds(300)) {
    const network = withFoldedGains(randomNetwork(seed, { maxJunctions: 7 }), seed);
    const optimum = bruteForce(network);
    withContext(network, (context) => {
      const { arena, model, random } = context;
      const draw = () => random.below(2) * random.fraction() ** 3;
      const [plus, minus] = [0, 1].map(() => new Float32Array(2 * model.roadCount).map(draw));
      const proposal = { scale: typicalSpread(model), repulsion: draw(), plus, minus };
      const cholesky = new Cholesky(arena, model.n + 1);
      const bounds = [];
      for (let entry = 1000; entry > 1e-3; entry /= 1.5)
        bounds.push(finish(certify(context, cholesky, { ...proposal, diagonal: () => entry })));
      expect(bounds[0], `seed ${seed}`).toBeLessThan(Infinity);
      expect(Math.min(...bounds), `seed ${seed}`).toBeGreaterThanOrEqual(optimum);
    });
  }
});

test('a dense network of over 2000 junctions gets a close bound', () => {
  const instance = generate({ shape: 'uniform', n: 2100, m: 120_000, k: 500, seed: 1 });
  const options = { timeBudgetMs: 1000, workLimit: 9e8, effort: 'full', seed: 1 };
  const { profit, upperBound, boundBy } = solve(instance, options, { now: () => 0 });
  expect(boundBy).toBe('spectral');
  expect(upperBound).toBeLessThan(1.1 * profit);
});

test('its slices stay short, even where a few junctions have all the roads', () => {
  const { n, k, from, to, tax } = generate({ shape: 'bipartite', n: 700, width: 20, k: 100, seed: 1 });
  const network = { n, k, roads: [...tax].map((roadTax, road) => [from[road], to[road], roadTax]) };
  let longest = 0;
  function* watched(context) {
    for (const work of boundingMethods.spectral(context)) {
      longest = Math.max(longest, work);
      if (context.bounds.upperBound < Infinity) return;
      yield work;
    }
  }
  expect(runMethod(watched, network).upperBound).toBeLessThan(Infinity);
  expect(longest).toBeLessThan(2 * SLICE_WORK);
});
