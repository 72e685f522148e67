import { expect, test } from 'vitest';
import { refusal, run, SAMPLE } from '../support/tasks.js';

const NAMED = {
  k: 2,
  roads: [
    ['Old Mill', 'Inn', 10],
    ['Inn', '#7', 20],
    ['#7', 'Well', -50],
  ],
};
const judge = (instance, answer, query) => run(instance, query, { kind: 'score', answer });

test.each([
  [SAMPLE, '1\n4\n', 60],
  [SAMPLE, '1  4', 60],
  [SAMPLE, '\ufeff1\r\n4\r\n', 60],
  [SAMPLE, '0\n\n', 0],
  [NAMED, '2\nOld Mill\nInn\n', 30],
  [NAMED, '1 Old Mill', 10],
  [NAMED, '2\nInn Well', -20],
  [NAMED, '1\n#7\n', -30],
])('accepts answer %#', (instance, answer, profit) => {
  expect(judge(instance, answer)).toMatchObject({
    verdict: 'accepted',
    score: { profit, absolute: Math.max(0, profit) },
  });
});

test.each([
  [SAMPLE, '2\n1 3', /too many cameras: 2, where K is 1/],
  [SAMPLE, '1\n5', /5 is unknown/],
  [SAMPLE, '1\n0', /0 is unknown/],
  [SAMPLE, '1\n1 3', /count of 1, but lists 2/],
  [SAMPLE, '1', /count of 1, but lists 0/],
  [NAMED, '2\nInn\nInn', /"Inn" is repeated/],
  [NAMED, '1\nNew Mill', /"New Mill" is unknown/],
])('gives wrong answer %# a score of 0', (instance, answer, reason) => {
  expect(judge(instance, answer)).toMatchObject({
    verdict: 'wrong_answer',
    reason: expect.stringMatching(reason),
    score: { profit: 0, absolute: 0, final: 0 },
  });
});

test('takes cameras from the body or the query, and explains them', () => {
  expect(judge({ ...NAMED, cameras: [] }).score.profit).toBe(0);
  const { explanation } = judge(SAMPLE, undefined, { cameras: '3,2', k: '2', explain: 'true' });
  expect(explanation.cameras.map(({ junction, lossIfRemoved }) => [junction, lossIfRemoved])).toEqual([
    [2, 10],
    [3, 30],
  ]);
});

test.each([undefined, '', 'one\n4', '1\nfour', ',,'])('cannot read the answer %j', (answer) => {
  expect(refusal(SAMPLE, {}, { kind: 'score', answer }).code).toBe('invalid_answer');
});

test('refuses two answers at once', () => {
  expect(refusal(SAMPLE, { cameras: '1' }, { kind: 'score', answer: '1 4' }).code).toBe('invalid_option');
});
