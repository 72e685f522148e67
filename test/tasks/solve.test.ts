import { deserialize, serialize } from 'node:v8';
import { describe, expect, test } from 'vitest';
import { solveReplySchema } from '../../schemas/replies.js';
import { render } from '../../src/tasks/kinds/index.js';
import { solveReply } from '../../src/tasks/kinds/solve.js';
import { taskBytes, transferablesOf } from '../../src/tasks/task.js';
import { bruteForce, randomNetwork, rounds } from '../support/models.js';
import { perform, read, refusal, run, SAMPLE } from '../support/tasks.js';

const TOWN = {
  k: 2,
  roads: [
    ['Mill', 'Inn, old', 10.5],
    ['Inn, old', '=Gate', 20],
    ['=Gate', 'Well', 30],
    ['Well', 'Mill', 30],
    ['Well', 'Pit', -4],
  ],
};
const rendered = (task, type) => new TextDecoder().decode(render(task, perform(task), type));

test('the sample gets the whole reply', () => {
  const reply = run(SAMPLE);
  expect(solveReplySchema.parse(reply)).toEqual(reply);
  expect(reply).toMatchObject({
    cameras: [4],
    score: { profit: 60, absolute: 60, final: 60 / 45 },
    normalization: { averageDegree: 2, k: 1, averageTax: 22.5, taxFactor: 22.5, denominator: 45 },
    status: 'optimal',
    upperBound: 60,
    gap: 0,
    instance: { n: 4, m: 4, k: 1, withinContestLimits: true },
    warnings: [],
  });
});

test.each([
  ['disconnected', '4 2 1\n1 2 5\n3 4 6', 6],
  ['no roads', '3 0 1', 0],
  ['no junctions', '{"k":1,"roads":[]}', 0],
  ['K = 0', '2 1 0\n1 2 5', 0],
  ['K > N', '2 1 3\n1 2 5', 5],
  ['a tax too high', '2 1 1\n1 2 1001', 1001],
  ['a tax too low', '2 1 1\n1 2 -999', 0],
  ['decimals', '3 2 1\n1 2 0.1\n2 3 0.2', 0.3],
])('%s is solved, outside the limits of the contest', (_, content, profit) => {
  const reply = solveReplySchema.parse(run(content));
  expect(reply).toMatchObject({
    score: { profit },
    status: 'optimal',
    instance: { withinContestLimits: false },
  });
});

test('a target in money becomes the least whole units that reach it', () => {
  const targetOf = (target) => read('2 1 1\n1 2 0.01', { target }).options.target;
  expect(['0.07', '0.071', '1.1', '-0.015'].map(targetOf)).toEqual([7, 8, 110, -1]);
});

test('the gap is measured in the unit of the taxes, and a false claim is an error', () => {
  const task = read('2 1 1\n1 2 0.05');
  const reply = (cameras, profit, upperBound) =>
    solveReply(task, { cameras: Int32Array.from(cameras), profit, upperBound }, {});
  expect(reply([], 0, 5)).toMatchObject({ gap: 5, upperBound: 0.05, status: 'feasible' });
  expect(() => reply([0], 6, 6)).toThrow('claimed');
  expect(() => reply([0], 5, 4)).toThrow('claimed');
  expect(() => reply([0, 1], 5, 5)).toThrow('breaks `k`');
});

test('explain gives what each camera adds and what is left', () => {
  expect(run(TOWN, { explain: 'true', required: ['Well', 'Mill'] }).explanation).toEqual({
    cameras: [
      { junction: 'Mill', roads: 2, lossIfRemoved: 10.5 },
      { junction: 'Well', roads: 3, lossIfRemoved: 26 },
    ],
    watched: { roads: 4, total: 66.5, gains: 70.5, losses: -4 },
    unwatched: { roads: 1, total: 20, gains: 20, losses: 0 },
    bestUnwatched: [{ u: 'Inn, old', v: '=Gate', c: 20 }],
  });
  const star = { k: 0, roads: Array.from({ length: 30 }, (_, id) => ['hub', id, (id * 7) % 30]) };
  expect(run(star, { explain: '' }).explanation.bestUnwatched.map(({ c }) => c)).toEqual([
    29, 28, 27, 26, 25, 24, 23, 22, 21, 20,
  ]);
});

test('renders judge text, and CSV in which no name is a formula', () => {
  expect(rendered(read(SAMPLE), 'text/plain')).toBe('1\n4\n');
  expect(rendered(read(SAMPLE, { k: '0' }), 'text/plain')).toBe('0\n\n');
  const required = ['Inn, old', '=Gate'];
  expect(rendered(read(TOWN, { required }), 'text/plain')).toBe('2\nInn, old\n=Gate\n');
  expect(rendered(read(TOWN, { required }), 'text/csv')).toBe('junction\n"Inn, old"\n\'=Gate\n');
  expect(rendered(read(SAMPLE, { explain: 'true' }), 'text/csv')).toBe(
    'junction,roads,lossIfRemoved\n4,2,60\n',
  );
});

test('a task survives being stored, and being handed to another thread', () => {
  const task = read(TOWN);
  const { cameras } = perform(task);
  expect(perform(deserialize(serialize(task))).cameras).toEqual(cameras);
  expect(perform(structuredClone(task, { transfer: transferablesOf(task) })).cameras).toEqual(cameras);
  expect(taskBytes(task)).toBe(0);
});

describe('required, forbidden and start', () => {
  test('give the optimum under them, with no camera that earns nothing', () => {
    for (let seed = 0; seed < rounds(150); seed++) {
      const network = randomNetwork(seed, { minJunctions: 4, maxJunctions: 9, k: 1 + (seed % 5) });
      const roads = network.roads.map(([u, v, tax]) => [u + 1, v + 1, tax]);
      const reply = run({ ...network, roads }, { required: '1', forbidden: '2,3', explain: 'true' });
      expect(reply.score.profit).toBe(bruteForce(network, (mask) => (mask & 7) === 1));
      expect(
        reply.explanation.cameras.filter(({ junction, lossIfRemoved }) => junction > 1 && lossIfRemoved <= 0),
      ).toEqual([]);
    }
  });

  test('take numbers and names joined by commas, and names with commas in them', () => {
    expect(read(SAMPLE, { forbidden: ['1, 2', '2', '4'], required: '' }).options).toMatchObject({
      forbidden: [0, 1, 3],
      required: [],
    });
    expect(read(TOWN, { start: [' Inn, old', 'Well'] }).options.start).toEqual([1, 3]);
    expect(read(TOWN, { required: 'Mill,Well' }).options.required).toEqual([0, 3]);
    expect(read('u;v;c\na;b;1\na,b;b;1\n', { k: '2', required: 'a,b' }).options.required).toEqual([2]);
    expect(read('u,v,c\n007,8,1\n', { k: '2', required: '8,007' }).options.required).toEqual([1, 0]);
  });

  test.each([
    [{ required: 'Mill', forbidden: ['Pit', 'Mill'] }, /`required` and `forbidden` both list "Mill"/],
    [{ start: 'Pit', forbidden: 'Pit' }, /`start` and `forbidden` both list "Pit"/],
    [{ required: ['Mill', 'Pit', 'Well'] }, /3 cameras \("Mill", "Pit", "Well"\), but K is 2/],
    [{ required: 'Mill', start: ['Pit', 'Well'] }, /`start` and `required` need 3/],
    [{ forbidden: 'mill' }, /"mill".*Did you mean "Mill"/],
    [{ forbidden: 'Mill,Pot' }, /"Pot".*repeat the option/],
  ])('refuse %j', (query, cause) => {
    expect(refusal(TOWN, query)).toMatchObject({
      code: 'invalid_option',
      detail: expect.stringMatching(cause),
    });
  });
});

test.each([
  [{ timeBudget: '5' }, /Did you mean `timeBudgetMs`/],
  [{ timeBudget: '5' }, /Did you mean `timeBudgetMs`/],
  [{ budget: '5' }, /Did you mean `moneyBudget`/],
  [{ efort: 'full' }, /Did you mean `effort`/],
  [{ share: '0.5' }, /belongs to curve/],
  [JSON.parse('{"__proto__":"1"}'), /"__proto__" is not an option/],
  [{ timeBudgetMs: '60001' }, /60001 is over the limit of 60000/],
  [{ timeBudgetMs: '' }, /whole number, 1 or more, not ""/],
  [{ k: '-1' }, /`k` must be a whole number, 0 or more/],
  [{ seed: ['1', '2'] }, /not 2 values/],
  [{ effort: 'max' }, /one of auto, full, not "max"/],
  [{ explain: 'maybe' }, /true or false/],
  [{ columns: 'a,b,c,d' }, /three names or positions/],
  [{ required: [1, null] }, /by name, not null/],
  [{ required: '5' }, /numbered 1 to 4/],
])('refuses the option %j', (query, cause) => {
  expect(refusal(SAMPLE, query)).toMatchObject({
    code: 'invalid_option',
    detail: expect.stringMatching(cause),
  });
});
