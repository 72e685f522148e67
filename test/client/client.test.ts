import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { build } from 'esbuild';
import { describe, expect, it, onTestFinished } from 'vitest';
import { freePort, startLeafwatch } from '../../harness/processes.js';
import { LeafwatchClient, LeafwatchError } from '../../src/client/index.js';
import { NO_WARM_UP, DENSE, eventually, SAMPLE, startTestServer } from '../support/server.js';

const FOR_EVER = { effort: 'full', timeBudgetMs: 60_000 };
const { url, service } = await startTestServer({ API_KEYS: 'secret' });
const client = new LeafwatchClient(url, { apiKey: 'secret' });
const failureOf = (call) => call.then(expect.unreachable, (error) => error);

/** A server that gives these replies in turn, and notes when each request came. */
async function scripted(...replies) {
  const requests = [];
  const server = createServer(({ url, headers }, response) => {
    const [status, replyHeaders, body] = replies[requests.push({ url, headers, at: performance.now() }) - 1];
    response.writeHead(status, replyHeaders).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { requests, address: `http://127.0.0.1:${server.address().port}` };
}
const busy = (seconds) => [
  503,
  { 'content-type': 'application/problem+json', 'retry-after': `${seconds}` },
  '{"status":503,"code":"queue_full","detail":"Full."}',
];
const fine = [200, { 'content-type': 'application/json' }, '{"id":"a"}'];

it('loads none of the server', async () => {
  const { metafile } = await build({
    entryPoints: ['dist/src/client/index.js'],
    bundle: true,
    write: false,
    metafile: true,
  });
  const strangers = Object.keys(metafile.inputs).filter(
    (path) => !/src\/client\/|eventsource-parser/.test(path),
  );
  expect(strangers).toEqual([]);
});

describe('with the service', () => {
  it('sends junctions beside an instance in any form', async () => {
    const junctionColumns = ['id=no', 'value=bonus'];
    for (const instance of [SAMPLE, await client.convert(SAMPLE)]) {
      const listed = await client.solve(instance, { junctions: [{ id: 2, value: 50 }] });
      const filed = await client.solve(instance, { junctions: 'no,bonus\n2,50\n', junctionColumns });
      expect([listed.score.profit, filed.score.profit]).toEqual([80, 80]);
    }
  });

  it('calls each route with an instance in any form', async () => {
    const town = readFileSync('examples/town.csv');
    const instance = await client.convert(town, { k: 2, columns: ['to', 'from', 'tax'] });
    for (const form of [town, String(town), new Blob([town], { type: 'text/csv' }), instance]) {
      const { cameras } = await client.solve(form, {
        k: 2,
        required: ['Town Hall', 'Café'],
        seed: undefined,
      });
      expect(cameras.toSorted()).toEqual(['Café', 'Town Hall']);
      expect((await client.score(form, [], { k: 2 })).verdict).toBe('accepted');
    }
    const made = await client.generate({ shape: 'tree', n: 9, k: 3 });
    expect((await client.curve(made)).points.map(({ k }) => k)).toEqual([1, 2, 3]);
    expect((await client.info()).workers).toBe(1);
  });

  it('rejects with a typed error that has the place of the fault', async () => {
    const error = await failureOf(client.solve('2 1 1\n1 1 5\n'));
    expect(error).toBeInstanceOf(LeafwatchError);
    expect(error).toMatchObject({
      code: 'invalid_instance',
      status: 400,
      errors: [{ line: 2 }],
      requestId: expect.any(String),
    });
    expect(await failureOf(new LeafwatchClient(url).info())).toMatchObject({ code: 'unauthorized' });
  });

  it('streams progress, and frees the worker when it is cancelled', async () => {
    const stop = new AbortController();
    const reason = new Error('enough');
    const call = { signal: stop.signal, onProgress: ({ profit }) => profit > 0 && stop.abort(reason) };
    expect(await failureOf(client.solve(DENSE, FOR_EVER, call))).toBe(reason);
    await eventually(() => expect(service.solvers.pool.busy).toBe(0));
    expect((await client.solve(SAMPLE, {}, { onProgress() {} })).cameras).toEqual([4]);
  });

  it('follows a job to its end, lists it and deletes it', async () => {
    const { id } = await client.submitJob(DENSE, FOR_EVER);
    let cancelling;
    const job = await client.followJob(id, { onProgress: () => (cancelling ??= client.cancelJob(id)) });
    expect(job).toEqual(await cancelling);
    expect(job.state).toBe('cancelled');
    expect(job.result.score.profit).toBeGreaterThan(0);
    expect((await client.listJobs({ state: 'cancelled' })).jobs.map((listed) => listed.id)).toEqual([id]);
    await client.deleteJob(id);
    expect(await failureOf(client.followJob(id))).toMatchObject({ code: 'not_found' });
  });

  it("gets a job's result alone, as a value or as a file", async () => {
    const { id } = await client.submitJob(SAMPLE);
    expect(await client.getJobResultAs(id, 'text/plain', { waitMs: 30_000 })).toBe('1\n4\n');
    expect(await client.getJobResult(id)).toEqual((await client.getJob(id)).result);
    expect(await failureOf(client.getJobResultAs(id, 'application/geo+json'))).toBeInstanceOf(LeafwatchError);
  });

  it('follows a job through a crash of the service', async () => {
    const server = await startLeafwatch({ ...NO_WARM_UP, WORKERS: 1 });
    const patient = new LeafwatchClient(server.url, { retries: 8 });
    const { id } = await patient.submitJob(DENSE, { effort: 'full', timeBudgetMs: 3000 });
    let restarting;
    const job = await patient.followJob(id, { onProgress: () => (restarting ??= server.crashAndRestart()) });
    expect(job).toMatchObject({ state: 'succeeded', runs: 2 });
  });
});

describe('solveAll', () => {
  const roadOf = (tax) => `2 1 1\n1 2 ${tax}\n`;

  it('is never refused by a short queue, and keeps the order and the others when one fails', async () => {
    const narrow = await startTestServer({ WORKERS: 2, QUEUE_LIMIT: 1 });
    const taxes = Array.from({ length: 100 }, (_, index) => (index === 7 ? 'x' : index));
    const outcomes = await new LeafwatchClient(narrow.url, { retries: 0 }).solveAll(taxes.map(roadOf));
    expect(outcomes.map(({ value, reason }) => value?.score.profit ?? reason.code)).toEqual(
      taxes.with(7, 'invalid_instance'),
    );
  });

  it('takes an instance only when its turn comes, and options for each', async () => {
    let [taken, settled, most] = [0, 0, 0];
    async function* instances() {
      while (taken < 12) {
        most = Math.max(most, ++taken - settled);
        yield SAMPLE;
      }
    }
    const call = { concurrency: 3, onSettled: () => settled++ };
    const outcomes = await client.solveAll(instances(), (index) => ({ seed: index }), call);
    expect(outcomes.map(({ value }) => value.solver.seed)).toEqual([...Array(12).keys()]);
    expect([most, settled]).toEqual([3, 12]);
  });

  it('starts no more once it is cancelled, and has passed on what it had', async () => {
    const [stop, heard] = [new AbortController(), []];
    const onSettled = ({ status }) => heard.push(status) === 2 && stop.abort('enough');
    const endless = (function* () {
      for (;;) yield SAMPLE;
    })();
    expect(await failureOf(client.solveAll(endless, {}, { signal: stop.signal, onSettled }))).toBe('enough');
    expect(heard).toEqual(['fulfilled', 'fulfilled']);
  });

  it('refuses a lone instance, and a bound that is none', async () => {
    await expect(client.solveAll(SAMPLE)).rejects.toThrow(/a list of instances/);
    await expect(client.solveAll([SAMPLE], {}, { concurrency: 0 })).rejects.toThrow(/from 1 to/);
  });
});

describe('retries', () => {
  it('wait for Retry-After, and send the same idempotency key to the same path', async () => {
    const { address, requests } = await scripted(busy(1), [502, {}, 'Bad gateway'], fine);
    expect(await new LeafwatchClient(`${address}/solver`).submitJob(SAMPLE)).toEqual({ id: 'a' });
    expect(requests[1].at - requests[0].at).toBeGreaterThan(990);
    const sent = requests.map(({ url, headers }) => `${url} ${headers['idempotency-key']}`);
    expect(sent).toEqual(Array(3).fill(expect.stringMatching(/^\/solver\/v1\/jobs [\d-]+$/)));
    expect(new Set(sent).size).toBe(1);
  });

  it('end at their limit, or at once if the wait is too long', async () => {
    const { address, requests } = await scripted(busy(0), busy(0), busy(3600));
    const twice = new LeafwatchClient(address, { retries: 1 });
    expect(await failureOf(twice.info())).toMatchObject({ code: 'queue_full' });
    expect(await failureOf(twice.info())).toMatchObject({ retryAfterMs: 3_600_000 });
    expect(requests).toHaveLength(3);
  });

  it('can be cancelled while they wait', async () => {
    const { address } = await scripted(busy(59));
    const error = await failureOf(new LeafwatchClient(address).info({ signal: AbortSignal.timeout(200) }));
    expect(error.name).toBe('TimeoutError');
  });
});

it('tells a missing service from a stranger', async () => {
  const nobody = new LeafwatchClient(`http://127.0.0.1:${await freePort()}`, { retries: 0 });
  expect(await failureOf(nobody.info())).toMatchObject({ code: 'unreachable', status: 0 });
  const { address } = await scripted([200, { 'content-type': 'text/html' }, '<p>Sign in']);
  expect(await failureOf(new LeafwatchClient(address).info())).toMatchObject({ code: 'unexpected_reply' });
  expect(() => new LeafwatchClient('localhost:3000')).toThrow(/http/);
});
