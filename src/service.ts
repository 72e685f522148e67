import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Settings } from './config/settings.js';
import type { Engine } from './jobs/engine.js';
import { JobRunner } from './jobs/runner.js';
import { SharedParts } from './jobs/shared-parts.js';
import type { JobStore } from './jobs/store.js';
import { openStore } from './jobs/backends/open.js';
import { Metrics } from './metrics.js';
import { builtFile } from './package.js';
import { Admission } from './queue/admission.js';
import { QueueBytes } from './queue/held-bytes.js';
import { Reader } from './queue/reader.js';
import { Solvers } from './queue/solvers.js';
import { WorkMemory } from './queue/work-memory.js';

/** Everything that the routes work with. None of it knows of HTTP. */
export interface Service {
  readonly settings: Settings;
  readonly log: Logger;
  readonly metrics: Metrics;
  /** Places for requests that bring an instance or need a worker. */
  readonly admission: Admission;
  /** Places for requests that wait on a job. */
  readonly watchers: Admission;
  /** What the HTTP thread holds for callers: bodies, tasks, replies and jobs' results. */
  readonly queueBytes: QueueBytes;
  readonly workMemory: WorkMemory;
  readonly reader: Reader;
  readonly solvers: Solvers;
  readonly jobSolvers: Solvers;
  readonly store: JobStore;
  readonly jobEngine: Engine;
  readonly sharedParts: SharedParts;
  readonly jobRunner: JobRunner;
  /** While `leaving` it serves as usual, but tells the balancer that it is not ready. */
  phase: 'warming' | 'ready' | 'leaving' | 'draining';
}

/** The modules that threads run. */
export interface ThreadFiles {
  readonly reader: string;
  readonly solver: string;
}

const THREAD_FILES: ThreadFiles = {
  reader: builtFile('threads/reader-thread.js'),
  solver: builtFile('threads/solver-thread.js'),
};

/** With every core busy, probes and refusals go before solves, and solves before jobs. */
const [SOLVER_NICENESS, JOB_NICENESS] = [4, 8];
/** Starting a thread costs as much as hundreds of ordinary requests, so a mere burst of them is not worth one. */
const GROW_AFTER_MS = 250;
const SPARE_AFTER_MS = 50;
/** An idle worker process finds a new job within this time, and should have it before a busy one does. */
const JOB_SPARE_AFTER_MS = 300;

/** The threads start at once, and are warm when their pools' `started` settle. */
export async function createService(settings: Settings, log: Logger, files = THREAD_FILES): Promise<Service> {
  const { role, workers, queue, jobs } = settings;
  const isServer = role === 'server';
  const { callers } = settings.access;
  const metrics = new Metrics();
  const { store, engine } = await openStore(jobs, callers, log);
  const queueBytes = new QueueBytes(isServer ? queue.bytes : 0, callers);
  // One portion is left over, for the readers and for spare threads.
  const memory = new WorkMemory(settings.workBytes, callers, (isServer ? workers : 0) + jobs.workers + 1);

  const threads = (pool: string, file: string, slots: number, serverMin: number) => {
    const onFailure = (err: Error) => {
      log.error({ pool, err }, 'replacing a thread');
      metrics.restarts.inc({ pool });
    };
    const patience = { growAfterMs: GROW_AFTER_MS, spareAfterMs: SPARE_AFTER_MS };
    return {
      ...settings.threads,
      ...patience,
      file,
      slots,
      memory,
      minThreads: isServer ? serverMin : 0,
      onFailure,
    };
  };
  const reader = new Reader(threads('reader', files.reader, Math.max(2, Math.ceil(workers / 2)), 1));
  const solvers = new Solvers({
    ...threads('solver', files.solver, workers, workers),
    niceness: SOLVER_NICENESS,
  });
  const jobSolvers = new Solvers({
    ...threads('job', files.solver, jobs.workers, 0),
    ...(isServer ? { niceness: JOB_NICENESS, growAfterMs: 0 } : { minThreads: jobs.workers }),
    spareAfterMs: JOB_SPARE_AFTER_MS,
  });
  const service: Service = {
    ...{ settings, log, metrics, queueBytes, reader, solvers, jobSolvers, store },
    workMemory: memory,
    admission: new Admission(queue.requests + workers, callers),
    watchers: new Admission(jobs.watchers, callers),
    sharedParts: new SharedParts(store, queueBytes),
    jobEngine: engine,
    jobRunner: new JobRunner(
      store,
      engine,
      { solvers: jobSolvers, queueBytes, workMemory: memory },
      jobs,
      log,
      metrics,
    ),
    phase: 'warming',
  };
  addGauges(service);
  return service;
}

export function poolsOf({ reader, solvers, jobSolvers }: Service) {
  return [reader.pool, solvers.pool, jobSolvers.pool];
}

/** Prometheus gives a scrape ten seconds by default, and a store that hangs must show within them. */
const STORE_SCRAPE_MS = 3000;

/** Gives `absent` if the store fails or hangs. Gauges and scrapes that ask at the same time share one question. */
function askingStore<Value>(ask: () => Promise<Value>, absent: Value): () => Promise<Value> {
  let pending: Promise<Value> | undefined;
  return () => {
    pending ??= ask()
      .catch(() => absent)
      .finally(() => (pending = undefined));
    return Promise.race([pending, sleep(STORE_SCRAPE_MS, absent, { ref: false })]);
  };
}

function addGauges(service: Service): void {
  const { metrics, admission, watchers, queueBytes, workMemory, reader, solvers, jobSolvers } = service;
  const { backend } = service.store;
  const usage = askingStore(() => backend.usage(), { jobs: NaN, bytes: NaN });
  const waiting = () => reader.scheduler.waiting + solvers.scheduler.waiting;
  metrics.gauge('queue_requests', 'Requests admitted and not yet answered.', () => admission.requests);
  metrics.gauge('queue_bytes', 'Bytes of their bodies, tasks and replies.', () => queueBytes.total);
  metrics.gauge('queue_depth', 'Requests waiting for a reader or a worker.', waiting);
  metrics.gauge('work_bytes', 'Bytes reserved for the work on threads.', () => workMemory.bytes);
  metrics.gauge('workers', 'Warm workers, spare ones included.', () => solvers.pool.warm);
  metrics.gauge('workers_busy', 'Workers on a request.', () => solvers.pool.busy);
  metrics.gauge('job_workers_busy', 'Threads on a job.', () => jobSolvers.pool.busy);
  metrics.gauge('job_watchers', 'Requests waiting on a job.', () => watchers.requests);
  const backlog = askingStore(() => service.jobEngine.backlog(), { waiting: NaN, oldestMs: NaN });
  metrics.gauge(
    'jobs_waiting',
    'Jobs in the store that no worker has.',
    async () => (await backlog()).waiting,
  );
  metrics.gauge(
    'jobs_oldest_waiting_seconds',
    'The age of the oldest of them, or 0.',
    async () => (await backlog()).oldestMs / 1000,
  );
  const isUp = askingStore(() => backend.probe().then(() => 1), 0);
  metrics.gauge('store_up', 'Whether the job store can be written.', isUp);
  metrics.gauge('store_jobs', 'Jobs in the store, finished or not.', async () => (await usage()).jobs);
  metrics.gauge('store_bytes', 'Bytes of their instances and results.', async () => (await usage()).bytes);
}
