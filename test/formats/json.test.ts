import { expect, test } from 'vitest';
import { read, refusal, roadsOf } from '../support/tasks.js';

const ROADS = [
  [1, 2, 10],
  [2, 3, -0.07],
];
const objects = (...keys) =>
  ROADS.map((road) => Object.fromEntries(keys.map((key, field) => [key, road[field] ?? 'x'])));

test.each([
  ['lists', { n: 3, k: 1, roads: ROADS }],
  ['objects', { n: 3, k: 1, roads: objects('u', 'v', 'c') }],
  [
    'objects with other usual keys, and more',
    { n: 3, k: 1, roads: objects('source', 'target', 'weight', 'label') },
  ],
  ['capitals, with m as a check', { N: 3, M: 2, K: 1, roads: ROADS }],
  ['quoted numbers', { n: '3', k: '1', roads: ROADS.map((road) => road.map(String)) }],
  ['nulls for what is left out', { n: 3, m: null, k: 1, seed: null, roads: ROADS }],
  [
    'comments and trailing commas',
    '// by hand\n{"n":3, /* " */ "k":1, "roads":[[1,2,10],\n[2,3,-0.07], // last\n],}',
  ],
  ['UTF-16', Buffer.from(`\ufeff${JSON.stringify({ n: 3, k: 1, roads: ROADS })}`, 'utf16le')],
])('reads %s', (_, content) => {
  const task = read(content);
  expect(roadsOf(task)).toEqual(ROADS);
  expect(task.instance).toMatchObject({ n: 3, k: 1, decimals: 2 });
});

test('without n, junctions are names in the type first sent', () => {
  const task = read(
    [
      [70, ' a//b ', 1],
      ['70', '9', 2],
      [9, '__proto__', 3],
    ],
    { k: '1' },
  );
  expect(roadsOf(task)).toEqual([
    [70, 'a//b', 1],
    [70, '9', 2],
    ['9', '__proto__', 3],
  ]);
  expect(task.instance.n).toBe(4);
});

test('takes options from the body, and the query wins', () => {
  const task = read(
    { n: 3, k: 1, roads: ROADS, seed: 5, effort: 'full', required: [2] },
    { seed: '6', k: '2' },
  );
  expect(task.options).toMatchObject({ seed: 6, effort: 'full', required: [1] });
  expect(task.instance.k).toBe(2);
});

test.each([
  ['a null tax', { roads: [[1, 2, null]] }, '/roads/0/2', /missing/],
  [
    'a missing tax',
    {
      roads: [
        { u: 1, v: 3, c: 1 },
        { u: 1, v: 2 },
      ],
    },
    '/roads/1/c',
    /missing/,
  ],
  [
    'a short road',
    {
      roads: [
        [1, 2, 3],
        [1, 2],
      ],
    },
    '/roads/1',
    /list of 2/,
  ],
  ['a junction out of range', { n: 3, roads: [{ u: 1, v: 4, c: 1 }] }, '/roads/0/v', /4 is outside 1 to 3/],
  ['a name beside n', { n: 3, roads: [['Mill', 2, 1]] }, '/roads/0/0', /leave out "n"/],
  ['an id too large to be exact', { roads: [[2 ** 60, 2, 1]] }, '/roads/0/0', /2\^53/],
  [
    'a repeated road',
    {
      roads: [
        [1, 2, 1],
        ['2', 1, 1],
      ],
    },
    '/roads/1',
    /repeats \/roads\/0/,
  ],
  ['a wrong m', { m: 3, roads: ROADS }, '/m', /promises 3 roads, but the list has 2/],
  ['a fractional n', { n: 2.5, roads: [] }, '/n', /whole number/],
  ['both k and K', { K: 2, roads: [] }, '/K', /twice/],
  ['no roads', { streets: ROADS }, '/roads', /"streets"/],
  ['roads that are no list', { roads: {} }, '/roads', /list of roads/],
])('refuses %s, naming the path', (_, body, path, cause) => {
  const { code, detail, errors } = refusal({ k: 1, ...body });
  expect([code, errors[0].path]).toEqual(['invalid_instance', path]);
  expect(detail).toMatch(cause);
});

test.each([
  ['a missing comma', '{"k":1,\n"roads":[\n[1,2,3]\n[2,3,4]]}', 4],
  ['a bare word', '{"k":1,\n"roads":[\n[1,2,3],\n[2,3,ten],\n[3,4,5],\n[4,5,6]]}', 4],
  ['single quotes', "{\n'k':1}", 2],
  ['an end too soon', '{"k":1,\n"roads":[\n', 2],
])('names the line of %s', (_, content, line) => {
  expect(refusal(content).errors).toEqual([{ line, message: expect.stringContaining('JSON is not valid') }]);
});
