import { describe, expect, test } from 'vitest';
import { generate } from '../../src/instance/generate.js';
import { narrow } from '../../src/solver/run/narrow.js';
import { PLACED, RULED_OUT } from '../../src/solver/kernel/exports.generated.js';
import { pricedBound } from '../../src/solver/analyses/curve/priced-bound.js';
import { MethodLog } from '../../src/solver/run/schedule/method-log.js';
import { composedNetwork } from '../support/composed.js';
import { boundingMethods, exactMethods, pricedMethods } from '../support/methods.js';
import {
  bruteForce,
  randomNetwork,
  runMethod,
  seeds,
  withContext,
  withFoldedGains,
  withValues,
} from '../support/models.js';

function smallCase(seed) {
  const plain = randomNetwork(seed, { maxJunctions: seed % 10 === 0 ? 15 : 10 });
  const network = seed % 2 ? withFoldedGains(plain, seed) : seed % 4 ? plain : withValues(plain, seed);
  return { seed, network, optimum: bruteForce(network) };
}

const cases = seeds(1000).map(smallCase);

describe.each(Object.entries(exactMethods))('%s', (_, method) => {
  test('proves the optimum from the empty set, and its bound is true after every slice', () => {
    for (const { seed, network, optimum } of cases) {
      let lowest = Infinity;
      const afterSlice = ({ upperBound }) => (lowest = Math.min(lowest, upperBound));
      const result = runMethod(method, network, { seed, afterSlice });
      expect({ seed, lowest, ...result }).toEqual({
        seed,
        lowest: optimum,
        profit: optimum,
        upperBound: optimum,
      });
    }
  });

  test('finds the optimum when the best set so far falls short by the least possible', () => {
    for (const { seed, network, optimum } of cases.filter(({ optimum }) => optimum > 0)) {
      expect({ seed, ...runMethod(method, network, { seed, floor: optimum - 1 }) }).toEqual({
        seed,
        profit: optimum,
        upperBound: optimum,
      });
    }
  });
});

describe.each(Object.entries(boundingMethods))('the %s bound', (_, method) => {
  test('is true after every slice, and rules out no set that beats the one in hand', () => {
    for (const { seed, network, optimum } of cases.filter(({ optimum }) => optimum > 0)) {
      const floor = seed % 3 ? optimum - 1 : Math.floor(0.9 * optimum);
      let lowest = Infinity;
      let fixings;
      const afterSlice = (bounds) => {
        lowest = Math.min(lowest, bounds.upperBound);
        fixings = bounds.fixings();
      };
      runMethod(method, network, { seed, afterSlice, floor, isPinned: true });
      expect(lowest, `seed ${seed}`).toBeGreaterThanOrEqual(optimum);
      expect(lowest, `seed ${seed}`).toBeLessThan(Infinity);
      const disobeys = (mask) =>
        fixings.some((fixing, junction) => fixing === ((mask >> junction) & 1 ? RULED_OUT : PLACED));
      expect(bruteForce(network, disobeys), `seed ${seed}`).toBeLessThanOrEqual(floor);
    }
  });

  test('is true when no set is known', () => {
    for (const { seed, network, optimum } of cases) {
      const { upperBound } = runMethod(method, network, {
        seed,
        isPinned: true,
      });
      expect(upperBound, `seed ${seed}`).toBeGreaterThanOrEqual(optimum);
    }
  });
});

test.each(Object.entries({ ...pricedMethods, contraction: boundingMethods.contraction }))(
  '%s prove the optimum where the allowance is slack',
  (_, method) => {
    for (const { seed, network } of cases.slice(0, cases.length / 3)) {
      // Larger taxes are rounded to coarser units.
      if (network.roads.some((road) => Math.abs(road[2]) > 1e6) || network.values) continue;
      const slack = { ...network, k: network.n };
      const optimum = bruteForce(slack);
      expect({ seed, ...runMethod(method, slack, { seed }) }).toEqual({
        seed,
        profit: optimum,
        upperBound: optimum,
      });
    }
  },
);

describe('on a long row of small parts, whose optimum is known', () => {
  const rows = seeds(40).map((seed) => {
    const { optima, ...network } = composedNetwork(seed, { parts: 12, maxJunctions: seed % 4 ? 8 : 14 });
    const k = Math.ceil(network.n / (1 + (seed % 7)));
    return { seed, network: { ...network, k }, optimum: optima[k] };
  });

  test.each(['elimination', 'the whole plan'])('%s proves it', (name) => {
    for (const { seed, network, optimum } of rows) {
      const result = runMethod(exactMethods[name], network, { seed });
      expect({ seed, ...result }).toEqual({ seed, profit: optimum, upperBound: optimum });
    }
  });

  test.each(Object.entries(boundingMethods))(
    'the %s bound is true, and its core keeps the optimum',
    (_, method) => {
      for (const { seed, network, optimum } of rows.filter(({ optimum }) => optimum > 0)) {
        function* throughCore(context) {
          yield* method(context);
          const core = narrow(context, 1);
          if (!core.bounds.isProved) yield* exactMethods['counted elimination, by least degree'](core);
        }
        const result = runMethod(throughCore, network, { seed, floor: optimum - 1 });
        expect({ seed, ...result }).toEqual({ seed, profit: optimum, upperBound: optimum });
      }
    },
  );
});

test('contraction alone proves a dense ring whose taxes fall off with distance, as a tree does', () => {
  for (const seed of seeds(8)) {
    const { n, roads } = randomNetwork(seed, {
      minJunctions: 40,
      maxJunctions: 50,
      density: 1,
      taxKind: 'signed',
    });
    const falling = roads.map(([u, v, tax]) => [
      u,
      v,
      Math.round((1000 * tax) / Math.min(u - v, n - u + v) ** 2.5),
    ]);
    // Half of each junction's taxes as its gain makes it a maximum cut, where no gain settles anything.
    const gains = Array.from({ length: n }, (_, junction) =>
      falling.reduce((sum, [u, v, tax]) => sum + (u === junction || v === junction ? tax : 0), 0),
    );
    const network = { n, k: n, gains, roads: falling.map(([u, v, tax]) => [u, v, 2 * tax]) };
    const { profit } = runMethod(exactMethods.semidefinite, network, { seed });
    expect({ seed, ...runMethod(boundingMethods.contraction, network, { seed }) }).toEqual({
      seed,
      profit,
      upperBound: profit,
    });
  }
});

test('the minimum cut reaches the value of the linear relaxation, and finds the set where that is whole', () => {
  for (const seed of seeds(10)) {
    const { n, from, to, tax } = generate({ shape: 'grid', n: 900, width: 30, k: 1, minTax: 1, seed });
    const network = { n, k: n / 2, roads: [...tax].map((roadTax, road) => [from[road], to[road], roadTax]) };
    const total = tax.reduce((sum, roadTax) => sum + roadTax);
    expect(runMethod(boundingMethods.mincut, network, { floor: total - 1000 })).toEqual({
      profit: total,
      upperBound: total,
    });
    const fewer = { ...network, k: 380 };
    const [cut, proximal] = ['mincut', 'linear'].map((name) =>
      runMethod(boundingMethods[name], fewer, { isPinned: true }),
    );
    expect(cut.upperBound).toBeLessThanOrEqual(proximal.upperBound);
  }
});

describe('beyond brute force, the exact methods agree', () => {
  const elimination = ['counted elimination, by least degree', 'counted elimination, by sweep'];
  const shapes = [
    { spec: { shape: 'grid', n: 90, width: 5, k: 20 }, methods: [...elimination, 'cycles'] },
    {
      spec: { shape: 'band', n: 50, width: 6, k: 50 },
      methods: [...elimination, 'cycles', 'semidefinite'],
    },
    {
      spec: { shape: 'ktree', n: 60, width: 6, k: 7 },
      methods: [elimination[0], 'cycles', 'branching'],
    },
    { spec: { shape: 'uniform', n: 60, m: 300, k: 25 }, methods: ['cycles', 'semidefinite'] },
    {
      spec: { shape: 'uniform', n: 50, m: 400, k: 9, minTax: 1, maxTax: 2 },
      methods: ['cycles', 'semidefinite', 'branching'],
    },
    {
      spec: { shape: 'complete', n: 28, k: 12 },
      methods: ['branching', 'semidefinite', 'cycles'],
    },
    { spec: { shape: 'complete', n: 36, k: 36 }, methods: ['elimination', 'semidefinite'] },
    { spec: { shape: 'complete', n: 33, k: 33, minTax: -300 }, methods: ['elimination', 'semidefinite'] },
    { spec: { shape: 'cliques', n: 66, width: 22, k: 66 }, methods: ['elimination', 'semidefinite'] },
    { spec: { shape: 'complete', n: 70, k: 7 }, methods: ['branching', 'semidefinite'] },
  ];
  test.each(shapes)('on $spec.shape with $spec.n junctions', ({ spec, methods }) => {
    for (const seed of seeds(3)) {
      const { n, k, from, to, tax } = generate({ ...spec, seed });
      const network = { n, k, roads: [...tax].map((roadTax, road) => [from[road], to[road], roadTax]) };
      const { profit } = runMethod(exactMethods['the whole plan'], network, { seed });
      for (const name of methods) {
        const result = runMethod(exactMethods[name], network, { seed });
        expect({ name, seed, ...result }).toEqual({ name, seed, profit, upperBound: profit });
      }
    }
  });
});

test('a priced bound is true for every allowance after every slice, and ends at the best priced profit', () => {
  for (const { seed, network } of cases.slice(0, cases.length / 3)) {
    const optima = Array.from({ length: network.n + 1 }, (_, k) => bruteForce({ ...network, k }));
    const price = Math.floor(optima[Math.min(network.n, 2)] / (1 + (seed % 5)));
    const bounds = [];
    withContext(network, (context) => [
      ...pricedBound(context, new MethodLog(), price, new Uint8Array(network.n), (bound) =>
        bounds.push(bound),
      ),
    ]);
    if (bounds.length === 0) expect(price * network.n, `seed ${seed}`).toBeGreaterThan(1e13);
    else
      expect(Math.min(...bounds), `seed ${seed}`).toBe(
        Math.max(...optima.map((optimum, k) => optimum - price * k)),
      );
  }
});

test('the roof finds its price even where the gains dwarf the taxes', () => {
  const plain = randomNetwork(1, {
    minJunctions: 200,
    maxJunctions: 200,
    density: 0.03,
    taxKind: 'ties',
    k: 60,
  });
  const network = { ...plain, gains: Array(plain.n).fill(1e9) };
  const { upperBound } = runMethod(boundingMethods.linear, network, {
    floor: 60e9,
    isPinned: true,
  });
  expect(upperBound - 60e9).toBeLessThan(1000);
});
