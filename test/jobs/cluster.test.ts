import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { isValid } from '../../harness/calls.js';
import { startValkey, startWorker } from '../../harness/processes.js';
import { collect, DENSE, eventually, expectProblem, NO_WARM_UP, SAMPLE } from '../support/server.js';
import { startTestServer } from '../support/server.js';
import { jobsAt } from './client.js';
import { describeWithValkey } from './stores.js';

describeWithValkey('many processes', () => {
  let valkey, env, replica, jobs;
  beforeAll(async () => {
    valkey = await startValkey();
    env = { REDIS_URL: valkey.url, JOB_LEASE_MS: 2000 };
    replica = await startTestServer({ ...env, JOB_WORKERS: 0 });
    jobs = jobsAt(replica.url);
  });

  async function addWorker() {
    const worker = await startWorker({ ...env, ...NO_WARM_UP, JOB_WORKERS: 1 });
    onTestFinished(() => worker.stop('SIGKILL'));
    return worker;
  }

  it('let any replica watch and cancel a job, which a worker-only process runs', async () => {
    const worker = await addWorker();
    const other = jobsAt((await startTestServer({ ...env, JOB_WORKERS: 0 })).url);
    const { id } = await jobs.start();
    const events = await jobs.events(id);
    const { result } = await other.cancel(id);
    expect((await collect(events)).at(-1)).toEqual({ event: 'result', data: result });
    expect((await fetch(`${worker.url}/readyz`)).status).toBe(200);
    await expectProblem(fetch(`${worker.url}/v1/jobs`), 404, 'not_found');
  });

  it("move a killed worker's job to another", async () => {
    const doomed = await addWorker();
    const { id, result } = await jobs.start();
    await addWorker();
    await doomed.stop('SIGKILL');
    await jobs.until(id, ({ runs }) => runs === 2);
    expect((await jobs.cancel(id)).result.score.profit).toBeGreaterThanOrEqual(result.score.profit);
  });

  it('take no result from a worker that comes back after its job has moved', async () => {
    const frozen = await addWorker();
    const { id } = await jobs.start();
    frozen.signal('SIGSTOP');
    const successor = await addWorker();
    await jobs.until(id, ({ runs }) => runs === 2);
    frozen.signal('SIGCONT');
    await eventually(async () =>
      expect(await (await fetch(`${frozen.url}/metrics`)).text()).toContain('job_workers_busy 0'),
    );
    expect(await jobs.get(id)).toMatchObject({ state: 'running', runs: 2 });

    await successor.stop('SIGKILL');
    expect(await jobs.cancel(id)).toMatchObject({ state: 'cancelled', result: { stopReason: 'cancelled' } });
  });

  it('answer store_unavailable while the server is away, and recover by themselves', async () => {
    const [worker, leaver] = [await addWorker(), await addWorker()];
    const { id } = await jobs.start('effort=full&timeBudgetMs=2000');
    await valkey.stop('SIGKILL');
    const latecomer = await startTestServer({ ...env, JOB_WORKERS: 1 });
    for (const { url, api } of [replica, latecomer]) {
      await expectProblem(jobsAt(url).send('post', '', SAMPLE), 503, 'store_unavailable');
      await expectProblem(jobsAt(url).send('get', `/${id}`), 503, 'store_unavailable');
      await api.post('/v1/solve').send(SAMPLE).expect(200);
      await api.get('/metrics').expect(/leafwatch_store_up 0/);
    }
    expect(await leaver.stop('SIGTERM')).toBe(0);

    await valkey.start();
    const job = await jobs.until(id, ({ state }) => state === 'succeeded');
    expect(isValid(DENSE, job.result)).toBe(true);
    expect(await worker.stop('SIGTERM')).toBe(0);
    const late = jobsAt(latecomer.url);
    expect((await late.end(await eventually(() => late.submit(SAMPLE)))).state).toBe('succeeded');
  });

  it('do not wait for ever on a server that hangs', async () => {
    valkey.signal('SIGSTOP');
    onTestFinished(() => valkey.signal('SIGCONT'));
    await expectProblem(jobs.send('get', ''), 503, 'store_unavailable');
  });
});
