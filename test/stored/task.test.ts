import { expect, it } from 'vitest';
import { Damaged, UnknownFormat } from '../../src/stored/codec.js';
import { decodeTask, encodeTask } from '../../src/stored/task.js';
import { read } from '../support/tasks.js';

const TOWN = {
  k: 2,
  roads: [
    ['Mill', 7, 1.5],
    [7, 'Café', -2],
    ['Café', '\ud800', 4],
  ],
  junctions: [
    { id: 'Mill', x: 4.9, y: 52.37, cost: 2.5, value: -3, group: 'North', rule: 'required' },
    { id: 7 },
  ],
};
const SEARCH = { seed: 9, effort: 'full', workLimit: 5, required: ['Mill'], forbidden: [7], trace: true };

it.each([
  ['solve', {}],
  ['solve', { ...SEARCH, target: 1e308, gap: 0.1, start: ['Café'], explain: true, threads: 3 }],
  ['curve', { ...SEARCH, step: 2, share: 0.5 }],
  ['curve', { over: 'money', moneyBudget: 7.25, step: 0.5, candidates: 'Mill', minDistance: 80, crs: 4326 }],
])('a %s with the options %j comes back whole', (kind, query) => {
  const task = read(TOWN, query, { kind });
  expect(decodeTask(encodeTask(task))).toEqual({ ...task, options: { trace: false, ...task.options } });
});

it('refuses a task with an option that it does not know, and one that is cut short', () => {
  const bytes = Buffer.from(encodeTask(read(TOWN, { gap: 0.1 })));
  expect(() => decodeTask(Buffer.from(bytes.toString('latin1').replace('"gap"', '"hop"'), 'latin1'))).toThrow(
    UnknownFormat,
  );
  for (let length = 0; length < bytes.length; length++)
    expect(() => decodeTask(bytes.subarray(0, length))).toThrow(Damaged);
});
