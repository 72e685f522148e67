import { describe, expect, test } from 'vitest';
import { descentOn } from '../../src/solver/model/descent-on.js';
import { SearchStats } from '../../src/solver/run/search-stats.js';
import { Annealer } from '../../src/solver/heuristics/annealer.js';
import { BlockSearch } from '../../src/solver/heuristics/blocks.js';
import { TabuKernel, whyNotTabu } from '../../src/solver/heuristics/tabu.js';
import { weighting } from '../../src/solver/heuristics/weighting.js';
import {
  bruteForce,
  camerasOf,
  finish,
  randomNetwork,
  recount,
  seeds,
  withContext,
  withFoldedGains,
} from '../support/models.js';

const gainOf = (network, cameras, junction) =>
  recount(network, [...cameras, junction]) -
  recount(
    network,
    cameras.filter((other) => other !== junction),
  );

const anySet = ({ model, random }) => new Uint8Array(model.n).map(() => random.below(2));

describe.each([
  ['32-bit', 'signed', 1],
  ['32-bit', 'ties', 1],
  ['wide', 'signed', 1e6 + 1],
])('with %s numbers and %s taxes', (_, taxKind, factor) => {
  function networkOf(seed) {
    const { n, k, roads } = randomNetwork(seed, { minJunctions: 2, maxJunctions: 35, density: 0.4, taxKind });
    return { n, k: Math.max(1, k), roads: roads.map(([u, v, tax]) => [u, v, tax * factor]) };
  }

  test.each([false, true])(
    'the SIMD tabu search matches a plain recount after every step (swaps: %s)',
    (swapsPairs) => {
      for (const seed of seeds(8)) {
        const network = networkOf(seed);
        withContext(network, (context) => {
          const { kernel } = context.arena;
          expect(whyNotTabu(context.model)).toBeUndefined();
          const tabu = new TabuKernel(context);
          kernel.startTabuRound(tabu.address, tabu.start, 5, swapsPairs);
          let best = 0;
          for (let step = 0; step < 40; step++) {
            kernel.runTabu(tabu.address, 1, 1000, Infinity);
            const cameras = camerasOf(tabu.current);
            const junctions = [...tabu.current.keys()];
            expect(junctions.map((junction) => kernel.tabuGain(tabu.address, junction))).toEqual(
              junctions.map((junction) => gainOf(network, cameras, junction)),
            );
            if (cameras.length <= network.k) best = Math.max(best, recount(network, cameras));
            expect([kernel.tabuBestProfit(tabu.address), recount(network, camerasOf(tabu.best))]).toEqual([
              best,
              best,
            ]);
          }
          if (network.roads.some((road) => road[2] > 0))
            expect(best).toBeGreaterThanOrEqual(bruteForce({ ...network, k: 1 }));
        });
      }
    },
  );

  test('the annealer reports the true profit of a legal set', () => {
    for (const seed of seeds(20)) {
      const network = networkOf(seed);
      withContext(network, (context) => {
        const { kernel } = context.arena;
        const annealer = new Annealer(context, factor > 1);
        annealer.restart();
        kernel.anneal({
          annealer: annealer.address,
          hot: 500 * factor,
          cold: 0.1,
          sweeps: 200,
          stiffnessPerDegree: 0.15,
          workLimit: 1e9,
        });
        const cameras = camerasOf(annealer.best);
        expect(cameras.length).toBeLessThanOrEqual(network.k);
        expect(kernel.annealerBestProfit(annealer.address)).toBe(recount(network, cameras));
      });
    }
  });
});

test('the descent makes any set legal, with no idle camera and no addition left that pays', () => {
  for (const seed of seeds(300)) {
    const network = randomNetwork(seed, { maxJunctions: 16 });
    withContext(network, (context) => {
      const descent = descentOn(context.arena, context.model);
      descent.improve(anySet(context));
      const cameras = camerasOf(descent.chosen);
      const pays = [...descent.chosen.keys()].filter((junction) => gainOf(network, cameras, junction) > 0);
      expect(cameras.length).toBeLessThanOrEqual(network.k);
      expect(descent.profit).toBe(recount(network, cameras));
      expect(pays).toEqual(cameras.length < network.k ? cameras : expect.arrayContaining(cameras));
    });
  }
});

test('partition crossover is at least as good as both parents when the allowance is slack', () => {
  for (const seed of seeds(200)) {
    const network = randomNetwork(seed, { maxJunctions: 30, density: 0.1, k: 30 });
    withContext(
      network,
      (context) => {
        const { arena, model } = context;
        const [child, other, differences] = [
          arena.uint8(model.n),
          arena.uint8(model.n),
          arena.uint8(model.n),
        ];
        child.set(anySet(context));
        other.set(anySet(context));
        const better = Math.max(recount(network, camerasOf(child)), recount(network, camerasOf(other)));
        arena.kernel.markDifferences(child, other, differences, model.n);
        arena.kernel.adoptGroups(arena.kernel.createCrossover(model.address), child, differences, model.n);
        expect(recount(network, camerasOf(child))).toBeGreaterThanOrEqual(better);
      },
      { seed },
    );
  }
});

test('flipping blocks changes the priced profit by just what their model says', () => {
  for (const seed of seeds(200)) {
    const network = withFoldedGains(randomNetwork(seed, { maxJunctions: 30, taxKind: 'signed' }), seed);
    const check = (context) => {
      const { arena, model, random } = context;
      const [base, ...others] = [0, 1, 2, 3].map(() => arena.uint8(model.n));
      for (const set of [base, ...others]) set.set(anySet(context));
      const price = random.below(300);
      const priced = (set) => recount(network, camerasOf(set)) - price * camerasOf(set).length;
      const blocks = new BlockSearch(context);
      const junctions = finish(blocks.contract(base, others, price));
      if (junctions === 0) return;
      let claimed = 0;
      finish(
        blocks.cool({
          junctions,
          hot: 500,
          cold: 1,
          sweeps: 300,
          onSlice: (_, profit) => (claimed = profit),
        }),
      );
      const child = base.map((hasCamera, junction) => hasCamera ^ blocks.flips[junction]);
      expect(priced(child) - priced(base) + 0, `seed ${seed}`).toBe(claimed + 0);
    };
    withContext(network, check, { seed });
  }
});

test('road weighting reports true profits, and finds a planted set that watches every road', () => {
  for (const seed of seeds(20)) {
    const { n, roads } = randomNetwork(seed, {
      minJunctions: 40,
      maxJunctions: 60,
      density: 0.3,
      taxKind: 'positive',
    });
    const bare = 15;
    const network = { n, k: n - bare, roads: roads.filter(([u, v]) => u >= bare || v >= bare) };
    withContext(network, (context) => {
      const { bounds } = context;
      const stats = new SearchStats(bounds);
      stats.report = (chosen, profit) => {
        expect(recount(network, camerasOf(chosen))).toBe(profit);
        bounds.offer(chosen, 'weighting');
      };
      expect(weighting.whyNot({ ...context, stats })).toMatch(/too many roads/);
      const slices = weighting.run({ ...context, stats });
      for (let slice = 0; slice < 10; slice++) slices.next();
      expect(bounds.profit).toBe(network.roads.reduce((sum, road) => sum + road[2], 0));
      expect(weighting.whyNot({ ...context, stats })).toBeUndefined();
    });
  }
});
