import { expect, test } from 'vitest';
import { render } from '../../src/tasks/kinds/index.js';
import { perform, read, refusal, roadsOf } from '../support/tasks.js';

const GENERATE = { kind: 'generate' };

test.each(['text/plain', 'application/json'])('a generated instance can be posted back as %s', (type) => {
  const task = read('', { n: '200', m: '9000', k: '7', seed: '3' }, GENERATE);
  const reply = perform(task);
  const posted = read(render(task, reply, type));
  expect(roadsOf(posted).join()).toBe(roadsOf({ instance: reply }).join());
  expect(posted.instance).toMatchObject({ n: 200, k: 7 });
});

test.each([
  [{ n: '5', m: '11' }, 400, /more roads than the 10 pairs/],
  [{ n: '5', m: '3', connected: 'true' }, 400, /at least 4/],
  [{ shape: 'tree', n: '5', m: '9' }, 400, /has 4 roads, not 9/],
  [{ shape: 'tree', width: '2' }, 400, /no `width`/],
  [{ shape: 'grid', n: '5', width: '5' }, 400, /below n=5/],
  [{ shape: 'blob' }, 400, /one of uniform/],
  [{ minTax: '5', maxTax: '4' }, 400, /above/],
  [{ n: '1000001' }, 413, /1000001 junctions/],
  [{ shape: 'complete', n: '1000000' }, 413, /499999500000 roads/],
])('refuses to generate %j', (query, status, cause) => {
  expect(refusal('', query, GENERATE)).toMatchObject({ status, detail: expect.stringMatching(cause) });
});

test('convert shows a table as it was read', () => {
  const task = read('To;From;Tax\n"a ""b""";007;1.000,5\n', { k: '2' }, { kind: 'convert' });
  const json = new TextDecoder().decode(render(task, perform(task), 'application/json'));
  expect(JSON.parse(json)).toEqual({
    k: 2,
    roads: [['007', 'a "b"', 1000.5]],
    spelling: 'exact',
    reading: expect.objectContaining({
      format: 'table',
      delimiter: 'semicolon',
      columns: ['From', 'To', 'Tax'],
    }),
    warnings: [],
  });
});
