// Loops, and streets that are listed more than once.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rounds } from '../support/models.js';
import { read, refusal, roadsOf, run, warningCodes } from '../support/tasks.js';

const LOOPED = {
  k: 1,
  roads: [
    ['a', 'b', 5],
    ['b', 'c', 1],
    ['c', 'c', 4],
    ['c', 'c', 3],
  ],
};

test('a loop is refused, dropped, or watched by a camera on its junction', () => {
  expect(refusal(LOOPED).detail).toMatch(/\/roads\/2.*loops=drop.*loops=keep/);
  const dropped = run(LOOPED, { loops: 'drop' });
  expect([dropped.cameras, dropped.score.profit, warningCodes(dropped)]).toEqual([
    ['b'],
    6,
    ['dropped_loops'],
  ]);
  expect(refusal(LOOPED, { loops: 'keep' }).detail).toMatch(/duplicates=sum/);
  expect(run(LOOPED, { loops: 'keep', duplicates: 'sum' })).toMatchObject({
    cameras: ['c'],
    score: { profit: 8 },
  });
});

test.each([
  ['a two-way street', [100, -100], 100],
  ['directions that agree to 0.1%', [1000, -1000.9], 1000],
  ['directions that do not', [1000, -1002], 2002],
  ['a two-way street beside a one-way street', [100, 70, -100], 170],
  ['two like one-way streets', [100, 100], 200],
  ['two like two-way streets', [100, 100, -100, -100], 200],
])('duplicates=twoWay counts %s', (_, listings, total) => {
  // A minus stands for the other direction.
  const roads = listings.map((tax) => (tax > 0 ? ['a', 'b', tax] : ['b', 'a', -tax]));
  expect(roadsOf(read({ k: 1, roads }, { duplicates: 'twoWay' }))).toEqual([['a', 'b', total]]);
});

test('duplicates=twoWay pairs as many listings as can be, in any order', () => {
  const listings = fc.array(fc.tuple(fc.boolean(), fc.integer({ min: -3, max: 3 })), {
    minLength: 1,
    maxLength: 12,
  });
  const property = fc.property(listings, (list) => {
    const count = (isForward, tax) =>
      list.filter((listing) => listing[0] === isForward && listing[1] === tax).length;
    const streets = [-3, -2, -1, 1, 2, 3].map((tax) => tax * Math.max(count(true, tax), count(false, tax)));
    const roads = list.map(([isForward, tax]) => (isForward ? [1, 2, tax] : [2, 1, tax]));
    const { instance } = read({ n: 2, k: 1, roads }, { duplicates: 'twoWay' });
    expect([...instance.tax]).toEqual([streets.reduce((sum, tax) => sum + tax, 0)]);
  });
  fc.assert(property, { seed: 1, numRuns: rounds(300) });
});

test.each([
  [[2, 1, 5], 'twoWay'],
  [[1, 2, 5], 'once'],
  [[2, 1, 9], 'sum'],
])('for the repeat %j, the first advice is duplicates=%s, and all advice works', (repeat, first) => {
  const body = { k: 1, roads: [[1, 2, 5], repeat] };
  const advice = refusal(body).detail.match(/(?<=duplicates=)\w+/g);
  expect(advice[0]).toBe(first);
  for (const duplicates of advice) expect(read(body, { duplicates }).instance.tax).toHaveLength(1);
});
