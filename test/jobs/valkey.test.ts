import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer as createTlsServer } from 'node:tls';
import { expect, it, onTestFinished } from 'vitest';
import { scratchFolder, startLeafwatch } from '../../harness/processes.js';
import { findProgram } from '../support/programs.js';
import { startProxy } from '../support/proxy.js';
import { NO_WARM_UP, completeGraph, DENSE, eventually, expectProblem } from '../support/server.js';
import { jobsAt } from './client.js';
import { describeWithValkey } from './stores.js';
import { expectAJobToRun, newValkey, serveOn } from './valkey.js';

const through = ({ port }) => `redis://127.0.0.1:${port}`;

describeWithValkey('on Valkey', () => {
  it('many threads run each job of a backlog once', async () => {
    const { url } = await newValkey();
    const { jobs } = await serveOn(url, { JOB_WORKERS: 0 });
    const body = completeGraph(50, 5);
    const ids = await Promise.all(Array.from({ length: 60 }, () => jobs.submit(body, 'timeBudgetMs=2')));
    await serveOn(url, { JOB_WORKERS: 4 });
    for (const id of ids) expect(await jobs.end(id)).toMatchObject({ state: 'succeeded', runs: 1 });
  });

  it('a user needs no dangerous command, and only the keys of the prefix', async () => {
    const { client, port } = await newValkey();
    await client.acl('setuser', 'app', 'on', '>p@ss', '~team:*', '+@all', '-@dangerous', '-@connection');
    await expectAJobToRun(await serveOn(`redis://app:p%40ss@127.0.0.1:${port}`, { REDIS_PREFIX: 'team' }));
  });

  it('at maxmemory new jobs are refused in a short log line, and the old ones drain', async () => {
    const { url, client } = await newValkey();
    const { jobs, logs, api } = await serveOn(url, { JOB_WORKERS: 0 });
    const ids = [await jobs.submit(DENSE, 'timeBudgetMs=5'), await jobs.submit(DENSE, 'timeBudgetMs=5')];
    await client.config('SET', 'maxmemory', 1);
    await expectProblem(jobs.send('post', '', DENSE), 503, 'store_unavailable');
    await api.get('/metrics').expect(/^leafwatch_store_up 0/m);
    expect(JSON.stringify(logs)).toMatch(/OOM/);
    expect(JSON.stringify(logs).length).toBeLessThan(5000);

    await serveOn(url);
    for (const id of ids) expect(await jobs.end(id)).toMatchObject({ state: 'succeeded', runs: 1 });
    for (const id of ids) await jobs.delete(id);
    await client.config('SET', 'maxmemory', 0);
    await api.get('/metrics').expect(/^leafwatch_store_up 1/m);
  });

  it('a running job goes on through a failover', async () => {
    const primary = await newValkey();
    const replica = await newValkey({ replicaof: `127.0.0.1 ${primary.port}` });
    const proxy = await startProxy(primary.port);
    const server = await serveOn(through(proxy));
    const { id } = await server.jobs.start();
    await eventually(async () => expect(await primary.client.info('replication')).toContain('state=online'));
    await primary.client.call('FAILOVER');
    await eventually(async () => expect(await replica.client.info('replication')).toContain('role:master'));
    proxy.target = replica.port;
    await expectAJobToRun(server);
    expect(await server.jobs.cancel(id)).toMatchObject({ state: 'cancelled', runs: 1 });
  });

  it('jobs recover from connections that have fallen silent', async () => {
    const proxy = await startProxy((await newValkey()).port);
    const server = await serveOn(through(proxy));
    await expectAJobToRun(server);
    proxy.silence();
    await expectProblem(server.jobs.send('get', ''), 503, 'store_unavailable');
    await expectAJobToRun(server);
  });

  it('a task may take longer to travel than any silence is allowed to last', async () => {
    const proxy = await startProxy((await newValkey()).port, { bytesPerMs: 80 });
    const { jobs } = await serveOn(through(proxy), { JOB_LEASE_MS: 1000 });
    const id = await jobs.submit(DENSE, 'timeBudgetMs=5');
    expect(await jobs.end(id)).toMatchObject({ state: 'succeeded', runs: 1 });
  });

  it('an outage that outlasts the lease is no crash, and moves no job', async () => {
    const proxy = await startProxy((await newValkey()).port);
    const { jobs } = await serveOn(through(proxy), { JOB_LEASE_MS: 2000 });
    const { id } = await jobs.start();
    await serveOn(through(proxy), { JOB_LEASE_MS: 2000 });
    proxy.isRefusing = true;
    proxy.cut();
    await sleep(2500);
    proxy.isRefusing = false;
    const { spentMs } = await jobs.until(id, () => true);
    expect(
      await jobs.until(id, (job) => job.spentMs > spentMs + 5000 || job.runs > 1 || !!job.error),
    ).toMatchObject({
      state: 'running',
      runs: 1,
    });
  });

  it('a connection that breaks while the task is read is no crash', async () => {
    const { port, url } = await newValkey();
    const { jobs } = await serveOn(url, { JOB_WORKERS: 0 });
    const id = await jobs.submit(DENSE, 'timeBudgetMs=5');
    const proxy = await startProxy(port, { bytesPerMs: 20 });
    await serveOn(through(proxy));
    await jobs.until(id, ({ state }) => state === 'running');
    proxy.bytesPerMs = Infinity;
    proxy.cut();
    expect(await jobs.end(id)).toMatchObject({ state: 'succeeded', runs: 1 });
  });

  it('a database that cannot be selected stops the start', async () => {
    const { url, client } = await newValkey();
    await expect(startLeafwatch({ REDIS_URL: `${url}/99` })).rejects.toThrow(/REDIS_URL names database 99/);
    expect(await client.dbsize()).toBe(0);
  });

  it.skipIf(!findProgram('openssl') && !process.env.CI)(
    'TLS names the host, in any spelling of the scheme',
    async () => {
      const [key, cert] = ['key', 'cert'].map((name) => join(scratchFolder(), name));
      const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=DNS:localhost'];
      const files = ['-keyout', key, '-out', cert];
      execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...subject, ...files], {
        stdio: 'ignore',
      });
      const names = new Set();
      const listenWith = (onConnection) =>
        createTlsServer({ key: readFileSync(key), cert: readFileSync(cert) }, (socket) => {
          names.add(socket.servername);
          onConnection(socket);
        });
      const { port } = await startProxy((await newValkey()).port, { listenWith });
      const server = await startLeafwatch({
        REDIS_URL: `REDISS://localhost:${port}?family=4`,
        NODE_EXTRA_CA_CERTS: cert,
        ...NO_WARM_UP,
      });
      onTestFinished(() => server.stop('SIGKILL'));
      await expectAJobToRun({ jobs: jobsAt(server.url) });
      expect([...names]).toEqual(['localhost']);
    },
  );
});
