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
  [[2, 1, 5], { twoWay: 5, sum: 10 }],
  [[1, 2, 5], { once: 5, sum: 10 }],
  [[2, 1, 9], { sum: 14 }],
])('for the repeat %j, the choices and their totals are %j', (repeat, totals) => {
  const body = { k: 1, roads: [[1, 2, 5], repeat] };
  const { detail, errors } = refusal(body);
  expect(errors[0].suggestions).toEqual(Object.keys(totals).map((value) => `duplicates=${value}`));
  for (const [duplicates, total] of Object.entries(totals)) {
    expect(detail).toMatch(new RegExp(`duplicates=${duplicates} [^;]* add up to ${total}\\b`));
    expect([...read(body, { duplicates }).instance.tax]).toEqual([total]);
  }
});

test('`twoWay` is not offered for flows whose directions agree only now and then', () => {
  const roads = [
    [1, 2, 50],
    [2, 1, 50],
    [2, 3, 70],
    [3, 2, 20],
    [3, 4, 10],
    [4, 3, 90],
  ];
  expect(refusal({ k: 1, roads }).errors[0].suggestions).toEqual(['duplicates=sum']);
});

test.each(['', 'NA', 'null', '#N/A'])(
  'a tax of %j is refused, counted as 0, or left out with its road',
  (empty) => {
    const content = `from,to,tax\na,b,5\nb,c,${empty}\nc,d,7\nc,d,7\n`;
    const query = { k: 1, duplicates: 'once' };
    expect(refusal(content, query).errors[0]).toMatchObject({
      line: 3,
      suggestions: ['emptyTax=zero', 'emptyTax=drop'],
    });
    expect(roadsOf(read(content, { ...query, emptyTax: 'zero' })).map((road) => road[2])).toEqual([5, 0, 7]);
    const dropped = read(content, { ...query, emptyTax: 'drop' });
    expect([roadsOf(dropped).map((road) => road[2]), warningCodes(dropped)]).toEqual([
      [5, 7],
      ['dropped_roads'],
    ]);
    expect(refusal(content, { k: 1, emptyTax: 'drop' }).detail).toMatch(/Line 5.*repeats line 4/);
  },
);
