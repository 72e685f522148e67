// The solver under constraints: each part alone against brute force, with a look at the bounds after every slice.
import { describe, expect, it } from 'vitest';
import { costsOf } from '../../harness/costs.js';
import { allJunctions, atLeast, atMost } from '../../src/instance/constraints.js';
import { generate } from '../../src/instance/generate.js';
import { neighboursOf } from '../../src/instance/neighbours.js';
import { profitOf } from '../../src/instance/profit.js';
import { solve } from '../../src/solver/index.js';
import { profitFloor } from '../../src/solver/model/model.js';
import { withoutRivalRoads, withPenalties } from '../../src/solver/model/rival-roads.js';
import { Meter } from '../../src/solver/model/slices.js';
import { AimedBounds } from '../../src/solver/run/bounds.js';
import { METHODS } from '../../src/solver/run/methods.js';
import { MethodLog } from '../../src/solver/run/schedule/method-log.js';
import { forProof } from '../../src/solver/run/schedule/portfolio.js';
import { SearchStats } from '../../src/solver/run/search-stats.js';
import { camerasOf, randomNetwork, seeds, toInstance } from '../support/models.js';
import { allSets, bitsOf, legalSets, randomRequest, withRuledContext } from '../support/ruled.js';

const CONTROL = { now: () => 0 };
const FULL = { timeBudgetMs: 10_000, effort: 'full', seed: 1 };
const NAMES = METHODS.map(({ name }) => name);
const OWN_METHODS = METHODS.filter(({ readsConstraints }) => readsConstraints);
const allBut = (...names) => NAMES.filter((name) => !names.includes(name));
const money = (n, limit, seed) => ({
  kind: 'linear',
  junctions: allJunctions(n),
  factors: costsOf(n, seed),
  limit,
});
const pairs = (...junctions) => ({ kind: 'pairs', pairs: Int32Array.from(junctions) });

it('allows just the legal sets, which earn the same whatever the tax between rivals', () => {
  for (const seed of seeds(300)) {
    const request = randomRequest(seed, { maxJunctions: 8 });
    const expected = legalSets(request);
    withRuledContext(request, ({ arena, model }) => {
      const set = arena.uint8(model.n);
      const allowed = allSets(request.n).filter((cameras) =>
        model.constraints.allow(bitsOf(request.n, cameras)),
      );
      for (const retax of [() => model, withoutRivalRoads, withPenalties]) {
        const { address } = retax(arena, model, new Meter());
        const earned = (cameras) => (
          set.set(bitsOf(request.n, cameras)),
          arena.kernel.evaluate(address, set)
        );
        const found = allowed.map((cameras) => ({ cameras, profit: earned(cameras) }));
        expect(
          found.sort((a, b) => b.profit - a.profit),
          `seed ${seed}`,
        ).toEqual(expected);
      }
      expect(profitFloor(model)).toBeLessThan(expected.at(-1)?.profit ?? 0);
    });
  }
});

describe.each(OWN_METHODS.filter(({ kind }) => kind !== 'search'))('$name alone', (method) => {
  it('never passes the optimum or fixes it away, from no set or from one short of it', () => {
    let [tried, proved] = [0, 0];
    for (const seed of seeds(700)) {
      const request = randomRequest(seed);
      const sets = legalSets(request);
      const optimum = sets[0]?.profit ?? -Infinity;
      withRuledContext(
        request,
        (context) => {
          const { arena, bounds: incumbent } = context;
          const model = seed % 3 ? withoutRivalRoads(arena, context.model, new Meter()) : context.model;
          // No local search may hide a false bound by finding the optimum first.
          const keeper = Object.create(incumbent, {
            suggest: { value: () => 1 },
            offer: { value: incumbent.offer.bind(incumbent) },
          });
          const bounds = new AimedBounds(model, keeper, () => (seed % 2 ? optimum - 1 : -Infinity));
          bounds.tighten(2 ** 52, 'optimistic');
          const slices = method.run(forProof({ ...context, model, bounds }, new MethodLog()));
          for (let isDone = false; !isDone && !bounds.isProved;) {
            isDone = slices.next().done;
            if (!(bounds.upperBound >= optimum))
              expect.fail(`seed ${seed}: ${bounds.upperBound} is below ${optimum}`);
          }
          if (bounds.profit < optimum) {
            const [fixings, best] = [bounds.fixings(), bitsOf(request.n, sets[0].cameras)];
            expect(
              fixings?.every((fixing, v) => fixing === 0 || fixing === best[v] + 1),
              `seed ${seed}`,
            ).toBe(true);
          }
          tried++;
          proved += Number(bounds.isProved && (incumbent.hasSet ? incumbent.profit : -Infinity) === optimum);
        },
        seed,
      );
    }
    // Prices give up where taxes are so large that priced sums would not be exact, and `dual` has no tree.
    expect(proved / tried).toBeGreaterThan({ simplex: 0.999, prices: 0.7, dual: 0.05 }[method.name]);
  });
});

it.each(OWN_METHODS.filter(({ kind }) => kind === 'search'))(
  '$name alone nearly always finds the optimum',
  (method) => {
    let [tried, found] = [0, 0];
    for (const seed of seeds(150)) {
      const request = randomRequest(seed);
      const sets = legalSets(request);
      if (sets.length < 2) continue;
      withRuledContext(request, (context) => {
        const { bounds } = context;
        bounds.offer(bitsOf(request.n, sets.at(-1).cameras), 'start');
        const slices = method.run({ ...context, stats: new SearchStats(bounds) });
        for (let left = 40; left > 0 && bounds.profit < sets[0].profit; left--) slices.next();
        expect(sets).toContainEqual({
          cameras: camerasOf(bounds.chosen).map((v) => v + 1),
          profit: bounds.profit,
        });
        [tried, found] = [tried + 1, found + Number(bounds.profit === sets[0].profit)];
      });
    }
    expect([tried > 50, found / tried > 0.9]).toEqual([true, true]);
  },
);

it('agrees beyond brute force: each exact method with the other, and with all', () => {
  for (const seed of seeds(8)) {
    const instance = toInstance(
      randomNetwork(seed, { minJunctions: 28, maxJunctions: 34, density: 0.35, taxKind: 'signed', k: 12 }),
    );
    const district = (number) => allJunctions(instance.n).filter((v) => v % 3 === number);
    const constraints = [
      ...[money(instance.n, 250, seed), atLeast(district(0), 3), atMost(district(1), 2)],
      pairs(0, 1, 2, 3, 4, 5, 3, 6, 6, 9, 9, 3),
    ];
    const [all, ...alone] = [[], allBut('simplex'), ['simplex', 'dual', 'ejection', 'neighbourhoods']].map(
      (without) => solve(instance, { ...FULL, constraints, without }, CONTROL),
    );
    for (const { stopReason, profit } of alone) expect([stopReason, profit]).toEqual(['proved', all.profit]);
  }
});

describe.each([
  { shape: 'complete', n: 200, k: 50 },
  { shape: 'uniform', n: 2000, m: 8000, k: 500 },
  { shape: 'city', n: 2500, k: 400 },
])('on a $shape network', (recipe) => {
  const instance = generate({ ...recipe, seed: 3 });
  const run = (constraints, workLimit = 4e7) => solve(instance, { ...FULL, constraints, workLimit }, CONTROL);
  const { n } = instance;

  it('a harmless rule leaves the result as good for the same work', () => {
    const plain = run();
    const idle = allJunctions(n).filter((junction) => !plain.cameras.includes(junction));
    for (const constraints of [
      [atMost([], 0), money(n, 61 * n)],
      [pairs(idle[0], idle[1])],
      [money(n, 50 * recipe.k)],
    ]) {
      const { profit, upperBound } = run(constraints);
      expect(profit).toBeGreaterThanOrEqual(0.998 * plain.profit);
      expect(upperBound - profit).toBeLessThanOrEqual(1.25 * (plain.upperBound - plain.profit));
    }
  });

  it('a rule that binds has no higher a bound, given work for both kinds of method', () => {
    const plain = run();
    for (const constraint of [
      money(n, 20 * recipe.k),
      { kind: 'hops', minHops: 2 },
      pairs(...plain.cameras.subarray(0, 40)),
    ])
      expect(run([constraint], 1.2e8).upperBound).toBeLessThanOrEqual(plain.upperBound);
  });
});

describe('spacing on a city', () => {
  const instance = generate({ shape: 'city', n: 4000, k: 4000, seed: 2 });

  it('has a close bound long before a linear program could be solved', () => {
    const constraints = [{ kind: 'hops', minHops: 5 }];
    const { profit, upperBound } = solve(
      instance,
      { ...FULL, constraints, workLimit: 2e8, without: ['simplex'] },
      CONTROL,
    );
    expect(upperBound).toBeLessThan(1.06 * profit);
  });

  it('takes close pairs as well as roads', () => {
    const { firstArc, neighbour } = neighboursOf(instance);
    const around = (v) => [...neighbour.subarray(firstArc[v], firstArc[v + 1])];
    // Most junctions within two roads, as a distance in metres would give.
    const close = [...allJunctions(instance.n)].flatMap((v) =>
      [...around(v), ...around(v).flatMap(around)].flatMap((u) => (u < v && (u + v) % 10 > 0 ? [u, v] : [])),
    );
    const constraints = [{ kind: 'pairs', pairs: Int32Array.from(close) }];
    const { cameras, profit, upperBound } = solve(
      instance,
      { ...FULL, constraints, workLimit: 2e8 },
      CONTROL,
    );
    const chosen = new Set(cameras);
    expect(close.some((v, at) => at % 2 === 0 && chosen.has(v) && chosen.has(close[at + 1]))).toBe(false);
    expect(profitOf(instance, cameras)).toBe(profit);
    expect(upperBound).toBeLessThan(1.05 * profit);
  });

  it('counts its set-up, and lists only the rivals that it needs', () => {
    const { cameras, work } = solve(
      instance,
      { ...FULL, constraints: [{ kind: 'hops', minHops: 23 }], workLimit: 1 },
      CONTROL,
    );
    const plain = solve(instance, { ...FULL, workLimit: 1 }, CONTROL);
    expect([cameras.length > 5, work > plain.work / 2, work < 5 * plain.work]).toEqual([true, true, true]);
  });

  it('finds a plan under minimum quotas that greedy additions cannot meet', () => {
    const town = generate({ shape: 'city', n: 900, k: 900, seed: 4 });
    const spacing = { kind: 'hops', minHops: 4 };
    const packing = { ...town, tax: town.tax.map(() => 0), value: new Float64Array(town.n).fill(1) };
    const densest = solve(packing, { ...FULL, constraints: [spacing], workLimit: 3e7 }, CONTROL).cameras;
    const districts = [0, 1, 2, 3, 4, 5].map((each) =>
      allJunctions(town.n).subarray(150 * each, 150 * each + 150),
    );
    const quotas = districts.map((own) => atLeast(own, own.filter((v) => densest.includes(v)).length - 2));
    const run = (workLimit) =>
      solve(town, { ...FULL, constraints: [spacing, ...quotas], workLimit }, CONTROL);
    expect(run(1).cameras).toBeUndefined();
    const { profit, upperBound } = run(1e8);
    expect(upperBound).toBeLessThan(1.2 * profit);
  });
});
