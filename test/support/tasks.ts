// Reads and runs tasks in-process, and shows them in the caller's terms.
import { Problem } from '../../src/errors.js';
import { labeller } from '../../src/formats/names.js';
import { DEFAULT_INPUT_LIMITS } from '../../src/limits.js';
import { runTask } from '../../src/tasks/kinds/index.js';
import { readTask } from '../../src/tasks/read-task.js';

export const SAMPLE = '4 4 1\n1 2 10\n2 3 20\n3 4 30\n4 1 30\n';

const toBytes = (content) =>
  content instanceof Uint8Array
    ? content
    : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));

/** `content` is bytes, text, or a value to send as JSON. */
export function read(content, query = {}, { kind = 'solve', limits, answer, ...headers } = {}) {
  const upload = {
    body: toBytes(content),
    query,
    answer: answer === undefined ? answer : toBytes(answer),
    ...headers,
  };
  return readTask(kind, upload, { ...DEFAULT_INPUT_LIMITS, ...limits });
}

export const perform = (task) => runTask(task, { now: () => performance.now() }, { readMs: 0, queuedMs: 0 });

export const run = (...request) => perform(read(...request));

export function roadsOf({ instance: { from, to, tax, decimals }, names }) {
  const labelOf = labeller(names);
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
