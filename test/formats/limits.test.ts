import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { read, refusal, SAMPLE } from '../support/tasks.js';

const limits = { bodyBytes: 2 ** 22, junctions: 100, roads: 50 };
const rows = (count, writeRow) => Array.from({ length: count }, (_, id) => writeRow(id));
const csv = (count, writeRow) => `from,to,tax\n${rows(count, writeRow).join('\n')}`;

test.each([
  ['a body too long', ' '.repeat(2 ** 22 + 1), 413, /4194305 bytes.*4194304/],
  ['a gzip bomb', gzipSync(Buffer.alloc(2 ** 24)), 413, /inflate to more than 4194304/],
  ['a header that promises a billion roads', '5 1000000000 1\n1 2 3', 413, /1000000000 roads.*50/],
  ['too many junctions', '101 0 1', 413, /101 junctions.*100/],
  ['too many rows', csv(51, (id) => `hub,n${id},1`), 413, /51 roads.*50/],
  ['far too many rows', csv(5000, (id) => `hub,n${id},1`), 413, /roads.*50/],
  ['too many roads in JSON', { roads: rows(5000, (id) => [0, 1, id]) }, 413, /roads.*50/],
  ['taxes too large to add exactly', '3 2 1\n1 2 4503599627370495\n2 3 -1', 413, /4503599627370496 units/],
  ['taxes too large for their decimals', '3 2 1\n1 2 5000000000\n2 3 0.000001', 413, /units of 0.000001/],
  ['an infinite tax', '{"roads":[[1,2,1e999]]}', 413, /taxes/],
  ['deeply nested JSON', `{"roads":${'['.repeat(1e6)}`, 400, /nested more than 16/],
  ['an object of endless keys', `{${rows(2000, (id) => `"${id}":1`)}}`, 413, /keys/],
  ['an endless list', { roads: [], required: rows(10_001, () => 1) }, 413, /"required".*10001 items.*10000/],
  ['an endless list in one string', { n: 1, roads: [], start: '1,'.repeat(1e6) }, 413, /10001 junctions/],
  [
    'an option of endless parts',
    { roads: [], a: rows(1e4, () => Object.fromEntries(rows(40, (key) => [key, 0]))) },
    413,
    /keys/,
  ],
  ['one endless line', `from,to,tax\n${'a,'.repeat(1e6)}`, 413, /Line 2.*2000000 characters/],
  ['endless empty rows', csv(1, () => `a,b,1${'\n'.repeat(2e6)}x`), 413, /lines/],
  ['an enormous name', csv(1, () => `${'x'.repeat(1e5)},b,1`), 400, /100000 characters.*256/],
  ['an enormous number', `2 1 1\n1 2 ${'9'.repeat(1e6)}`, 400, /not a number/],
  ['damaged gzip', gzipSync(SAMPLE).subarray(0, 20), 400, /gzip/],
  ['a workbook cut short', Buffer.from('PK\x03\x04\x14\0'), 400, /workbook.*cut short/],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 415, /workbook.*CSV/],
  ['a picture', Buffer.from('89504e470d0a1a0a0000000d49', 'hex'), 415, /binary.*CSV/],
  ['a web page', '<!DOCTYPE html><table>', 415, /HTML.*CSV/],
])('refuses %s in a few words', (_, content, status, cause) => {
  const problem = refusal(content, { k: '1' }, { limits });
  expect(problem.status).toBe(status);
  expect(problem.detail).toMatch(cause);
  expect(JSON.stringify(problem).length).toBeLessThan(1000);
});

test('accepts what is just within the limits', () => {
  expect(
    read(
      csv(50, (id) => `a${id},b${id},1`),
      { k: '1' },
      { limits },
    ).instance.n,
  ).toBe(100);
  expect(read('2 1 1\n1 2 4503599627370495').instance.tax[0]).toBe(2 ** 52 - 1);
  expect(read('2 1 1\n1 2 450359962737049.500000').instance.tax[0]).toBe(2 ** 52 - 1);
});

test('counts names against the limit on junctions', () => {
  expect(
    refusal(
      csv(2, (id) => `a${id},b${id},1`),
      { k: '1' },
      { limits: { junctions: 3 } },
    ).status,
  ).toBe(413);
});

test.each([
  ['loops', `9 100000 1\n${'1 1 5\n'.repeat(1e5)}`],
  ['repeats', `9 100000 1\n${'1 2 5\n'.repeat(1e5)}`],
  ['words', csv(1e5, (id) => `a,b${id},${id ? 'x' : 1}`)],
  ['nulls', { roads: rows(1e5, () => null) }],
])('lists twenty of a great many %s', (_, content) => {
  expect(refusal(content, { k: '1' }).errors).toHaveLength(20);
});

test('refuses a type or an encoding that it does not know', () => {
  expect(refusal(SAMPLE, {}, { contentType: 'application/xml' }).status).toBe(415);
  expect(refusal(SAMPLE, {}, { contentEncoding: 'br' }).status).toBe(415);
});
