import { afterEach, expect, it } from 'vitest';
import { isValid } from '../../harness/calls.js';
import { startLeafwatch } from '../../harness/processes.js';
import { collect, DENSE, NO_WARM_UP, SAMPLE } from '../support/server.js';
import { jobsAt } from './client.js';
import { describeOnBothStores } from './stores.js';

const started = [];
afterEach(() => Promise.all(started.splice(0).map((server) => server.stop('SIGKILL'))));

async function start(env) {
  const server = await startLeafwatch({ WORKERS: 1, JOB_WORKERS: 1, ...NO_WARM_UP, ...env });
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
    if (result.score.profit === before.result.score.profit) {
      expect(result.solver.foundBy).toBe(before.result.solver.foundBy);
      expect(result.timing.bestFoundMs).toBe(before.result.timing.bestFoundMs);
    }
    expect(result.timing.solveMs).toBeLessThan(4000 + before.spentMs);
    expect((await jobs.end(justAccepted)).result.cameras).toEqual([4]);
    expect(await jobs.submit(SAMPLE, '', 'key')).toBe(justAccepted);
  });

  it('resumes a curve, no point of which gets worse', async () => {
    const { server, jobs } = await start(await newStore());
    const id = await jobs.submit(DENSE, 'kind=curve&step=80&effort=full&timeBudgetMs=2500');
    await jobs.until(id, ({ spentMs }) => spentMs >= 1000);
    await server.stop('SIGTERM');
    await server.start();
    const before = (await jobs.get(id)).result.points;
    const { result, runs } = await jobs.end(id);
    expect([runs, result.points.map(({ k }) => k)]).toEqual([2, [80, 160, 200]]);
    result.points.forEach(({ profit, upperBound }, at) => {
      expect(profit).toBeGreaterThanOrEqual(before[at].profit);
      expect(upperBound).toBeLessThanOrEqual(before[at].upperBound);
    });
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
