// The largest job that the API of the Kubernetes manifests accepts, on their worker. Each process is told its
// manifest's memory limit, and derives its own limits from that. Nothing enforces it, so its peak is held against it.
import { readFileSync } from 'node:fs';
import type { Info } from '../schemas/info.js';
import type { Job } from '../schemas/job.js';
import { call, generate } from '../harness/calls.js';
import { startLeafwatch, startValkey, startWorker } from '../harness/processes.js';
import { figure, type Suite } from './support/report.js';

const BUDGET_MS = 15_000;
/** Each asks for more memory than the next. */
const QUESTIONS = [
  'sensitivity=true&alternatives=20',
  'alternatives=20',
  'alternatives=10',
  'alternatives=5',
  '',
];

function limitOf(role: string) {
  const manifest = readFileSync(`deploy/kubernetes/${role}.yaml`, 'utf8');
  const bytes = Number(/limits: .*memory: (\d+)Gi/.exec(manifest)?.[1]) * 2 ** 30;
  const NODE_OPTIONS = `--import=data:text/javascript,process.constrainedMemory=()=>${bytes}`;
  return { env: { NODE_OPTIONS }, megabytes: Math.floor(bytes / 1e6) };
}

export const largest: Suite = async () => {
  const { url: REDIS_URL } = await startValkey({ maxmemory: '1536mb' });
  const [ofApi, ofWorker] = [limitOf('api'), limitOf('worker')];
  const api = await startLeafwatch({ REDIS_URL, JOB_WORKERS: 0, ...ofApi.env });
  const worker = await startWorker({ REDIS_URL, JOB_WORKERS: 1, ...ofWorker.env });
  const { junctions, roads } = (await call<Info>(`${api.url}/v1/info`)).limits;
  const body = await generate(api.url, junctions, roads, junctions);

  let reply = new Response(null, { status: 413 });
  for (const question of QUESTIONS) {
    if (reply.status !== 413) break;
    const query = `effort=full&explain=true&timeBudgetMs=${BUDGET_MS}&${question}`;
    reply = await fetch(`${api.url}/v1/jobs?${query}`, { method: 'POST', body });
    console.log(`${junctions} junctions, ${roads} roads, ${query}: ${reply.status}`);
  }
  const { id } = (await reply.json()) as Job;
  let job: Job;
  do job = await call<Job>(`${api.url}/v1/jobs/${id}?waitMs=60000`);
  while (!job.finishedAt);
  figure('It succeeds in its first run', Number(job.state === 'succeeded' && job.runs === 1), '', {
    atLeast: 1,
  });
  figure("The worker's peak", worker.memoryMb('VmHWM'), 'MB', { atMost: ofWorker.megabytes });
  figure("The API's peak", api.memoryMb('VmHWM'), 'MB', { atMost: ofApi.megabytes });
};
