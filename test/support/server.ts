import { connect } from 'node:net';
import { fileURLToPath } from 'node:url';
import { pino } from 'pino';
import supertest from 'supertest';
import { expect, vi } from 'vitest';
import { scratchFolder } from '../../harness/processes.js';
import { readSettings } from '../../src/config/settings.js';
import { startServer } from '../../src/server.js';
import { afterFile } from './after-file.js';

export { SAMPLE } from '../../harness/calls.js';

/** No solver proves this one, so with `FOR_EVER` it holds its worker until it is interrupted. */
export const DENSE = denseGraph(400, 200, 4);
export const FOR_EVER = 'effort=full&timeBudgetMs=60000';

const MACHINE = { cpus: 2, memoryBytes: 8 * 2 ** 30 };
const FAULTY_THREAD = fileURLToPath(new URL('faulty-thread.js', import.meta.url));

/** With `faultyThreads`, these seeds make the thread that gets them fail. */
export const FAULTS = { hang: 661, exit: 662, throw: 663, exhaustMemory: 664, block: 665 };
export const faultyThreads = { solver: FAULTY_THREAD, reader: FAULTY_THREAD };

/** The warm-up is half of what a start costs, and the tests start the service over a hundred times. test/serve.test.ts goes through it. */
export const NO_WARM_UP = { WARM_UP: 'false' };

/** The real service with real threads, inside the test's process. It is closed after the file's last test. */
export async function startTestServer(env = {}, { threadFiles, role, quota = MACHINE } = {}) {
  const logs = [];
  const log = pino({ level: 'debug' }, { write: (line) => logs.push(JSON.parse(line)) });
  const given = Object.entries({ PORT: 0, WORKERS: 1, DATA_DIR: scratchFolder(), ...NO_WARM_UP, ...env });
  const settings = readSettings(
    Object.fromEntries(given.map(([name, value]) => [name, `${value}`])),
    role,
    quota,
  );
  const server = await startServer(settings, { log, threadFiles });
  afterFile(() => server.close());
  return { ...server, ...callersOf(server.url), logs };
}

export function callersOf(url) {
  return {
    api: supertest(url),
    /** Sends at once, where supertest would wait for a `then`. */
    post: (path, body, init = {}) => fetch(url + path, { method: 'POST', body, ...init }),
  };
}

/** Waits for a condition, generously enough for a loaded machine. */
export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 40 });

export async function expectProblem(pending, status, code, detail = /./) {
  const response = await pending;
  const isFetch = response instanceof Response;
  const header = (name) => (isFetch ? response.headers.get(name) : response.headers[name]);
  const body = isFetch ? await response.json() : response.body;
  expect(body).toMatchObject({ status, code, detail: expect.stringMatching(detail) });
  expect(response.status).toBe(status);
  expect(header('content-type')).toMatch(/^application\/problem\+json/);
  if (status === 503 || status === 429) expect(Number(header('retry-after'))).toBeGreaterThan(0);
  return body;
}

/** A bare connection, for what a well-behaved client would not do. */
export function openSocket(url) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  const seen = { text: '', error: undefined };
  socket.on('data', (chunk) => (seen.text += chunk)).on('error', (error) => (seen.error = error));
  return { socket, seen, closed: new Promise((resolve) => socket.on('close', resolve)) };
}

export const postHead = (path, bytes, extra = '') =>
  `POST ${path} HTTP/1.1\r\nhost: test\r\ncontent-length: ${bytes}\r\n${extra}\r\n`;

/** Yields `{ event, data }` for each server-sent event, and `{ event: 'heartbeat' }` for each comment. */
export async function* eventsOf(response) {
  expect(response.headers.get('content-type')).toBe('text/event-stream');
  let unread = '';
  for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
    const blocks = (unread + text).split('\n\n');
    unread = blocks.pop();
    for (const block of blocks) {
      const [, event, json] = /^(?:event: (\w+)\ndata: (.*)(?:\nid: \w+)?|:.*)$/.exec(block);
      yield event ? { event, data: JSON.parse(json) } : { event: 'heartbeat' };
    }
  }
}

/** The rest of the events, without heartbeats. */
export async function collect(events) {
  const all = [];
  for await (const event of events) if (event.data) all.push(event);
  return all;
}

export function completeGraph(n, k) {
  return denseGraph(n, k, 1);
}

/** Of all pairs of junctions, one in `every` has a road. */
function denseGraph(n, k, every) {
  const lines = [];
  let state = 1;
  for (let u = 1; u <= n; u++) {
    for (let v = 1; v < u; v++) {
      state = (state * 48271) % 2147483647;
      if ((state >> 12) % every === 0) lines.push(`${u} ${v} ${(state % 1999) - 998}`);
    }
  }
  return `${n} ${lines.length} ${k}\n${lines.join('\n')}\n`;
}
