// Jobs under repeated kill -9, on both stores. None may be lost or doubled, and each must end in one valid result.
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Job, JobPage } from '../schemas/job.js';
import { Random } from '../src/instance/random.js';
import { call, generate, isValid } from '../harness/calls.js';
import {
  cleanUp,
  type Program,
  type Server,
  startLeafwatch,
  startValkey,
  startWorker,
} from '../harness/processes.js';
import { figure, repeat, type Suite } from './support/report.js';

const INSTANCES = 8;
const BUDGET_MS = 300;
const SUBMISSION_GAP_MS = 75;

interface Rig {
  readonly api: Server;
  /** Killed in turn. */
  readonly victims: readonly Program[];
}

export const chaos: Suite = async ({ jobs = 200, seconds = 300 }) => {
  const api = await startLeafwatch({ WORKERS: 1, JOB_WORKERS: 2 });
  await torment('lmdb', { api, victims: [api] }, jobs, seconds);
  cleanUp();
  await torment('Valkey', await startCluster(), jobs, seconds);
};

async function startCluster(): Promise<Rig> {
  const valkey = await startValkey();
  const shared = { REDIS_URL: valkey.url, JOB_LEASE_MS: 2000 };
  const api = await startLeafwatch({ ...shared, WORKERS: 1, JOB_WORKERS: 0 });
  const workers = await repeat(2, () => startWorker({ ...shared, JOB_WORKERS: 1 }));
  return { api, victims: [workers[0], valkey, workers[1], api] };
}

async function torment(store: string, { api, victims }: Rig, count: number, longestSeconds: number) {
  const deadline = AbortSignal.timeout(1000 * longestSeconds);
  const instances = await repeat(INSTANCES, (seed) => generate(api.url, 300, 20_000, 100, 1 + seed));
  /** What a caller does when the service is away: the same request again. */
  const insist = async <T>(path: string, init?: RequestInit): Promise<T> => {
    for (;;) {
      deadline.throwIfAborted();
      const reply = await call<T>(api.url + path, init).catch(() => sleep(100));
      if (reply) return reply;
    }
  };
  const awaitEnd = async (id: string): Promise<Job> => {
    const job = await insist<Job>(`/v1/jobs/${id}?waitMs=5000`);
    return job.finishedAt ? job : awaitEnd(id);
  };

  const calm = new AbortController();
  const killing = killInTurn(victims, AbortSignal.any([calm.signal, deadline]));
  const ids = await repeat(count, async (index) => {
    await sleep(SUBMISSION_GAP_MS);
    const request = {
      method: 'POST',
      body: instances[index % INSTANCES],
      headers: { 'idempotency-key': `${index}` },
    };
    return (await insist<Job>(`/v1/jobs?effort=full&timeBudgetMs=${BUDGET_MS}&seed=${index}`, request)).id;
  });
  const ended = await repeat(count, (index) => awaitEnd(ids[index]));
  calm.abort();
  const kills = await killing;

  const reread = await repeat(count, (index) => insist<Job>(`/v1/jobs/${ids[index]}`));
  const valid = ended.filter(
    (job, index) =>
      job.state === 'succeeded' &&
      job.result &&
      isValid(instances[index % INSTANCES], job.result) &&
      isDeepStrictEqual(job, reread[index]),
  );
  let stored = 0;
  for (let query: string | undefined = ''; query !== undefined;) {
    const page: JobPage = await insist(`/v1/jobs?${query}`);
    stored += page.jobs.length;
    query = page.nextCursor && `cursor=${page.nextCursor}`;
  }
  figure(`${store}: processes killed`, kills, '', { atLeast: victims.length });
  figure(`${store}: jobs that were interrupted and ran again`, ended.filter((job) => job.runs > 1).length);
  figure(`${store}: jobs with one valid, unchanging result`, valid.length, `of ${count}`, { atLeast: count });
  figure(`${store}: jobs doubled by a repeated submission`, stored - count, '', { atMost: 0 });
}

async function killInTurn(victims: readonly Program[], stop: AbortSignal): Promise<number> {
  const random = new Random(1);
  for (let kills = 0; ; kills++) {
    await sleep(1000 + random.below(1500));
    if (stop.aborted) return kills;
    await victims[kills % victims.length].crashAndRestart();
  }
}
