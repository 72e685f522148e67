// What BullMQ is given to do, and the kinds of server that it does it on.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Queue } from 'bullmq';
import { expect, it, onTestFinished, vi } from 'vitest';
import { findValkey, freePort, Program, scratchFolder } from '../../harness/processes.js';
import { DENSE, eventually, expectProblem, SAMPLE } from '../support/server.js';
import { jobsAt } from './client.js';
import { describeWithValkey } from './stores.js';
import { expectAJobToRun, newValkey, serveOn } from './valkey.js';

const hasGoneOn = (jobs, { id, spentMs }, ms) =>
  jobs.until(id, (job) => job.spentMs > spentMs + ms || job.runs > 1 || !!job.error);

describeWithValkey('BullMQ', () => {
  it('serves keys in turn, whichever server took their jobs, and forgets those that were cancelled', async () => {
    const { url } = await newValkey();
    const servers = [0, 1].map(() => serveOn(url, { JOB_WORKERS: 0, API_KEYS: 'ann,bo' }));
    const urls = (await Promise.all(servers)).map((server) => server.url);
    const as = (key, at = 0) => jobsAt(urls[at % 2], { authorization: `Bearer ${key}` });
    for (let at = 0; at < 3; at++) await as('bo').cancel(await as('bo').submit(SAMPLE));
    const ids = [];
    for (const key of ['ann', 'ann', 'ann', 'ann', 'bo', 'bo'])
      ids.push(await as(key, ids.length).submit(SAMPLE));

    const { service } = await serveOn(url, { JOB_WORKERS: 0 });
    const [stop, order] = [new AbortController(), []];
    const run = async (id) => !order.push(id);
    const scheduler = { wait: async () => ({ end: () => undefined }) };
    const serving = service.jobEngine.serveJobs({ scheduler, run }, stop.signal);
    await eventually(() => expect(order.map((id) => ids.indexOf(id))).toEqual([0, 4, 1, 5, 2, 3]));
    stop.abort();
    await serving;
  });

  it('gets the ticket of a job whose server died between the two writes', async () => {
    const { url, client } = await newValkey();
    const { jobs, service, close } = await serveOn(url, { JOB_WORKERS: 0 });
    const add = vi.spyOn(Queue.prototype, 'add').mockRejectedValue(new Error('killed'));
    onTestFinished(() => add.mockRestore());
    const id = await jobs.submit(SAMPLE);
    expect((await service.jobEngine.backlog()).waiting).toBe(0);
    await close();
    add.mockRestore();

    const next = await serveOn(url);
    expect(await next.jobs.end(id)).toMatchObject({ state: 'succeeded', runs: 1 });
    await next.jobs.delete(id);
    await eventually(async () => expect((await client.keys('*')).join()).not.toMatch(`${id}|outbox|rounds`));
  });

  it('leaves a job to an idle process, and fails one that its worker has no memory for', async () => {
    const { url } = await newValkey();
    const busy = await serveOn(url);
    await busy.jobs.start();
    const waiting = await busy.jobs.submit(DENSE, 'effort=full&timeBudgetMs=60000');
    await serveOn(url, { WORK_LIMIT_BYTES: 20_000_000 }, { role: 'worker' });
    await busy.jobs.until(waiting, ({ state }) => state === 'running');
    expect(busy.service.jobSolvers.pool.busy).toBe(1);

    await busy.service.jobRunner.stop();
    const large = await busy.jobs.submit('100000 0 1\n', 'timeBudgetMs=1');
    expect(await busy.jobs.end(large)).toMatchObject({
      state: 'failed',
      runs: 0,
      error: { code: 'too_large' },
    });
  });

  it('leaves a healthy worker its job while the server loads for longer than the lease', async () => {
    const slowly = { appendonly: 'yes', 'key-load-delay': 500, 'aof-use-rdb-preamble': 'no' };
    const { url, client, server } = await newValkey(slowly);
    await Promise.all(Array.from({ length: 4000 }, (_, at) => client.set(`filler:${at}`, at)));
    const { jobs, logs } = await serveOn(url, { JOB_LEASE_MS: 2000 });
    const { id } = await jobs.start();
    await serveOn(url, { JOB_LEASE_MS: 2000 });
    const restarting = server.crashAndRestart();
    await eventually(async () => {
      await jobs.send('get', '');
      expect(JSON.stringify(logs)).toContain('LOADING');
    });
    await restarting;
    expect(await hasGoneOn(jobs, await jobs.until(id, () => true), 7000)).toMatchObject({
      state: 'running',
      runs: 1,
    });
  });

  it.each([
    ['INFO', '+info'],
    ['CONFIG', '+config|get'],
  ])('takes no job while the server evicts, as %s shows', async (_, right) => {
    const { client, port } = await newValkey({ maxmemory: '100mb', 'maxmemory-policy': 'allkeys-lru' });
    await client.acl('setuser', 'app', 'on', '>pw', '~*', '+@all', '-@dangerous', right);
    const server = await serveOn(`redis://app:pw@127.0.0.1:${port}`);
    await eventually(() => expect(JSON.stringify(server.logs)).toContain('maxmemory-policy is allkeys-lru'));
    await expectProblem(server.jobs.send('post', '', SAMPLE), 503, 'store_unavailable', /noeviction/);
    await server.api.get('/metrics').expect(/^leafwatch_store_up 0/m);
    await client.config('SET', 'maxmemory-policy', 'noeviction');
    await expectAJobToRun(server);
  });

  it('follows Sentinel to a new primary, past a Sentinel that is down', async () => {
    const passwords = { requirepass: 'pw', masterauth: 'pw' };
    const primary = await newValkey(passwords);
    await newValkey({ ...passwords, replicaof: `127.0.0.1 ${primary.port}` });
    await eventually(async () => expect(await primary.client.info('replication')).toContain('state=online'));
    const [port, file] = [await freePort(), join(scratchFolder(), 'sentinel.conf')];
    const settings = [
      'monitor main 127.0.0.1 PORT 1',
      'auth-pass main pw',
      'down-after-milliseconds main 1000',
    ];
    const lines = [
      `port ${port}`,
      'bind 127.0.0.1',
      'requirepass own',
      ...settings.map((line) => `sentinel ${line}`),
    ];
    writeFileSync(file, lines.join('\n').replace('PORT', primary.port));
    const sentinel = await new Program({
      argv: [findValkey(), file, '--sentinel'],
      ready: /\+slave/,
    }).start();
    onTestFinished(() => sentinel.stop('SIGKILL'));

    const sentinels = `127.0.0.1:${await freePort()},127.0.0.1:${port}`;
    const server = await serveOn(`redis+sentinel://:pw@${sentinels}/main/2?sentinelPassword=own`);
    const { id } = await eventually(() => server.jobs.start());
    await primary.server.stop();
    await expectAJobToRun(server);
    expect(await server.jobs.cancel(id)).toMatchObject({ state: 'cancelled', runs: 1 });
  });

  const newNode = async () => {
    const bus = await freePort();
    return { bus, ...(await newValkey({ 'cluster-enabled': 'yes', 'cluster-port': bus })) };
  };

  it('runs on a lone node in cluster mode, with the keys of its prefix', async () => {
    const { client, port } = await newNode();
    await client.call('CLUSTER', 'ADDSLOTSRANGE', 0, 16383);
    await client.acl('setuser', 'app', 'on', '>pw', '~team:*', '+@all', '-@dangerous');
    await expectAJobToRun(await serveOn(`redis://app:pw@127.0.0.1:${port}`, { REDIS_PREFIX: 'team' }));
  });

  it('finds the node of a cluster that has its keys, and follows them to its replica', async () => {
    const [seed, owner, replica] = [await newNode(), await newNode(), await newNode()];
    await seed.client.call('CLUSTER', 'ADDSLOTS', 0);
    await owner.client.call('CLUSTER', 'ADDSLOTSRANGE', 1, 16383);
    for (const [from, to] of [
      [seed, owner],
      [seed, replica],
      [owner, replica],
    ])
      await from.client.call('CLUSTER', 'MEET', '127.0.0.1', to.port, to.bus);
    await eventually(async () =>
      replica.client.call('CLUSTER', 'REPLICATE', await owner.client.call('CLUSTER', 'MYID')),
    );
    for (const { client } of [seed, owner, replica])
      await eventually(async () =>
        expect(await client.call('CLUSTER', 'INFO')).toContain('cluster_state:ok'),
      );
    await eventually(async () => expect(await owner.client.info('replication')).toContain('state=online'));

    const server = await serveOn(seed.url);
    const { id } = await eventually(() => server.jobs.start());
    await replica.client.call('CLUSTER', 'FAILOVER');
    await eventually(async () => expect(await replica.client.info('replication')).toContain('role:master'));
    await owner.server.stop('SIGKILL');
    await expectAJobToRun(server);
    expect(await server.jobs.cancel(id)).toMatchObject({ state: 'cancelled', runs: 1 });
  });
});
