import { gzipSync } from 'node:zlib';
import { beforeAll, expect, it } from 'vitest';
import { isValid } from '../../harness/calls.js';
import {
  collect,
  DENSE,
  eventually,
  expectProblem,
  FAULTS,
  faultyThreads,
  FOR_EVER,
  SAMPLE,
  startTestServer,
} from '../support/server.js';
import { jobsAt } from './client.js';
import { describeOnBothStores } from './stores.js';

/** With this, a job waits in the same lane as one that never ends, and then stops at once. */
const BEHIND = 'timeBudgetMs=60000&workLimit=1';
const PLACED = {
  roads: [
    ['Mill', 'Inn', 3],
    ['Inn', 'Ford', -1],
  ],
  junctions: [
    { id: 'Mill', x: 4.9, y: 52.3 },
    { id: 'Inn', x: 5, y: 52.4 },
    { id: 'Ford', x: 5.1, y: 52 },
  ],
};
const as = (key) => ({ authorization: `Bearer ${key}` });

describeOnBothStores('jobs', (newStore) => {
  let server, jobs;
  beforeAll(async () => {
    const env = { API_KEYS: 'ann,bo,lister', JOB_WORKERS: 1, JOB_ATTEMPTS: 2, JOB_WATCHER_LIMIT: 5 };
    server = await startTestServer({ ...(await newStore()), ...env }, { threadFiles: faultyThreads });
    jobs = jobsAt(server.url, as('ann'));
  });

  it('runs a job to its end, and replays its last event', async () => {
    const { status, headers, body } = await jobs.send('post', '?explain=true&timeBudgetMs=3600000', SAMPLE);
    expect([status, headers.location, body.state]).toEqual([202, `/v1/jobs/${body.id}`, 'queued']);
    expect(body.id).toMatch(/^[\da-f]{32}$/);
    const job = await jobs.end(body.id);
    expect(job).toMatchObject({
      state: 'succeeded',
      runs: 1,
      result: { cameras: [4], stopReason: 'proved', explanation: {} },
    });
    expect(await collect(await jobs.events(job.id))).toEqual([{ event: 'result', data: job.result }]);
    expect(await jobs.cancel(job.id)).toEqual(job);
  });

  it.each([
    ['solve', SAMPLE, ['text/plain', 'text/csv']],
    ['solve', 'from,to,tax\n10,20,1.5\n30,40,2\n', ['text/plain']],
    ['solve', JSON.stringify(PLACED), ['text/plain', 'text/csv', 'application/geo+json']],
    ['solve', '{"roads":[["A","B",3]],"junctions":[{"id":"A","cost":2,"group":"North"}]}', ['text/csv']],
    ['solve', '{"roads":[["A","B",3]],"junctions":[{"id":"A","value":2}],"start":["B"]}', ['text/csv']],
    ['curve', SAMPLE, ['text/csv']],
  ])('gives the result of a %s in the formats of its route: %#', async (kind, body, mediaTypes) => {
    const id = await jobs.submit(body, `kind=${kind}&k=2`);
    const resultAs = (accept) => jobs.send('get', `/${id}/result?waitMs=50000`, undefined, { accept });
    expect((await resultAs('*/*')).body).toEqual((await jobs.get(id)).result);
    for (const accept of mediaTypes) {
      const direct = await server.api
        .post(`/v1/${kind}?k=2`)
        .set({ ...as('ann'), accept })
        .send(body);
      const seen = ({ body, text, headers }) => [body.features ?? text, headers['leafwatch-warnings']];
      expect(seen(await resultAs(accept))).toEqual(seen(direct));
    }
    if (mediaTypes.length < 3) await expectProblem(resultAs('application/geo+json'), 406, 'not_acceptable');
  });

  it('has no result to give while it waits, or if it was cancelled then', async () => {
    const running = await jobs.start();
    const id = await jobs.submit(DENSE, BEHIND);
    await expectProblem(jobs.send('get', `/${id}/result`), 409, 'conflict', /queued/);
    await jobs.cancel(id);
    await expectProblem(jobs.send('get', `/${id}/result`), 409, 'conflict', /cancelled/);
    await jobs.delete(running.id);
  });

  it('keeps names and decimals through the store', async () => {
    const id = await jobs.submit({
      k: 1,
      roads: [
        ['__proto__', 7, 0.1],
        ['__proto__', 'é', 0.2],
      ],
    });
    expect((await jobs.end(id)).result).toMatchObject({ cameras: ['__proto__'], score: { profit: 0.3 } });
  });

  it('refuses bad input before storing anything', async () => {
    await expectProblem(jobs.send('post', '', '4 4 1\n'), 400, 'invalid_instance');
    await expectProblem(jobs.send('post', '?timeBudgetMs=3600001', SAMPLE), 400, 'invalid_option', /3600000/);
    const longKey = { 'idempotency-key': 'k'.repeat(256) };
    await expectProblem(jobs.send('post', '', SAMPLE, longKey), 400, 'invalid_option', /255/);
  });

  it('shows a late watcher the best set so far, and keeps it when cancelled', async () => {
    const running = await jobs.start();
    expect([running.state, running.result.stopReason]).toEqual(['running', undefined]);
    expect((await jobs.get(running.id, 'waitMs=30')).state).toBe('running');
    const events = await jobs.events(running.id);
    await events.next();
    const { value: first } = await events.next();
    expect(first.event).toBe('progress');
    expect(first.data.profit).toBeGreaterThanOrEqual(running.result.score.profit);

    const job = await jobs.cancel(running.id);
    expect(job).toMatchObject({ state: 'cancelled', result: { stopReason: 'cancelled' } });
    expect(isValid(DENSE, job.result)).toBe(true);
    expect(job.result.score.profit).toBeGreaterThanOrEqual(first.data.profit);
    expect((await collect(events)).at(-1)).toEqual({ event: 'result', data: job.result });
  });

  it('leaves the one worker free for solves, and never runs a job cancelled in the queue', async () => {
    const running = await jobs.start();
    await server.api.post('/v1/solve?maxWaitMs=0').set(as('ann')).send(SAMPLE).expect(200);
    const [dropped, kept] = [await jobs.submit(DENSE, BEHIND), await jobs.submit(DENSE, BEHIND)];
    await jobs.cancel(dropped);
    await jobs.cancel(running.id);
    expect((await jobs.end(kept)).state).toBe('succeeded');
    expect(await jobs.get(dropped)).toMatchObject({ state: 'cancelled', runs: 0 });
    expect(await collect(await jobs.events(dropped))).toMatchObject([
      { event: 'error', data: { code: 'conflict' } },
    ]);
  });

  it('stops and forgets a deleted job, and bounds its watchers, but not for others or to cancel', async () => {
    const { id } = await jobs.start();
    const watchers = [await jobs.events(id), await jobs.events(id), await jobs.events(id)];
    await expectProblem(jobs.send('get', `/${id}?waitMs=10`), 503, 'queue_full');
    expect((await jobs.cancel(await jobs.submit(DENSE, BEHIND))).state).toBe('cancelled');
    const other = jobsAt(server.url, as('bo'));
    await other.delete((await other.end(await other.submit(SAMPLE))).id);
    await jobs.delete(id);
    for (const events of watchers) expect((await collect(events)).at(-1).data.code).toBe('not_found');
    await expectProblem(jobs.send('get', `/${id}`), 404, 'not_found');
    await eventually(() => expect(server.service.jobSolvers.pool.busy).toBe(0));
  });

  it('gives one job to racing requests with one key, and a 409 to another request', async () => {
    const ids = await Promise.all(
      Array.from({ length: 10 }, () => jobs.submit(SAMPLE, 'seed=2&k=2', 'race')),
    );
    expect(new Set([...ids, await jobs.submit(SAMPLE, 'k=2&seed=2', 'race')]).size).toBe(1);
    for (const [query, body] of [
      ['?seed=3&k=2', SAMPLE],
      ['?seed=2&k=2', SAMPLE.replace('10', '11')],
    ]) {
      await expectProblem(jobs.send('post', query, body, { 'idempotency-key': 'race' }), 409, 'conflict');
    }
    await jobs.delete(ids[0]);
    expect(await jobs.submit(SAMPLE, '', 'race')).not.toBe(ids[0]);
  });

  it('knows a repeated form, though its boundary differs', async () => {
    const submit = async () => {
      const form = new FormData();
      form.append('instance', new File([SAMPLE], 'sample.txt'));
      return (
        await server.post('/v1/jobs', form, { headers: { ...as('ann'), 'idempotency-key': 'form' } })
      ).json();
    };
    expect((await submit()).id).toBe((await submit()).id ?? 'an id');
  });

  it('shows a key only its own jobs and idempotency keys', async () => {
    const other = jobsAt(server.url, as('bo'));
    const id = await jobs.submit(SAMPLE, '', 'shared');
    for (const [method, path] of [
      ['get', ''],
      ['get', '/events'],
      ['post', '/cancel'],
      ['delete', ''],
    ]) {
      await expectProblem(other.send(method, `/${id}${path}`), 404, 'not_found');
    }
    expect(await other.list()).toEqual({ jobs: [] });
    expect(await other.submit(SAMPLE, '', 'shared')).not.toBe(id);
  });

  it('lists newest first, in pages, by state', async () => {
    const lister = jobsAt(server.url, as('lister'));
    const ids = [(await lister.start()).id];
    for (let count = 0; count < 4; count++) ids.unshift(await lister.submit(DENSE, BEHIND));
    const pages = async (query, cursor = '') => {
      const { jobs: page, nextCursor } = await lister.list(query + cursor);
      return [page.map(({ id }) => id), ...(nextCursor ? await pages(query, `&cursor=${nextCursor}`) : [])];
    };
    expect(await pages('limit=2')).toEqual([ids.slice(0, 2), ids.slice(2, 4), ids.slice(4)]);
    expect(await pages('limit=2&state=queued')).toEqual([ids.slice(0, 2), ids.slice(2, 4)]);
    expect(await pages('state=running')).toEqual([ids.slice(4)]);
    await lister.cancel(ids[4]);
  });

  it('fails a job that keeps killing its worker, and goes on to the next', async () => {
    const [doomed, next] = [await jobs.submit(SAMPLE, `seed=${FAULTS.exit}`), await jobs.submit(SAMPLE)];
    expect(await jobs.end(doomed)).toMatchObject({
      state: 'failed',
      runs: 2,
      error: { code: 'worker_failed' },
    });
    expect(await collect(await jobs.events(doomed))).toMatchObject([
      { event: 'error', data: { code: 'worker_failed' } },
    ]);
    expect((await jobs.end(next)).state).toBe('succeeded');
  });

  it('starts a short job, and the job of another key, behind a long one', async () => {
    const long = [(await jobs.start()).id, await jobs.submit(DENSE, FOR_EVER)];
    expect((await jobs.end(await jobs.submit(SAMPLE, 'timeBudgetMs=3600000'))).state).toBe('succeeded');
    expect((await jobs.end(await jobs.submit(DENSE, 'timeBudgetMs=200'))).state).toBe('succeeded');
    const other = jobsAt(server.url, as('bo'));
    await other.delete((await other.start()).id);
    expect((await jobs.get(long[1])).state).toBe('queued');
    for (const id of long.reverse()) await jobs.cancel(id);
  });

  it('runs a curve, chosen in the query or in the body', async () => {
    const { body: curve } = await server.api.post('/v1/curve?k=3&share=0.9').set(as('ann')).send(SAMPLE);
    const roads = SAMPLE.trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(' ').map(Number));
    for (const request of [
      [SAMPLE, 'kind=curve&k=3&share=0.9'],
      [{ kind: 'curve', n: 4, k: 3, share: 0.9, roads }],
    ]) {
      const job = await jobs.end(await jobs.submit(...request));
      expect(job).toMatchObject({ kind: 'curve', result: { points: curve.points, fewest: curve.fewest } });
    }
    await expectProblem(jobs.send('post', '?kind=score', SAMPLE), 400, 'invalid_option', /solve, curve/);
    await expectProblem(jobs.send('post', '?step=1', SAMPLE), 400, 'invalid_option', /belongs to curve/);
  });

  it('knows a repeated request by what it means', async () => {
    const headers = { ...as('ann'), 'idempotency-key': 'meant' };
    const submit = async (query, body) =>
      (await (await server.post(`/v1/jobs?${query}`, body, { headers })).json()).id;
    const id = await submit('seed=2', gzipSync(SAMPLE).fill(1, 4, 5));
    expect(id).toMatch(/^\w{32}$/);
    expect(await submit('seed=2', gzipSync(SAMPLE).fill(2, 4, 5))).toBe(id);
    expect(await submit('seed=2.0&effort=auto', SAMPLE.replaceAll('\n', '\r\n'))).toBe(id);
  });

  it.each([
    ['jobs', { JOB_LIMIT: 8 }, SAMPLE],
    ['bytes', { JOB_LIMIT_BYTES: 16_000 }, SAMPLE],
  ])('keeps some of its %s for each key', async (_, limit, body) => {
    const { url, service } = await startTestServer({ ...(await newStore()), API_KEYS: 'ann,bo', ...limit });
    await service.jobRunner.stop();
    let reply;
    while ((reply = await jobsAt(url, as('ann')).send('post', '', body)).status === 202);
    await expectProblem(reply, 503, 'store_unavailable', /full.*other API keys/);
    expect((await service.store.backend.usage()).jobs).toBeGreaterThan(6);
    await jobsAt(url, as('bo')).submit(body);
  });

  it('is bounded in count and bytes, and makes room as jobs expire', async () => {
    const limits = { JOB_LIMIT: 2, JOB_LIMIT_BYTES: 500_000, JOB_RETENTION_MS: 100, JOB_WORKERS: 2 };
    const small = await startTestServer({ ...(await newStore()), ...limits });
    const few = jobsAt(small.url);
    const first = await few.start();
    await expectProblem(few.send('post', '', DENSE), 503, 'store_unavailable', /full/);
    await few.cancel(first.id);
    await eventually(async () =>
      expect(await small.service.store.backend.usage()).toEqual({ jobs: 0, bytes: 0 }),
    );
    await expectProblem(few.send('get', `/${first.id}`), 404, 'not_found');

    await small.service.jobRunner.stop();
    const id = await few.submit(SAMPLE, '', 'key');
    await few.submit(SAMPLE);
    await expectProblem(few.send('post', '', SAMPLE), 503, 'store_unavailable', /full/);
    expect(await few.submit(SAMPLE, '', 'key')).toBe(id);
    await small.api.post('/v1/solve').send(SAMPLE).expect(200);
  });

  it('gives a job the idle job threads that it asks for', async () => {
    const worker = await startTestServer({ ...(await newStore()), JOB_WORKERS: 2 });
    const team = jobsAt(worker.url);
    const { result } = await team.end(await team.submit(DENSE, 'threads=2&effort=full&timeBudgetMs=50'));
    expect(result.solver.threads).toBe(2);
  });
});
