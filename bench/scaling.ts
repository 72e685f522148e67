// One batch on one worker process, then on two. Each job is a fixed amount of work, not of time: jobs that end
// by the clock would "scale" even on a single core.
import assert from 'node:assert/strict';
import type { Job } from '../schemas/job.js';
import { call, generate, solve } from './support/calls.js';
import { startLeafwatch, startValkey, startWorker } from './support/processes.js';
import { figure, repeat, type Suite } from './support/report.js';

export const scaling: Suite = async ({ jobs = 40, seconds: secondsPerJob = 0.5 }) => {
  const { url: REDIS_URL } = await startValkey();
  const { url } = await startLeafwatch({ REDIS_URL, WORKERS: 1, JOB_WORKERS: 0 });
  const body = await generate(url, 500, 60_000, 150);
  const { work } = (await solve(url, body, `effort=full&timeBudgetMs=${1000 * secondsPerJob}`)).solver;
  const submit = () =>
    call<Job>(`${url}/v1/jobs?effort=full&workLimit=${work}&timeBudgetMs=600000`, { method: 'POST', body });

  const batchSeconds = await repeat(2, async () => {
    await startWorker({ REDIS_URL, JOB_WORKERS: 1 });
    const start = performance.now();
    for (const { id } of await repeat(jobs, submit)) {
      assert.equal((await call<Job>(`${url}/v1/jobs/${id}?waitMs=60000`)).stopReason, 'workLimit');
    }
    return (performance.now() - start) / 1000;
  });
  figure(`${jobs} jobs on one worker process`, batchSeconds[0], 's');
  figure(`${jobs} jobs on two`, batchSeconds[1], 's');
  figure('Speed-up', batchSeconds[0] / batchSeconds[1], 'times', { atLeast: 1.7 });
};
