import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isValid } from '../../harness/calls.js';
import { component, expectToMatch } from '../support/openapi.js';
import {
  collect,
  DENSE,
  eventsOf,
  eventually,
  expectProblem,
  FOR_EVER,
  SAMPLE,
  startTestServer,
} from '../support/server.js';

const { api, post, service } = await startTestServer({ WORKERS: 2, HEARTBEAT_MS: 50 });
const solve = (query = '') => api.post(`/v1/solve?${query}`).type('text/plain');
const asEvents = { headers: { accept: 'text/event-stream' } };

describe('POST /v1/solve', () => {
  it('answers the sample', async () => {
    const { body } = await solve().send(SAMPLE).expect(200);
    expect(body).toMatchObject({ cameras: [4], score: { profit: 60 }, status: 'optimal', upperBound: 60 });
    expect(body.score.final).toBeCloseTo(1.33, 2);
  });

  it.each([
    undefined,
    'application/x-www-form-urlencoded',
    'application/octet-stream',
    'text/plain; charset=UTF-8',
  ])('reads judge text sent as %s', async (type) => {
    const response = await post('/v1/solve', Buffer.from(SAMPLE), {
      headers: type && { 'content-type': type },
    });
    expect((await response.json()).cameras).toEqual([4]);
  });

  it('matches brute force on small instances', async () => {
    const pairs = [1, 2, 3, 4, 5, 6].flatMap((u, _, all) => all.filter((v) => v < u).map((v) => [u, v]));
    const taxes = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 15, maxLength: 15 });
    const property = fc.asyncProperty(fc.subarray(pairs), taxes, fc.nat(7), async (chosen, tax, k) => {
      const roads = chosen.map(([u, v], road) => [u, v, tax[road]]);
      const profits = Array.from({ length: 64 }, (_, set) => set)
        .filter((set) => set.toString(2).replaceAll('0', '').length <= k)
        .map((set) =>
          roads.reduce((sum, [u, v, c]) => sum + (set & ((1 << (u - 1)) | (1 << (v - 1))) ? c : 0), 0),
        );
      const { body } = await api.post('/v1/solve').send({ n: 6, k, roads }).expect(200);
      expect(body.score.profit).toBe(Math.max(...profits));
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('gives the same answer on every path to the worker', async () => {
    const query = '/v1/solve?workLimit=300000&timeBudgetMs=60000&effort=full';
    const cameras = async (pending) => (await (await pending).json()).cameras;
    const expected = await cameras(post(query, DENSE));
    expect(await cameras(post(query, gzipSync(DENSE)))).toEqual(expected);
    expect(await cameras(post(query, new Blob([DENSE]).stream(), { duplex: 'half' }))).toEqual(expected);
  });

  it('takes a list too long to pass the HTTP thread as it is', async () => {
    const roads = Array.from({ length: 3000 }, (_, v) => [v + 1, v + 2, 1]);
    const forbidden = roads.map(([u]) => u);
    const { body } = await api.post('/v1/solve').send({ n: 3001, k: 5, roads, forbidden }).expect(200);
    expect(body.cameras).toEqual([3001]);
  });

  it('answers with the best set when time runs out', async () => {
    const { body } = await solve('effort=full&timeBudgetMs=30').send(DENSE).expect(200);
    expect(body).toMatchObject({ stopReason: 'timeBudget', status: 'feasible' });
    expect(isValid(DENSE, body)).toBe(true);
  });

  it.each([
    ['text/plain', 'text/plain', '1\n4\n'],
    ['text/csv', 'text/csv', /junction\r?\n4\r?\n$/],
    ['text/csv;q=0.5, text/plain; charset=utf-8', 'text/plain', '1\n4\n'],
    ['application/json, text/plain, */*', 'application/json', /"cameras":\[4\]/],
    ['text/html,application/xml;q=0.9,*/*;q=0.8', 'application/json', /"cameras":\[4\]/],
  ])('answers Accept: %s as %s', async (accept, type, text) => {
    const response = await solve().set('accept', accept).send(SAMPLE).expect(200).expect('vary', 'Accept');
    expect(response.type).toBe(type);
    expect(response.text).toMatch(text);
  });

  it.each([
    ['', '', 'invalid_instance', /empty/],
    ['', SAMPLE.replace('3 4 30', '3 3 30'), 'invalid_instance', /line 4/i],
    ['', DENSE.replace(/^(.*\n.*\n\d+) \d+/, '$1 x'), 'invalid_instance', /line 3/i],
    ['timeBudget=5', SAMPLE, 'invalid_option', /timeBudgetMs/],
    ['timeBudgetMs=60001', SAMPLE, 'invalid_option', /60000/],
  ])('passes on the refusal of bad input (%#)', async (query, body, code, detail) => {
    await expectProblem(post(`/v1/solve?${query}`, body), 400, code, detail);
  });
});

describe('a streamed solve', () => {
  it('sends progress that never gets worse, then one result', async () => {
    const events = await collect(
      eventsOf(await post('/v1/solve?effort=full&timeBudgetMs=400', DENSE, asEvents)),
    );
    const result = events.pop();
    expect(result.event).toBe('result');
    expectToMatch(component('SolveReply'), result.data);
    expect(events.length).toBeGreaterThan(0);
    expect(events.length).toBeLessThanOrEqual(1 + result.data.timing.solveMs / 100);
    for (const [index, { event, data }] of events.entries()) {
      expect(event).toBe('progress');
      expectToMatch(component('Progress'), data);
      expect(data.profit).toBeLessThanOrEqual(events[index + 1]?.data.profit ?? result.data.score.profit);
    }
  });

  it('sends heartbeats, and frees its worker when the reader leaves', async () => {
    for await (const { event } of eventsOf(await post(`/v1/solve?${FOR_EVER}`, DENSE, asEvents))) {
      if (event === 'heartbeat') break;
    }
    await eventually(() => expect(service.solvers.pool.busy).toBe(0));
  });

  it('refuses bad input with an ordinary status', async () => {
    await expectProblem(post('/v1/solve', '1 2', asEvents), 400, 'invalid_instance');
  });
});

describe('threads', () => {
  it('uses the idle workers, and gives them back', async () => {
    const { body } = await solve('threads=8&effort=full&timeBudgetMs=100').send(DENSE).expect(200);
    expect(body.solver.threads).toBe(2);
    expect(isValid(DENSE, body)).toBe(true);
    await eventually(() => expect(service.solvers.pool.busy).toBe(0));
  });

  it('gives up a helper to a caller who will not wait at all, takes none that is busy, and has it back afterwards', async () => {
    const caller = new AbortController();
    const long = post(`/v1/solve?threads=2&${FOR_EVER}`, DENSE, { signal: caller.signal }).catch(
      () => 'left',
    );
    await eventually(() => expect(service.solvers.pool.busy).toBe(2));
    const { body } = await solve('maxWaitMs=0&threads=2').send(SAMPLE).expect(200);
    expect(body.solver.threads).toBe(1);
    await eventually(() => expect(service.solvers.pool.busy).toBe(2));
    caller.abort();
    expect(await long).toBe('left');
    await eventually(() => expect(service.solvers.pool.busy).toBe(0));
  });
});
