import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../src/index.js';
import { component, expectToMatch } from './support/openapi.js';
import { SAMPLE } from './support/tasks.js';

const { solve, score, Problem } = library;

test('the exports are just these', () => {
  expect(Object.keys(library).sort()).toEqual(['Problem', 'curve', 'score', 'solve']);
});

test('text, bytes and objects give the reply of the service', () => {
  const roads = [[1, 2, 10], [2, 3, 20], [3, 4, 30], { u: 4, v: 1, c: 30 }];
  for (const instance of [SAMPLE, Buffer.from(SAMPLE), { n: 4, k: 1, roads }]) {
    const reply = solve(instance, { seed: undefined });
    expectToMatch(component('SolveReply'), reply);
    expect(reply).toMatchObject({ cameras: [4], status: 'optimal', score: { profit: 60 } });
  }
});

test('junctions come as a list or as a file', () => {
  for (const junctions of [[{ id: 2, value: 50 }], 'id,value\n2,50\n'])
    expect(solve(SAMPLE, { junctions })).toMatchObject({ cameras: [2], score: { profit: 80 } });
});

test('a solved set scores the same, and a wrong one is a verdict', () => {
  const town = readFileSync('examples/town.csv');
  const reply = solve(town, { k: 3, forbidden: ['Market'] });
  expect(reply.cameras).not.toContain('Market');
  expect(score(town, reply.cameras, { k: 3 })).toMatchObject({ verdict: 'accepted', score: reply.score });
  expect(score(town, reply.cameras, { k: 2 }).verdict).toBe('wrong_answer');
  expect(score(SAMPLE, []).score.profit).toBe(0);
});

test.each([
  [{ k: 1, roads: [[1, 2, NaN]] }, {}, 'invalid_instance', '/roads/0/2'],
  [SAMPLE, { budget: 5 }, 'invalid_option', '/budget'],
  [undefined, {}, 'invalid_instance', undefined],
])('bad input throws a Problem (%#)', (instance, options, code, path) => {
  expect(() => solve(instance, options)).toThrow(
    expect.toSatisfy(
      (error) => error instanceof Problem && error.code === code && error.errors[0].path === path,
    ),
  );
});
