import { expect, test } from 'vitest';
import { generate, roadCountOf, SHAPE_NAMES, sitesOf } from '../../src/instance/generate.js';
import { isConnected } from '../../src/instance/roads.js';

const pairsOf = ({ from, to }) =>
  Array.from(from, (u, road) => `${Math.min(u, to[road])} ${Math.max(u, to[road])}`);

function expectSimple(instance, m) {
  expect(new Set(pairsOf(instance)).size).toBe(m);
  expect(instance.from.every((u, road) => u !== instance.to[road] && u < instance.n)).toBe(true);
}

test.each(SHAPE_NAMES)(
  '%s is connected and simple, with the roads that it promises, at every small size',
  (shape) => {
    for (let n = 1; n <= 14; n++) {
      for (let width = 0; width < n; width++) {
        const recipe = { shape, n, k: 1, seed: n, connected: true, width: width || undefined };
        const instance = generate(recipe);
        expectSimple(instance, roadCountOf(recipe));
        expect(isConnected(instance)).toBe(true);
      }
    }
  },
);

test('method A draws every pair equally often, and taxes over the whole range', () => {
  const counts = new Map();
  for (let seed = 0; seed < 3000; seed++) {
    for (const pair of pairsOf(generate({ shape: 'uniform', n: 5, m: 3, k: 1, seed })))
      counts.set(pair, (counts.get(pair) ?? 0) + 1);
  }
  expect(counts.size).toBe(10);
  for (const count of counts.values()) expect(Math.abs(count - 900)).toBeLessThan(100);
  const { tax } = generate({ shape: 'uniform', n: 300, m: 40_000, k: 1, seed: 1 });
  expect([Math.min(...tax), Math.max(...tax)]).toEqual([-998, 1000]);
});

test('method A is kept connected only on request', () => {
  const recipe = { shape: 'uniform', n: 200, m: 205, k: 1, seed: 1 };
  expect(isConnected(generate(recipe))).toBe(false);
  const connected = generate({ ...recipe, connected: true });
  expect(isConnected(connected)).toBe(true);
  expectSimple(connected, 205);
});

test('method A copes with more pairs than 32 bits can count', () => {
  expectSimple(generate({ shape: 'uniform', n: 1e6, m: 5000, k: 1, seed: 1 }), 5000);
});

test('the seed decides the instance', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => generate({ shape: 'hubs', n: 30, k: 3, seed }));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test("a city's roads are short on its map, and its taxes are mostly small and within their range", () => {
  const recipe = { shape: 'city', n: 2500, k: 1, seed: 4 };
  const { from, to, tax } = generate(recipe);
  const { x, y } = sitesOf(recipe);
  const lengths = Array.from(from, (u, road) => Math.hypot(x[u] - x[to[road]], y[u] - y[to[road]]));
  expect(Math.min(...lengths)).toBeGreaterThan(0.0005);
  expect(Math.max(...lengths)).toBeLessThan(0.002);
  const sorted = tax.toSorted();
  expect(sorted.at(-1)).toBeGreaterThan(8 * sorted[tax.length >> 1]);
  expect(sorted[0]).toBeLessThan(0);
  const narrow = generate({ ...recipe, minTax: 5, maxTax: 50 }).tax;
  expect(narrow.every((own) => own >= 5 && own <= 50)).toBe(true);
});
