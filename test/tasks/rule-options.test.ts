// How rules are read, refused and explained, by example.
import { expect, it } from 'vitest';
import { attempt, read, refusal, run } from '../support/tasks.js';

const VILLAGE = {
  roads: [
    ['Mill', 'Inn', 10],
    ['Inn', 'Ford', 20],
    ['Ford', 'Gate, east', 30],
    ['Gate, east', 'Mill', 35],
  ],
  junctions: [
    { id: 'Mill', cost: 0.1, group: 'North' },
    { id: 'Inn', cost: 0.2, group: 'North' },
    { id: 'Ford', cost: 0.7, group: 'North' },
    { id: 'Gate, east', cost: 0.4, group: 'a:b' },
  ],
};

it('counts money exactly, lets it stand in for K, and says what a set uses and changes', () => {
  expect(run(VILLAGE, { moneyBudget: '0.3', start: 'Ford' })).toMatchObject({
    cameras: ['Mill', 'Inn'],
    instance: { k: 4 },
    totals: {
      cost: 0.3,
      groups: [
        { group: 'North', cameras: 2 },
        { group: 'a:b', cameras: 0 },
      ],
    },
    changes: { kept: [], added: ['Mill', 'Inn'], removed: ['Ford'], gain: 15 },
  });
  expect(run(VILLAGE, { moneyBudget: '0.2999' }).cameras).toEqual(['Mill']);
});

it.each([
  [{ quotas: 'a:b::0' }, ['Ford']],
  [{ quotas: ['North:1:', '{"group":"a:b","max":1}'] }, ['Ford']],
  [{ quotas: '[{"group":"North","max":0}]' }, ['Gate, east']],
  [{ required: 'Mill', k: 2, apart: 'Mill,Ford' }, ['Mill', 'Gate, east']],
  [{ required: 'Mill', k: 2, apart: ['Mill,Ford', '["Gate, east","Mill"]'] }, ['Mill', 'Inn']],
  [{ start: ['Mill', 'Inn'], maxRemoved: '1' }, ['Mill']],
])('reads the rules %j from a query', (query, cameras) => {
  expect(run(VILLAGE, { k: 1, ...query }).cameras).toEqual(cameras);
});

it.each([
  [
    { quotas: 'North:3:', forbidden: 'Inn' },
    '"North" needs 3 cameras, but only 2 of its junctions may have one',
  ],
  [{ k: 3, quotas: ['North:3:', 'a:b:1:'] }, '"North", "a:b" need 4 cameras in all; K allows 3 cameras'],
  [
    { required: 'Ford', moneyBudget: 0.5, minHops: 2 },
    'the required cameras cost 0.7, but the budget is 0.5',
  ],
  [
    { quotas: 'North:2:', minHops: 3, moneyBudget: 9 },
    '"North" needs 2 cameras; cameras must be 3 roads apart',
  ],
])('says why %j cannot be met', (query, reason) => {
  expect(attempt(VILLAGE, { k: 4, ...query })).toMatchObject({
    status: 422,
    code: 'infeasible',
    detail: expect.stringContaining(`: ${reason}.`),
  });
});

it.each([
  [VILLAGE, { quotas: 'South:1:2' }, /"South" is unknown.*"North"/],
  [VILLAGE, { quotas: ['North:1:', 'North::2'] }, /"North" twice/],
  [VILLAGE, { quotas: 'North' }, /must list quotas such as/],
  [{ ...VILLAGE, quotas: [{ group: 'North', least: 1 }] }, {}, /must list quotas.*least/],
  [VILLAGE, { apart: 'Mill,Mill' }, /with itself/],
  [VILLAGE, { apart: 'Mill,Moor' }, /"Moor"/],
  [{ ...VILLAGE, apart: ['Mill', 'Inn'] }, {}, /must list pairs/],
  [VILLAGE, { maxRemoved: 1 }, /`start`/],
  [{ ...VILLAGE, junctions: VILLAGE.junctions.slice(1) }, { moneyBudget: 1 }, /1 of 4 lack one: "Mill"/],
  [{ roads: VILLAGE.roads }, { minPerGroup: 1 }, /no junction has a `group`/],
])('refuses a rule that cannot be read: %#', (body, query, detail) => {
  expect(refusal(body, { k: 1, ...query })).toMatchObject({
    code: 'invalid_option',
    detail: expect.stringMatching(detail),
  });
});

it('keeps cameras apart on a dense network without listing its pairs, and refuses spacing beyond the limit', () => {
  const ring = Array.from({ length: 2000 }, (_, v) => [v + 1, ((v + 1) % 2000) + 1, 1]);
  const wheel = { n: 2001, k: 9, roads: [...ring, ...ring.map(([v]) => [v, 2001, 1])] };
  const limits = { junctions: 5000, roads: 5000 };
  for (const minHops of [3, 4, 1000]) expect(run(wheel, { minHops }, { limits }).cameras).toEqual([2001]);
  const tooLarge = refusal({ n: 2000, k: 9, roads: ring }, { minHops: 500 }, { limits });
  expect(tooLarge).toMatchObject({ code: 'too_large', errors: [{ path: '/minHops' }] });
});

it('takes 100,000 quotas in a body', () => {
  const junctions = Array.from({ length: 100_000 }, (_, at) => ({ id: at + 1, group: `g${at}` }));
  const quotas = junctions.map(({ group }) => ({ group, min: 0, max: 1 }));
  const { rules } = read({ n: 100_000, k: 1, roads: [], junctions, quotas, required: [1] }).options;
  expect(rules.quotas.max.length).toBe(100_000);
});
