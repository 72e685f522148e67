// One batch on one worker process, then on two. Each job is a fixed amount of work, not of time: jobs that end
// by the clock would "scale" even on a single core.
import assert from 'node:assert/strict';
import type { Job } from '../schemas/job.js';
import { call, generate } from '../harness/calls.js';
import { startLeafwatch, startValkey, startWorker } from '../harness/processes.js';
import { figure, repeat, type Suite } from './support/report.js';

/** About a second. The API and Valkey share the workers' cores here, and with much shorter jobs they show. */
const WORK_PER_JOB = 7e8;
/** The two batches alternate, since a shared machine's speed drifts. */
const ROUNDS = 3;

export const scaling: Suite = async ({ jobs = 16 }) => {
  const { url: REDIS_URL } = await startValkey();
  const { url } = await startLeafwatch({ REDIS_URL, WORKERS: 1, JOB_WORKERS: 0 });
  const body = await generate(url, 500, 60_000, 150);
  const submit = () =>
    call<Job>(`${url}/v1/jobs?effort=full&workLimit=${WORK_PER_JOB}&timeBudgetMs=600000`, {
      method: 'POST',
      body,
    });

  async function timeBatch(processes: number): Promise<number> {
    const workers = await repeat(processes, () => startWorker({ REDIS_URL, JOB_WORKERS: 1 }));
    const start = performance.now();
    for (const { id } of await repeat(jobs, submit)) {
      assert.equal((await call<Job>(`${url}/v1/jobs/${id}?waitMs=60000`)).stopReason, 'workLimit');
    }
    const seconds = (performance.now() - start) / 1000;
    await Promise.all(workers.map((worker) => worker.stop()));
    return seconds;
  }

  const total = { one: 0, two: 0 };
  for (let round = 1; round <= ROUNDS; round++) {
    const [one, two] = [await timeBatch(1), await timeBatch(2)];
    console.log(
      `Round ${round}: ${jobs} jobs took ${one.toFixed(1)} s on one worker process, ${two.toFixed(1)} s on two`,
    );
    total.one += one;
    total.two += two;
  }
  figure('Speed-up over all rounds', total.one / total.two, 'times', { atLeast: 1.7 });
};
