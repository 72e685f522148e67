import type { Logger } from 'pino';
import type { Settings } from './config/settings.js';
import { JobRunner } from './jobs/runner.js';
import type { JobStore } from './jobs/store.js';
import { openStore } from './jobs/stores/open.js';
import { Metrics } from './metrics.js';
import { builtFile } from './package.js';
import { Admission } from './queue/admission.js';
import { Reader } from './queue/reader.js';
import { Solvers } from './queue/solvers.js';

/** Everything that the routes work with. None of it knows of HTTP. */
export interface Service {
  readonly settings: Settings;
  readonly log: Logger;
  readonly metrics: Metrics;
  /** Places for requests that bring an instance or need a worker. */
  readonly admission: Admission;
  /** Places for requests that wait on a job. */
  readonly watchers: Admission;
  readonly reader: Reader;
  readonly solvers: Solvers;
  readonly jobSolvers: Solvers;
  readonly store: JobStore;
  readonly jobRunner: JobRunner;
  phase: 'warming' | 'ready' | 'draining';
}

/** The modules that threads run. */
export interface ThreadFiles {
  readonly reader: string;
  readonly solver: string;
}

export const THREAD_FILES: ThreadFiles = {
  reader: builtFile('src/queue/reader-thread.js'),
  solver: builtFile('src/queue/solver-thread.js'),
};

/** With every core busy, probes and refusals go before solves, and solves before jobs. */
const [SOLVER_NICENESS, JOB_NICENESS] = [4, 12];
/** Starting a thread costs as much as reading hundreds of ordinary files, so a mere burst of them is not worth one. */
const READER_WAIT_MS = 250;

/** The threads start at once, and are warm when their pools' `started` settle. */
export async function createService(settings: Settings, log: Logger, files = THREAD_FILES): Promise<Service> {
  const metrics = new Metrics();
  const threads = (pool: string, file: string, serverMin: number, maxThreads: number) => {
    metrics.restarts.inc({ pool }, 0);
    const onFailure = (err: Error) => {
      log.error({ pool, err }, 'replacing a thread');
      metrics.restarts.inc({ pool });
    };
    const minThreads = settings.role === 'server' ? serverMin : 0;
    return { ...settings.threads, file, minThreads, maxThreads, onFailure };
  };
  const { workers, queue, jobs } = settings;
  // A second reader starts on demand, so that one huge file does not hold up every other.
  const reader = new Reader({
    ...threads('reader', files.reader, 1, Math.max(2, Math.ceil(workers / 2))),
    growAfterMs: READER_WAIT_MS,
  });
  const solvers = new Solvers({
    ...threads('solver', files.solver, workers, workers),
    niceness: SOLVER_NICENESS,
  });
  const jobSolvers = new Solvers({
    ...threads('job', files.solver, 0, jobs.workers),
    ...(settings.role === 'worker' ? { minThreads: jobs.workers } : { niceness: JOB_NICENESS }),
  });
  const store = await openStore(jobs, log);
  const service: Service = {
    ...{ settings, log, metrics, reader, solvers, jobSolvers, store },
    admission: new Admission(queue.requests + workers, queue.bytes),
    watchers: new Admission(jobs.watchers),
    jobRunner: new JobRunner(store, jobSolvers, jobs, log, metrics),
    phase: 'warming',
  };
  addGauges(service);
  return service;
}

export function poolsOf({ reader, solvers, jobSolvers }: Service) {
  return [reader.pool, solvers.pool, jobSolvers.pool];
}

function addGauges({ metrics, admission, watchers, solvers, jobSolvers, store }: Service): void {
  const usage = () => store.usage().catch(() => ({ jobs: NaN, bytes: NaN }));
  metrics.gauge('queue_requests', 'Requests admitted and not yet answered.', () => admission.requests);
  metrics.gauge('queue_bytes', 'Bytes that those requests hold.', () => admission.bytes);
  metrics.gauge('queue_depth', 'Requests waiting for a worker.', () => solvers.pool.waiting);
  metrics.gauge('workers', 'Warm workers.', () => solvers.pool.warm);
  metrics.gauge('workers_busy', 'Workers on a request.', () => solvers.pool.busy);
  metrics.gauge('job_workers_busy', 'Threads on a job.', () => jobSolvers.pool.busy);
  metrics.gauge('job_watchers', 'Requests waiting on a job.', () => watchers.requests);
  metrics.gauge('store_up', 'Whether the job store answers.', async () => Number((await usage()).jobs >= 0));
  metrics.gauge('store_jobs', 'Jobs in the store, finished or not.', async () => (await usage()).jobs);
  metrics.gauge('store_bytes', 'Bytes of their instances and results.', async () => (await usage()).bytes);
}
