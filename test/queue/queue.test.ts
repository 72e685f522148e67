import { once } from 'node:events';
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import {
  collect,
  DENSE,
  eventsOf,
  eventually,
  expectProblem,
  FOR_EVER,
  openSocket,
  postHead,
  SAMPLE,
  startTestServer,
} from '../support/server.js';

/** It waits in the same lane as a solve that never ends, and then stops at once. */
const BEHIND = '/v1/solve?timeBudgetMs=60000&workLimit=1';
const QUEUE_BYTES = 20_000_000;
const { post, api, url, service, logs } = await startTestServer({
  QUEUE_LIMIT: 3,
  QUEUE_LIMIT_BYTES: QUEUE_BYTES,
  HEARTBEAT_MS: 50,
});
const {
  admission,
  queueBytes,
  solvers: { pool, scheduler },
} = service;

/** Sends a solve that would never end, and returns the function by which its caller leaves. */
async function stay() {
  const caller = new AbortController();
  const before = pool.busy + scheduler.waiting;
  post(`/v1/solve?${FOR_EVER}&maxWaitMs=60000`, DENSE, { signal: caller.signal }).catch(() => undefined);
  onTestFinished(() => caller.abort());
  await eventually(() => expect(pool.busy + scheduler.waiting).toBe(before + 1));
  return () => caller.abort();
}

const expectEmpty = () =>
  eventually(() =>
    expect([admission.requests, queueBytes.total, pool.busy, scheduler.waiting]).toEqual([0, 0, 0, 0]),
  );
beforeEach(expectEmpty);

describe('the queue', () => {
  it('serves first come first', async () => {
    const leave = await stay();
    const replies = [];
    for (const id of ['first', 'second', 'third']) {
      replies.push(post(BEHIND, DENSE, { headers: { 'x-request-id': id } }));
      await eventually(() => expect(scheduler.waiting).toBe(replies.length));
    }
    leave();
    await Promise.all(replies);
    await expectEmpty();
    expect(logs.slice(-3).map(({ id }) => id)).toEqual(['first', 'second', 'third']);
  });

  it('refuses when full, stays healthy, and has room again as soon as a waiting caller leaves', async () => {
    const [, leave] = [await stay(), await stay(), await stay(), await stay()];
    await expectProblem(post('/v1/solve', SAMPLE), 503, 'queue_full');
    await api.get('/readyz').expect(200);
    leave();
    await eventually(() => expect(scheduler.waiting).toBe(2));
    await expectProblem(post(`${BEHIND}&maxWaitMs=20`, DENSE), 503, 'queue_timeout', /maxWaitMs=20/);
  });

  it('frees the worker of a caller who leaves', async () => {
    (await stay())();
    await api.post(`${BEHIND}&maxWaitMs=20000`).send(DENSE).expect(200);
    expect(logs.filter(({ status }) => status === 499)).not.toHaveLength(0);
  });

  it('refuses a bad file while every worker is busy', async () => {
    await stay();
    await expectProblem(post('/v1/solve', `${DENSE}1 1 1\n`), 400, 'invalid_instance');
  });

  it('ends a stream that waited too long with an error event', async () => {
    await stay();
    const response = await post(`${BEHIND}&maxWaitMs=300`, DENSE, {
      headers: { accept: 'text/event-stream' },
    });
    expect(await collect(eventsOf(response))).toMatchObject([
      { event: 'error', data: { code: 'queue_timeout' } },
    ]);
  });

  it('frees the places of pipelined requests when their connection drops', async () => {
    const { socket } = openSocket(url);
    socket.write((postHead(`/v1/solve?${FOR_EVER}`, DENSE.length) + DENSE).repeat(3));
    await eventually(() => expect(scheduler.waiting).toBe(2));
    socket.destroy();
    await expectEmpty();
  });
});

describe('uploads', () => {
  it('count towards the bytes while they arrive, and leave room for small requests', async () => {
    const { socket } = openSocket(url);
    socket.write(postHead('/v1/solve', QUEUE_BYTES) + ' '.repeat(QUEUE_BYTES - 10));
    await eventually(() => expect(queueBytes.total).toBe(queueBytes.largestBytes));
    expect((await post('/v1/score?cameras=4', SAMPLE)).status).toBe(200);
    const large = SAMPLE + ' '.repeat(QUEUE_BYTES / 10);
    await expectProblem(post('/v1/solve', large), 503, 'queue_full', /bytes/);
    await expectProblem(post('/v1/solve', new Blob([large]).stream(), { duplex: 'half' }), 503, 'queue_full');
    socket.destroy();
  });

  it.each(['keep-alive', 'close'])(
    'get their refusal, not a reset, with Connection: %s',
    async (connection) => {
      for (let place = 0; place < 4; place++) await stay();
      // This caller reads nothing until it has written everything.
      const { socket, seen } = openSocket(url);
      socket.pause().write(postHead('/v1/solve', 15_000_000, `connection: ${connection}\r\n`));
      await new Promise((resolve) => socket.write(Buffer.alloc(15_000_000, ' '), resolve));
      await once(socket.resume(), 'data');
      expect(seen).toEqual({ text: expect.stringMatching(/^HTTP\/1.1 503[^]*queue_full/), error: undefined });
      socket.destroy();
    },
  );
});

describe('a slow caller', async () => {
  const strict = await startTestServer({ UPLOAD_IDLE_MS: 500, UPLOAD_TIMEOUT_MS: 300 });

  it.each([
    ['stalls', 60_000],
    ['trickles', 20],
  ])('who %s gets a 408', async (_, gapMs) => {
    const { socket, seen, closed } = openSocket(strict.url);
    socket.write(postHead('/v1/solve', 100_000));
    const trickle = setInterval(() => socket.write(' '), gapMs);
    socket.once('data', () => clearInterval(trickle));
    await closed;
    expect(seen.text).toMatch(/^HTTP\/1.1 408[^]*request_timeout/);
    expect(strict.service.admission.requests).toBe(0);
  });

  it('who never reads a large reply loses the place', async () => {
    const { socket } = openSocket(strict.url);
    socket.pause().write('GET /v1/generate?n=100000&m=1500000 HTTP/1.1\r\nhost: test\r\n\r\n');
    await eventually(() => expect(strict.service.queueBytes.total).toBeGreaterThan(10_000_000));
    await eventually(() => expect(strict.service.admission.requests).toBe(0));
    socket.destroy();
  });
});
