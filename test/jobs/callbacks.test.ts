// Jobs as other services use them: labels, positions, trace ids, rotated keys, and callbacks to a receiver on loopback.
import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { scratchFolder, startLeafwatch } from '../../harness/processes.js';
import { signatureOf } from '../../src/jobs/callbacks/signing.js';
import { retryWaitMs } from '../../src/jobs/callbacks/waits.js';
import { component, expectDocumented, expectToMatch } from '../support/openapi.js';
import { DENSE, eventually, expectProblem, FOR_EVER, NO_WARM_UP, SAMPLE } from '../support/server.js';
import { startTestServer } from '../support/server.js';
import { jobsAt } from './client.js';
import { CALLBACKS, receiver, SECRET } from './receiver.js';
import { describeOnBothStores, describeWithValkey, newValkeyStore } from './stores.js';

const TRACEPARENT = '00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01';

it('signs as the example of Standard Webhooks does', () => {
  const signature = signatureOf(SECRET, 'msg_p5jXN8AQM9LWM0D4loKWxJek', 1614265330, '{"test": 2432232314}');
  expect(signature).toBe('v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=');
});

it.each([
  [{}, 16_000],
  [{ 'retry-after': '1' }, 16_000],
  [{ 'retry-after': 'soon' }, 16_000],
  [{ 'retry-after': '120' }, 120_000],
  [{ 'retry-after': '999999999' }, 86_400_000],
  [{ 'retry-after': 'Mon, 01 Jan 2001 00:01:00 GMT', date: 'Mon, 01 Jan 2001 00:00:00 GMT' }, 60_000],
])('after a third reply with %o waits %i ms, and up to a quarter more', (headers, leastMs) => {
  const waits = Array.from({ length: 50 }, () => retryWaitMs(1000, 3, new Headers(headers), Date.now()));
  expect(waits.filter((ms) => !(ms >= leastMs && ms <= 1.25 * leastMs))).toEqual([]);
  expect(new Set(waits).size).toBeGreaterThan(10);
});

it.each([
  ['ann', ['service', 'ann']],
  ['ann,bo', ['ann']],
])('with the keys %s, signs a callback of ann for %j alone', async (API_KEYS, expected) => {
  const { url, api } = await startTestServer({ ...CALLBACKS, API_KEYS });
  const secrets = { service: SECRET };
  for (const key of API_KEYS.split(',')) {
    const response = await api.get('/v1/callback-secrets').set({ authorization: `Bearer ${key}` });
    expectDocumented(response);
    [secrets[key]] = response.body.secrets;
  }
  const { calls, query } = await receiver(204);
  await jobsAt(url, { authorization: 'Bearer ann' }).submit(SAMPLE, query);
  await eventually(() => expect(calls).toHaveLength(1));
  const [{ headers, body }] = calls;
  const checks = (secret) =>
    headers['webhook-signature'].includes(
      signatureOf(secret, headers['webhook-id'], headers['webhook-timestamp'], body),
    );
  expect(Object.keys(secrets).filter((whose) => checks(secrets[whose]))).toEqual(expected);
});

it('gives no secret to a caller without a key', async () => {
  const { api } = await startTestServer(CALLBACKS);
  await expectProblem(api.get('/v1/callback-secrets'), 404, 'not_found', /no API keys/);
});

describeWithValkey('among processes whose clocks disagree', () => {
  it('a callback waits as long as its receiver asks', async () => {
    const env = { ...(await newValkeyStore()), ...CALLBACKS, JOB_WORKERS: 1 };
    const HOUR_AHEAD = '--import=data:text/javascript,Date.now=(now=>()=>now()+3600000)(Date.now)';
    const ahead = await startLeafwatch({
      ...env,
      WORKERS: 1,
      ...NO_WARM_UP,
      NODE_OPTIONS: HOUR_AHEAD,
    });
    onTestFinished(() => ahead.stop('SIGKILL'));
    const jobs = jobsAt((await startTestServer(env)).url);
    const hooks = await Promise.all(
      Array.from({ length: 6 }, () => receiver([429, { 'retry-after': 2 }], 204)),
    );
    const ids = await Promise.all(hooks.map(({ query }) => jobs.submit(SAMPLE, query)));
    for (const id of ids) await jobs.until(id, ({ callback }) => callback.state === 'delivered');
    for (const { calls } of hooks) {
      expect([calls.length, calls[1].at - calls[0].at >= 1900]).toEqual([2, true]);
      for (const { headers, at } of calls)
        expect(Math.abs(headers['webhook-timestamp'] - at / 1000)).toBeLessThan(300);
    }
  });
});

it('takes a callback only to a host that is listed', async () => {
  const submitTo = async (env, address) =>
    jobsAt((await startTestServer(env)).url).send('post', `?callbackUrl=${address}`, SAMPLE);
  await expectProblem(submitTo({}, 'http://127.0.0.1:1/'), 400, 'invalid_option', /no callbacks/);
  const jobs = jobsAt((await startTestServer({ ...CALLBACKS, CALLBACK_HOSTS: '127.0.0.1:2' })).url);
  for (const address of [
    'http://127.0.0.1:1/',
    'http://127.0.0.1/',
    'http://127.0.0.1:2@127.0.0.1:1/',
    'ftp://127.0.0.1:2/',
  ])
    await expectProblem(
      jobs.send('post', `?callbackUrl=${address}`, SAMPLE),
      400,
      'invalid_option',
      /callbackUrl/,
    );
  expect((await jobs.list()).jobs).toEqual([]);
});

describeOnBothStores('a job for another service', (newStore) => {
  it('is called back with a signature until it is taken, follows no redirect, and gives up in the end', async () => {
    const { url, logs } = await startTestServer({ ...(await newStore()), ...CALLBACKS });
    const jobs = jobsAt(url, { traceparent: TRACEPARENT, 'x-request-id': 'order-7' });
    const [flaky, gone, broken] = [await receiver(307, 500, 204), await receiver(410), await receiver(500)];
    const ids = [];
    for (const { query } of [flaky, gone, broken])
      ids.push(await jobs.submit(SAMPLE, `${query}&label=north`));

    const ended = await Promise.all(
      ids.map((id) => jobs.until(id, ({ callback }) => callback.state !== 'pending')),
    );
    expect(ended.map(({ callback }) => Object.values(callback))).toEqual([
      ['delivered', 3],
      ['failed', 1],
      ['failed', 8],
    ]);
    expect([flaky, gone, broken].map(({ calls }) => calls.length)).toEqual([3, 1, 8]);
    for (const { url, headers, body } of flaky.calls) {
      const expected = signatureOf(SECRET, `job_${ids[0]}`, Number(headers['webhook-timestamp']), body);
      expect([url, headers['webhook-signature'], headers.traceparent]).toEqual([
        '/hook',
        expected,
        TRACEPARENT,
      ]);
      expect(JSON.parse(body)).toMatchObject({ type: 'job.succeeded', data: { id: ids[0], label: 'north' } });
    }
    const traced = logs.filter(
      (line) => line.jobId === ids[0] && line.id === 'order-7' && line.traceparent === TRACEPARENT,
    );
    expect(traced.map(({ msg }) => msg).sort()).toEqual(['job', 'request']);
    expectToMatch(component('CallbackEvent'), JSON.parse(gone.calls[0].body));
  });

  it('is called back while a silent receiver has taken all of its places', async () => {
    const { url, logs } = await startTestServer({ ...(await newStore()), ...CALLBACKS });
    const [jobs, silent, healthy] = [jobsAt(url), await receiver(), await receiver(204)];
    await Promise.all(
      Array.from({ length: 80 }, async () => jobs.end(await jobs.submit(SAMPLE, silent.query))),
    );
    await eventually(() => expect(silent.calls.length).toBeGreaterThanOrEqual(64));
    const id = await jobs.submit(SAMPLE, healthy.query);
    await jobs.until(id, ({ callback }) => callback.state === 'delivered');
    // No more were ever open at once, and the other did not have to wait until all of those had timed out.
    const timedOut = logs.filter(({ msg, jobId }) => msg === 'callback' && jobId !== id).length;
    expect([silent.calls.length - timedOut <= 64, timedOut < 64]).toEqual([true, true]);
  });

  it('is still called back after a kill between two attempts', async () => {
    const server = await startLeafwatch({
      ...(await newStore()),
      ...CALLBACKS,
      ...NO_WARM_UP,
      WORKERS: 1,
      CALLBACK_RETRY_MS: 1500,
    });
    onTestFinished(() => server.stop('SIGKILL'));
    const [jobs, { calls, query }] = [jobsAt(server.url), await receiver(503, 200)];
    const id = await jobs.submit(SAMPLE, query);
    await eventually(() => expect(server.output.join()).toContain('"status":503'));
    // The refusal is stored just after it is logged. A kill before that leaves the attempt to time out.
    await sleep(250);
    await server.crashAndRestart();
    await jobs.until(id, ({ callback }) => callback.state === 'delivered');
    expect(new Set(calls.map(({ headers }) => headers['webhook-id']))).toEqual(new Set([`job_${id}`]));
  });

  it('has a label and a position, and counts in the backlog while it waits', async () => {
    const { url, api } = await startTestServer({ ...(await newStore()), JOB_WORKERS: 1 });
    const jobs = jobsAt(url);
    const gauge = async (name) =>
      Number(new RegExp(`^leafwatch_jobs_${name} (.*)`, 'm').exec((await api.get('/metrics')).text)[1]);
    expect([await gauge('waiting'), await gauge('oldest_waiting_seconds')]).toEqual([0, 0]);
    const running = await jobs.start();
    const label = '=<b>"é"\n';
    const waiting = [
      await jobs.submit(DENSE, FOR_EVER),
      await jobs.submit(DENSE, `${FOR_EVER}&label=${encodeURIComponent(label)}`, 'key'),
    ];
    expect((await jobs.list()).jobs.map(({ position }) => position)).toEqual([2, 1, undefined]);
    expect((await jobs.list(`label=${encodeURIComponent(label)}`)).jobs).toMatchObject([
      { id: waiting[1], label },
    ]);
    await expectProblem(
      jobs.send('post', `?${FOR_EVER}&label=other`, DENSE, { 'idempotency-key': 'key' }),
      409,
      'conflict',
    );
    expect([await gauge('waiting'), (await gauge('oldest_waiting_seconds')) > 0]).toEqual([2, true]);
    for (const id of [...waiting, running.id]) await jobs.delete(id);
  });
});

it('keeps its jobs for a caller whose key is rotated', async () => {
  const DATA_DIR = scratchFolder();
  const digest = createHash('sha256').update('old').digest('hex');
  let id;
  for (const [API_KEYS, statuses] of [
    ['old,other', [200, 401, 404]],
    ['old + new,other', [200, 200, 404]],
    [`sha256:${digest} + new,other`, [401, 200, 404]],
  ]) {
    const server = await startTestServer({ DATA_DIR, API_KEYS });
    const as = (key) => jobsAt(server.url, { authorization: `Bearer ${key}` });
    id ??= await as('old').submit(SAMPLE);
    const replies = await Promise.all(['old', 'new', 'other'].map((key) => as(key).send('get', `/${id}`)));
    expect(replies.map(({ status }) => status)).toEqual(statuses);
    expect((await as(`sha256:${digest}`).send('get', `/${id}`)).status).toBe(401);
    await server.close();
  }
});
