import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Account } from '../../src/queue/account.js';
import { completeGraph, DENSE, eventually, expectProblem, FAULTS, faultyThreads } from '../support/server.js';
import { FOR_EVER, openSocket, postHead, SAMPLE, startTestServer } from '../support/server.js';

const as = (key) => ({ authorization: `Bearer ${key}` });
const KEYS = { API_KEYS: 'ann,bo' };

/** Sends requests whose caller leaves when the test ends, or when the returned function is called. */
function flood({ post }, count, path, body, headers) {
  const caller = new AbortController();
  onTestFinished(() => caller.abort());
  for (let sent = 0; sent < count; sent++)
    post(path, body, { headers, signal: caller.signal }).catch(() => undefined);
  return () => caller.abort();
}

it('an account never passes its limit, and always has room for a caller within its part', () => {
  const steps = fc.array(fc.tuple(fc.nat(4), fc.nat(3), fc.nat(120)), { maxLength: 60 });
  const holds = (capacity, callers, claims) => {
    const account = new Account(capacity, callers);
    const holdings = new Map();
    for (const [caller, slot, amount] of claims) {
      const owner = `${caller % callers}`;
      const mine = holdings.get(`${owner} ${slot}`) ?? { owner, amount: 0, holding: account.open(owner) };
      holdings.set(`${owner} ${slot}`, mine);
      const others = [...holdings.values()].filter((each) => each.owner === owner && each !== mine);
      const wouldHold = others.reduce((sum, each) => sum + each.amount, amount);
      if (mine.holding.claim(amount)) mine.amount = amount;
      else expect(wouldHold).toBeGreaterThan(account.shares.reserved);
      expect(account.total).toBeLessThanOrEqual(capacity);
    }
  };
  fc.assert(fc.property(fc.integer({ min: 10, max: 200 }), fc.integer({ min: 1, max: 5 }), steps, holds), {
    seed: 1,
    numRuns: 500,
  });
});

describe('with two keys', () => {
  it('one takes every worker while it is alone, and the other is started all the same', async () => {
    const server = await startTestServer({ ...KEYS, WORKERS: 2, QUEUE_LIMIT: 14 });
    const { solvers, admission } = server.service;
    flood(server, 20, `/v1/solve?${FOR_EVER}&maxWaitMs=60000`, DENSE, as('ann'));
    await eventually(() => expect([solvers.pool.busy, solvers.scheduler.waiting]).toEqual([2, 12]));
    await expectProblem(
      server.post('/v1/solve', SAMPLE, { headers: as('ann') }),
      503,
      'queue_full',
      /other API keys/,
    );

    const leave = flood(server, 2, `/v1/solve?${FOR_EVER}&maxWaitMs=60000`, DENSE, as('bo'));
    await eventually(() => expect([solvers.pool.busy, admission.requests]).toEqual([3, 16]));
    expect(solvers.scheduler.waiting).toBe(13);
    leave();
  });

  it('they take turns, whoever came first', async () => {
    const server = await startTestServer(KEYS);
    const order = [];
    const send = (key) =>
      server
        .post('/v1/solve?effort=full&timeBudgetMs=200&maxWaitMs=60000', DENSE, { headers: as(key) })
        .then(() => order.push(key));
    const early = Array.from({ length: 10 }, () => send('ann'));
    await eventually(() => expect(server.service.solvers.scheduler.waiting).toBeGreaterThan(7));
    await Promise.all([...early, send('bo'), send('bo')]);
    expect(order.at(-1)).toBe('ann');
  });

  it('the uploads of one leave bytes for the other', async () => {
    const server = await startTestServer({ ...KEYS, QUEUE_LIMIT_BYTES: 8_000_000 });
    const sockets = Array.from({ length: 10 }, () => openSocket(server.url));
    for (const { socket } of sockets) {
      onTestFinished(() => void socket.destroy());
      socket.write(postHead('/v1/solve', 1_000_000, 'authorization: Bearer ann\r\n') + ' '.repeat(999_999));
    }
    await eventually(() =>
      expect(sockets.filter(({ seen }) => /queue_full/.test(seen.text)).length).toBeGreaterThan(2),
    );
    expect((await server.post('/v1/solve?timeBudgetMs=1', DENSE, { headers: as('bo') })).status).toBe(200);
  });

  it('the reads of one hold up only its own, whose wait counts in maxWaitMs', async () => {
    const server = await startTestServer(
      { ...KEYS, WATCHDOG_GRACE_MS: 50_000 },
      { threadFiles: faultyThreads },
    );
    flood(server, 2, `/v1/solve?seed=${FAULTS.block}`, DENSE, as('ann'));
    await eventually(() => expect(server.service.reader.pool.busy).toBe(2));
    const send = (key, path, body) => server.post(path, body, { headers: as(key) });
    await expectProblem(send('ann', '/v1/solve?maxWaitMs=30', DENSE), 503, 'queue_timeout', /maxWaitMs=30\b/);
    const json = JSON.stringify({
      k: 1,
      roads: Array.from({ length: 900 }, (_, v) => [v, v + 1, 1]),
      maxWaitMs: 40,
    });
    await expectProblem(send('ann', '/v1/solve', json), 503, 'queue_timeout', /maxWaitMs=40\b/);
    const { timing } = await (await send('bo', '/v1/solve?timeBudgetMs=1', DENSE)).json();
    expect(timing.queuedMs).toBeGreaterThanOrEqual(50);
  });
});

describe('without keys', async () => {
  const server = await startTestServer();

  it('short work does not wait for long work', async () => {
    flood(server, 3, `/v1/solve?${FOR_EVER}&maxWaitMs=60000`, DENSE);
    await eventually(() => expect(server.service.solvers.scheduler.waiting).toBe(2));
    for (const [path, body] of [
      ['/v1/score?cameras=4', SAMPLE],
      ['/v1/convert', gzipSync(DENSE)],
      ['/v1/solve?timeBudgetMs=60000', SAMPLE],
      ['/v1/solve?timeBudgetMs=150', completeGraph(100, 5)],
    ]) {
      expect((await server.post(path, body)).status).toBe(200);
    }
    await server.api.get('/v1/generate').expect(200);
    expect(server.service.solvers.scheduler.waiting).toBe(2);
  });
});
