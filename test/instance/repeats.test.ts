import { expect, test } from 'vitest';
import { Random } from '../../src/instance/random.js';
import { findRepeats } from '../../src/instance/repeats.js';

test('finds the first listing of every repeated road, on dense and sparse graphs', () => {
  const outcomes = new Set();
  for (let seed = 0; seed < 600; seed++) {
    const random = new Random(seed);
    const n = 2 + random.below([8, 60, 3000][seed % 3]);
    const from = Int32Array.from({ length: random.below(2 * n) }, () => random.below(n));
    const to = from.map((u) => (u + 1 + random.below(n - 1)) % n);
    const first = new Map();
    const expected = Array.from(from, (u, road) => {
      const pair = Math.min(u, to[road]) * n + Math.max(u, to[road]);
      return first.get(pair) ?? first.set(pair, road).get(pair);
    });
    const hasRepeats = first.size < from.length;
    expect(findRepeats({ n, from, to })?.join()).toBe(hasRepeats ? expected.join() : undefined);
    outcomes.add(`${seed % 3} ${hasRepeats}`);
  }
  expect(outcomes.size).toBe(6);
});
