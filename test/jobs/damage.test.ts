import { spawnSync } from 'node:child_process';
import {
  copyFileSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder, startLeafwatch } from '../../harness/processes.js';
import { builtFile } from '../../src/package.js';
import { callersOf, collect, completeGraph, DENSE, eventually, expectProblem } from '../support/server.js';
import { NO_WARM_UP, SAMPLE, startTestServer } from '../support/server.js';
import { jobsAt } from './client.js';
import { describeOnBothStores, tamperWith } from './stores.js';

const expectSolves = ({ url }) => callersOf(url).api.post('/v1/solve').send(SAMPLE).expect(200);
const expectUp = ({ url }, value) =>
  eventually(() =>
    callersOf(url)
      .api.get('/metrics')
      .expect(new RegExp(`^leafwatch_store_up ${value}`, 'm')),
  );

describeOnBothStores('a damaged job', (newStore) => {
  it('spoils only itself, is never served as a result, and can be deleted', async () => {
    const env = { ...(await newStore()), API_KEYS: 'ann,bo', JOB_WORKERS: 1 };
    const first = await startTestServer(env);
    let jobs = jobsAt(first.url, { authorization: 'Bearer ann' });
    const finish = async (key) => (await jobs.end(await jobs.submit(SAMPLE, '', key))).id;
    const [record, result, whole] = [await finish('key'), await finish(), await finish()];
    const { id: resume } = await jobs.start('effort=full&timeBudgetMs=1500');
    await first.service.jobRunner.stop();
    const [waitingRecord, task, behind] = [
      await jobs.submit(SAMPLE),
      await jobs.submit(SAMPLE),
      await jobs.submit(SAMPLE),
    ];
    await first.close();

    // Each of these leaves text that still parses.
    await tamperWith(env, record, 'record', (text) => text.replace('"runs":1', '"runs":7'));
    await tamperWith(env, result, 'result', (text) => text.replace('"profit":60', '"profit":90'));
    await tamperWith(env, task, 'task', (text) => text.replace('"k":1', '"k":3'));
    await tamperWith(env, resume, 'resume', (text) => text.replace(/(?<="upperBound":)\d/, '0'));
    await tamperWith(env, waitingRecord, 'record', (text) => text.slice(0, 40));

    const { url, service } = await startTestServer(env);
    jobs = jobsAt(url, { authorization: 'Bearer ann' });
    for (const id of [record, result, waitingRecord])
      await expectProblem(jobs.send('get', `/${id}`), 503, 'store_unavailable', /damaged/);
    expect(await collect(await jobs.events(result))).toMatchObject([{ event: 'error' }]);
    expect(await jobs.end(task)).toMatchObject({
      state: 'failed',
      error: { detail: expect.stringMatching(/task is damaged/) },
    });
    for (const id of [whole, behind]) expect((await jobs.end(id)).result.score.profit).toBe(60);
    expect((await jobs.end(resume)).state).toBe('succeeded');
    expect((await jobs.list()).jobs).toHaveLength(5);

    await expectProblem(
      jobsAt(url, { authorization: 'Bearer bo' }).send('delete', `/${record}`),
      404,
      'not_found',
    );
    for (const id of [record, result, whole, resume, waitingRecord, task, behind]) await jobs.delete(id);
    expect(await service.store.backend.usage()).toEqual({ jobs: 0, bytes: 0 });
    expect(await finish('key')).not.toBe(record);
  });
});

describe('the embedded store', () => {
  async function start(env, how) {
    const server = await startLeafwatch({ WORKERS: 1, JOB_WORKERS: 1, ...NO_WARM_UP, ...env }, how);
    onTestFinished(() => server.stop('SIGKILL'));
    return { server, jobs: jobsAt(server.url) };
  }

  it.each([
    ['to two pages', () => 8192],
    ['by half', (size) => size / 2],
  ])('cut %s, under a running service or before its start, costs only the jobs', async (_, cut) => {
    const DATA_DIR = scratchFolder();
    const [file, backup] = [join(DATA_DIR, 'jobs.mdb'), join(scratchFolder(), 'backup')];
    const { server, jobs } = await start({ DATA_DIR });
    await jobs.start();
    const ids = [];
    for (let count = 0; count < 6; count++) ids.push(await jobs.submit(DENSE, 'timeBudgetMs=50000'));
    for (const { id } of (await jobs.list('state=running')).jobs) await jobs.cancel(id);
    await server.stop();
    copyFileSync(file, backup);
    await server.start();
    await jobs.list();

    truncateSync(file, cut(statSync(file).size));
    for (const restarts of [false, true]) {
      if (restarts) await server.crashAndRestart();
      await expectProblem(jobs.send('post', '', SAMPLE), 503, 'store_unavailable');
      await expectSolves(server);
      await expectUp(server, 0);
      await eventually(() => expect(server.output.splice(0).join()).toMatch(/jobs\.mdb is cut short/));
    }
    copyFileSync(backup, file);
    await eventually(async () => expect((await jobs.list()).jobs).toHaveLength(7));
  });

  it.skipIf(process.platform !== 'linux')('shows in the metrics while it hangs', async () => {
    const { server, jobs } = await start({});
    await jobs.submit(SAMPLE);
    const children = `/proc/${server.pid}/task/${server.pid}/children`;
    const store = Number(readFileSync(children, 'utf8'));
    process.kill(store, 'SIGSTOP');
    const { text } = await Promise.resolve(callersOf(server.url).api.get('/metrics')).finally(() =>
      process.kill(store, 'SIGCONT'),
    );
    expect(text).toMatch(/^leafwatch_store_up 0/m);
    // Its process is killed only after a far longer silence.
    expect(Number(readFileSync(children, 'utf8'))).toBe(store);
  });

  it('is refused to a second process by name, until the first has gone', async () => {
    const env = { DATA_DIR: scratchFolder() };
    const first = await start(env);
    const { id } = await first.jobs.start();
    const second = await start(env);
    await expectProblem(second.jobs.send('post', '', SAMPLE), 503, 'store_unavailable', /DATA_DIR/);
    await eventually(() =>
      expect(second.server.output.join()).toMatch(/DATA_DIR .* is in use by process \d+/),
    );
    await expectSolves(second.server);
    expect(await first.jobs.get(id)).toMatchObject({ state: 'running', runs: 1 });

    await first.server.stop('SIGKILL');
    await second.jobs.until(id, ({ state, runs }) => state === 'running' && runs === 2);
  });

  it('refuses jobs but not solves while its folder cannot be made, and needs no restart', async () => {
    const obstacle = join(scratchFolder(), 'a-file');
    writeFileSync(obstacle, '');
    const server = await startTestServer({ DATA_DIR: join(obstacle, 'data') });
    const jobs = jobsAt(server.url);
    await expectUp(server, 0);
    await expectProblem(jobs.send('post', '', SAMPLE), 503, 'store_unavailable');
    await expectSolves(server);
    rmSync(obstacle);
    expect((await jobs.end(await jobs.submit(SAMPLE))).state).toBe('succeeded');
    await expectUp(server, 1);
  });

  /** Only root can mount a small disk. For others, a limit on the size of files stands in for one. */
  function smallDisk(kib) {
    const DATA_DIR = scratchFolder();
    if (spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${kib}k`, 'tmpfs', DATA_DIR]).status === 0) {
      onTestFinished(() => void spawnSync('umount', ['--lazy', DATA_DIR]));
      return [{ DATA_DIR }];
    }
    const limited = `ulimit -f ${2 * kib} && exec "$0" "$1"`;
    return [{ DATA_DIR }, { argv: ['sh', '-c', limited, process.execPath, builtFile('src/main.js')] }];
  }

  describe.skipIf(process.platform === 'win32')('on a full disk', () => {
    it('refuses the first job with the cause in the log, at each start, and leaves nothing behind', async () => {
      const [env, how] = smallDisk(4);
      const { server, jobs } = await start(env, how);
      for (const restarts of [false, true]) {
        if (restarts) await server.crashAndRestart();
        await expectProblem(jobs.send('post', '', SAMPLE), 503, 'store_unavailable');
        await expectSolves(server);
        await eventually(() => expect(server.output.splice(0).join()).toMatch(/ENOSPC|EFBIG/));
      }
      expect(readdirSync(env.DATA_DIR)).toEqual([]);
    });

    it('still cancels and deletes, and then takes jobs again', async () => {
      const { server, jobs } = await start(...smallDisk(1500));
      await expectProblem(jobs.send('post', '', completeGraph(700, 10)), 503, 'store_unavailable');
      const ids = [(await jobs.start()).id];
      for (const body of [DENSE, completeGraph(60, 20)]) {
        for (let reply; (reply = await jobs.send('post', '?timeBudgetMs=50000', body)).status === 202;)
          ids.push(reply.body.id);
      }
      expect(ids.length).toBeGreaterThan(3);
      await expectSolves(server);

      expect((await jobs.cancel(ids.at(-1))).state).toBe('cancelled');
      for (const id of ids.reverse()) await jobs.delete(id);
      expect((await jobs.end(await jobs.submit(DENSE, 'timeBudgetMs=1'))).state).toBe('succeeded');
      expect(await server.stop()).toBe(0);
    });
  });
});
