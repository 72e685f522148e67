// Reads and runs tasks in-process, and shows them in the caller's terms.
import fc from 'fast-check';
import { Problem } from '../../src/errors.js';
import { namer } from '../../src/formats/values/names.js';
import { DEFAULT_INPUT_LIMITS } from '../../src/limits.js';
import { render, runTask } from '../../src/tasks/kinds/index.js';
import { readTask } from '../../src/tasks/read-task.js';

export const SAMPLE = '4 4 1\n1 2 10\n2 3 20\n3 4 30\n4 1 30\n';

const toBytes = (content) =>
  content instanceof Uint8Array
    ? content
    : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));

/** `content` is bytes, text, or a value to send as JSON. */
export function read(content, query = {}, { kind = 'solve', limits, answer, junctions, ...headers } = {}) {
  const upload = {
    body: toBytes(content),
    query,
    answer: answer === undefined ? answer : toBytes(answer),
    junctions: junctions && { body: toBytes(junctions) },
    ...headers,
  };
  return readTask(kind, upload, { ...DEFAULT_INPUT_LIMITS, ...limits });
}

export const perform = (task) => runTask(task, { now: () => performance.now() }, { readMs: 0, queuedMs: 0 });

export const run = (...request) => perform(read(...request));

/** The reply of `/v1/convert`. */
export function convert(content, query, more) {
  const task = read(content, query, { ...more, kind: 'convert' });
  return JSON.parse(Buffer.from(render(task, perform(task), 'application/json')));
}

/** Equal for the same roads between numbers, in any order and direction. */
export const pairsOf = (roads) =>
  roads.map(([u, v, tax]) => `${Math.min(u, v)} ${Math.max(u, v)} ${tax}`).sort();

const pointsOf = (n) => Array.from({ length: n }, (_, index) => [4.9 + index / 64, 52 + (index % 3) / 64]);

export const TOWN = {
  points: pointsOf(5),
  roads: [
    [1, 2, 10],
    [2, 3, -2.5],
    [3, 4, 30],
    [4, 5, 7],
    [1, 4, 12],
  ],
};

/** A path through every junction, and any other roads. No tax is 0, which a matrix could not say. */
export const towns = fc.integer({ min: 4, max: 9 }).chain((n) => {
  const pairs = pointsOf(n).flatMap((_, v) => pointsOf(v).map((_, u) => [u + 1, v + 1]));
  const tax = fc.integer({ min: -1e7, max: 1e7 }).map((units) => (units || 1) / 1000);
  return fc
    .tuple(...pairs.map(([u, v]) => (v === u + 1 ? tax : fc.option(tax, { freq: 2 }))))
    .map((taxes) => ({
      points: pointsOf(n),
      roads: pairs.flatMap((pair, road) => (taxes[road] ? [[...pair, taxes[road]]] : [])),
    }));
});

export function roadsOf({ instance: { from, to, tax, decimals }, names }) {
  const labelOf = namer(names);
  return Array.from(tax, (units, road) => [labelOf(from[road]), labelOf(to[road]), units / 10 ** decimals]);
}

export const warningCodes = (task) => task.warnings.map(({ code }) => code);

/** The body of the problem with which the request is refused. */
export function refusal(...request) {
  try {
    read(...request);
  } catch (error) {
    if (error instanceof Problem) return error.toJSON();
    throw error;
  }
  throw new Error('The request was accepted');
}

/** The reply, or the body of the 422. */
export function attempt(request, query, how) {
  try {
    return perform(read(request, query, how));
  } catch (error) {
    if (error instanceof Problem && error.status === 422) return error.toJSON();
    throw error;
  }
}
