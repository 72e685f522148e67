import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { costOf, mediaTypesOf, render } from '../../src/tasks/kinds/index.js';
import { jobsAt } from '../jobs/client.js';
import { DENSE, eventually, expectProblem, FOR_EVER, openSocket, SAMPLE } from '../support/server.js';
import { startTestServer } from '../support/server.js';
import { perform, read } from '../support/tasks.js';

/** A caller who asks, and takes nothing. */
function askAndStall(url, path) {
  const { socket } = openSocket(url);
  socket.pause().write(`GET ${path} HTTP/1.1\r\nhost: test\r\n\r\n`);
  onTestFinished(() => void socket.destroy());
  return socket;
}

it.each(['maxTax=-1&minTax=-1000', 'minTax=1000000000&maxTax=1000000000'])(
  'reserves enough for a model with %s, and less than twice as much',
  (taxes) => {
    const recipe = read('', Object.fromEntries(new URLSearchParams(`n=900&m=9000&${taxes}`)), {
      kind: 'generate',
    });
    const task = read(render(recipe, perform(recipe), 'text/plain').toString(), {}, { kind: 'convert' });
    const share = render(task, task, 'text/x-lp').length / costOf(task, 'text/x-lp').replyBytes;
    expect(share).toSatisfy((value) => value > 0.5 && value <= 1);
  },
);

describe('what is reserved for a reply holds it', () => {
  const names = (v) => `${'"\\\u0001é😀='.repeat(1 + (v % 5))}${v}`;
  const junctions = Array.from({ length: 3000 }, (_, v) => ({ id: names(v), x: -v / 7, y: v / 13 }));
  const roads = junctions.slice(1).map(({ id }, v) => [names(v), id, 123456.654321 + v]);

  it.each([
    ['solve', { explain: 'true', workLimit: '1', trace: 'true' }],
    ['score', { explain: 'true', cameras: junctions.map(({ id }) => id) }],
    ['curve', { share: '0.5', step: '300', workLimit: '1' }],
    ['convert', {}],
    ['convert', { minHops: '3' }],
    ['generate', { n: '9999', m: '20000', minTax: '-999999999', maxTax: '-100000000' }],
  ])('for a %s, in each of its formats', (kind, query) => {
    const task = read({ k: 3000, roads, junctions }, query, { kind });
    for (const mediaType of mediaTypesOf(kind))
      expect(render(task, perform(task), mediaType).length).toBeLessThanOrEqual(
        costOf(task, mediaType).replyBytes,
      );
  });
});

it('makes a reply wait for room before it is made, and lets small requests by', async () => {
  const { url, api, post, service, logs } = await startTestServer({ QUEUE_LIMIT_BYTES: 15_000_000 });
  const large = '/v1/generate?n=100000&m=1000000';
  const stalled = askAndStall(url, large);
  await eventually(() => expect(service.queueBytes.total).toBeGreaterThan(10_000_000));
  await expectProblem(api.get(`${large}&maxWaitMs=50`), 503, 'queue_full', /bytes/);
  await eventually(() => expect(logs.at(-1).code).toBe('queue_full'));
  expect(logs.at(-1).queuedMs).toBeUndefined();

  const waiting = fetch(`${url}${large}&maxWaitMs=60000`);
  await eventually(() => expect(service.queueBytes.waiters.size).toBe(1));
  expect((await post('/v1/solve', SAMPLE)).status).toBe(200);
  stalled.destroy();
  expect((await (await waiting).text()).length).toBeGreaterThan(10_000_000);
  await eventually(() => expect(service.queueBytes.total).toBe(0));
});

describe('work that the memory cannot hold', async () => {
  const { post } = await startTestServer({ QUEUE_LIMIT_BYTES: 5_000_000, WORK_LIMIT_BYTES: 10_000_000 });
  const complete = (nameOf) => {
    const names = Array.from({ length: 150 }, (_, v) => nameOf(v));
    return `,${names}\n${names.map((name, u) => `${name},${names.map((_, v) => Number(u !== v))}`).join('\n')}\n`;
  };
  const long = (v) => `${v}`.padStart(256, '東');

  it('is refused for its reply, which one long name does not make large', async () => {
    const convert = (nameOf) => post('/v1/convert?k=1&format=matrix', complete(nameOf));
    await expectProblem(convert(long), 413, 'too_large', /MiB of memory/);
    expect((await convert((v) => (v === 0 ? long(v) : `J${v}`))).status).toBe(200);
  });

  it.each(['/v1/solve', '/v1/jobs'])('is refused for its search on %s', (path) =>
    expectProblem(post(path, '100000 0 1\n'), 413, 'too_large', /MiB of memory/),
  );
});

it('reads a small body on a thread if it declares a large network', async () => {
  const { post, service } = await startTestServer();
  const calls = vi.spyOn(service.reader.scheduler, 'wait');
  const solve = async (n) => (await post('/v1/solve', `{"n":${n},"k":1,"roads":[[1,2,3]]}`)).json();
  expect([(await solve(100)).score.profit, calls.mock.calls.length]).toEqual([3, 0]);
  expect([(await solve(50_000)).score.profit, calls.mock.calls.length]).toEqual([3, 1]);
  expect((await solve(1_000_001)).detail).toMatch(/\b1000000\b/);
});

it('cuts off a caller who takes a reply too slowly as a whole', async () => {
  const { url, service } = await startTestServer({ UPLOAD_TIMEOUT_MS: 300, UPLOAD_IDLE_MS: 100_000 });
  askAndStall(url, '/v1/generate?n=100000&m=1500000');
  await eventually(() => expect(service.queueBytes.total).toBeGreaterThan(10_000_000));
  await eventually(() => expect(service.queueBytes.total).toBe(0));
});

it("holds one copy of a job's result for all its readers, and counts it", async () => {
  const { url, api, service } = await startTestServer();
  const jobs = jobsAt(url);
  const { text } = await api.get('/v1/generate?shape=path&n=250000&k=250000&minTax=1');
  const id = await jobs.submit(text, 'timeBudgetMs=1&explain=true');
  const whole = await (await fetch(`${url}/v1/jobs/${id}?waitMs=50000`)).text();
  expect(JSON.parse(whole).result.stopReason).toBeDefined();

  const sockets = Array.from({ length: 20 }, (_, at) =>
    askAndStall(url, `/v1/jobs/${id}${at % 2 ? '/events' : ''}`),
  );
  await eventually(() => expect(service.watchers.requests).toBe(10));
  await eventually(() => expect(service.queueBytes.total / whole.length).toBeCloseTo(1, 2));
  for (const socket of sockets) socket.destroy();
  await eventually(() => expect(service.queueBytes.total).toBe(0));
});

it('makes large work wait for memory, but not small work', async () => {
  const { post, api, service } = await startTestServer({ WORKERS: 2, WORK_LIMIT_BYTES: 30_000_000 });
  const { text: large } = await api.get('/v1/generate?n=30000&m=150000&k=15000');
  const caller = new AbortController();
  post(`/v1/solve?${FOR_EVER}`, large, { signal: caller.signal }).catch(() => undefined);
  await eventually(() => expect(service.solvers.pool.busy).toBe(1));
  await expectProblem(post('/v1/solve?timeBudgetMs=1&maxWaitMs=100', large), 503, 'queue_timeout', /memory/);
  expect((await post('/v1/solve', SAMPLE)).status).toBe(200);
  caller.abort();
  expect((await post('/v1/solve?timeBudgetMs=1', large)).status).toBe(200);
  await eventually(() => expect(service.workMemory.bytes).toBe(0));
});

it('reads a gzip that understates its size, up to the limit', async () => {
  const { post } = await startTestServer({ MAX_BODY_BYTES: 1_000_000 });
  const inTwo = (text) => Buffer.concat([gzipSync(text), gzipSync('\n')]);
  expect((await post('/v1/solve?timeBudgetMs=1', inTwo(DENSE))).status).toBe(200);
  await expectProblem(post('/v1/solve', inTwo(SAMPLE + ' '.repeat(2e6))), 413, 'too_large', /\b1000000\b/);
});

it('bounds the requests that one connection sends ahead, and the connections', async () => {
  const { url, app } = await startTestServer({ CONNECTION_LIMIT: 2 });
  const [first, second] = [openSocket(url), openSocket(url)];
  await eventually(
    () =>
      new Promise((resolve, reject) =>
        app.server.getConnections((_, count) => (count === 2 ? resolve() : reject())),
      ),
  );
  await openSocket(url).closed;
  second.socket.write('GET /openapi.json HTTP/1.1\r\nhost: test\r\n\r\n'.repeat(200));
  await second.closed;
  first.socket.write('GET /healthz HTTP/1.1\r\nhost: test\r\n\r\n'.repeat(20));
  await eventually(() => expect(first.seen.text.match(/200 OK/g)).toHaveLength(20));
  first.socket.destroy();
});
