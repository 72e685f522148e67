import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it } from 'vitest';
import { isValid } from '../../bench/support/calls.js';
import { scratchFolder, startLeafwatch } from '../../bench/support/processes.js';
import { builtFile } from '../../src/package.js';
import {
  callersOf,
  collect,
  completeGraph,
  DENSE,
  expectProblem,
  SAMPLE,
  startTestServer,
} from '../support/server.js';
import { jobsAt } from './client.js';
import { describeOnBothStores } from './stores.js';

const started = [];
afterEach(() => Promise.all(started.splice(0).map((server) => server.stop('SIGKILL'))));

async function start(env, how) {
  const server = await startLeafwatch({ WORKERS: 1, JOB_WORKERS: 1, ...env }, how);
  started.push(server);
  return { server, jobs: jobsAt(server.url) };
}

describeOnBothStores('a process that ends', (newStore) => {
  it('by kill -9 resumes each job from its best set, on the rest of its budget', async () => {
    const { server, jobs } = await start(await newStore());
    const { id } = await jobs.start('effort=full&timeBudgetMs=4000');
    const before = await jobs.until(id, ({ spentMs }) => spentMs >= 1000);
    const justAccepted = await jobs.submit(SAMPLE, '', 'key');
    await server.crashAndRestart();

    expect((await jobs.get(id)).result.score.profit).toBeGreaterThanOrEqual(before.result.score.profit);
    const { result, ...job } = await jobs.end(id);
    expect(job).toMatchObject({ state: 'succeeded', runs: 2, stopReason: 'timeBudget' });
    expect(isValid(DENSE, result)).toBe(true);
    expect(result.score.profit).toBeGreaterThanOrEqual(before.result.score.profit);
    expect(result.upperBound).toBeLessThanOrEqual(before.result.upperBound);
    expect(result.timing.solveMs).toBeLessThan(4000 + before.spentMs);
    expect((await jobs.end(justAccepted)).result.cameras).toEqual([4]);
    expect(await jobs.submit(SAMPLE, '', 'key')).toBe(justAccepted);
  });

  it('too often fails the job, which keeps its best set', async () => {
    const { server, jobs } = await start({ ...(await newStore()), JOB_ATTEMPTS: 1 });
    const { id } = await jobs.start();
    await server.crashAndRestart();
    const job = await jobs.end(id);
    expect(job).toMatchObject({ state: 'failed', error: { code: 'worker_failed' } });
    expect(isValid(DENSE, job.result)).toBe(true);
  });

  it('by SIGTERM saves its job for the next start, and that is no crash', async () => {
    const { server, jobs } = await start({ ...(await newStore()), JOB_ATTEMPTS: 1 });
    const { id } = await jobs.start();
    const events = await jobs.events(id);
    expect(await server.stop('SIGTERM')).toBe(0);
    expect((await collect(events)).at(-1)).toMatchObject({ event: 'error', data: { code: 'shutting_down' } });
    await server.start();
    await jobs.until(id, ({ state, runs }) => state === 'running' && runs === 2);
  });
});

describe('an embedded store that cannot be written', () => {
  it('refuses jobs but not solves, and recovers without a restart', async () => {
    const obstacle = join(scratchFolder(), 'a-file');
    writeFileSync(obstacle, '');
    const { url, api } = await startTestServer({ DATA_DIR: join(obstacle, 'data') });
    const jobs = jobsAt(url);
    await expectProblem(jobs.send('post', '', SAMPLE), 503, 'store_unavailable');
    await api.post('/v1/solve').send(SAMPLE).expect(200);
    rmSync(obstacle);
    expect((await jobs.end(await jobs.submit(SAMPLE))).state).toBe('succeeded');
  });

  it.skipIf(process.platform === 'win32')('survives a disk that fills up', async () => {
    const argv = ['sh', '-c', 'ulimit -f 2000 && exec "$0" "$1"', process.execPath, builtFile('src/main.js')];
    const { server, jobs } = await start({}, { argv });
    await expectProblem(jobs.send('post', '', completeGraph(700, 10)), 503, 'store_unavailable');
    await callersOf(server.url).api.post('/v1/solve').send(SAMPLE).expect(200);
    expect((await jobs.end(await jobs.submit(SAMPLE))).state).toBe('succeeded');
    expect((await jobs.list()).jobs).toHaveLength(1);
    expect(await server.stop()).toBe(0);
  });
});
