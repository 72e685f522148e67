// A mixed load with disconnects and bad bodies, on both stores at once. Memory must stay flat, and the only
// server errors must be the documented refusals of a full service.
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import type { Job } from '../schemas/job.js';
import { Random } from '../src/instance/random.js';
import { generate, SAMPLE } from '../harness/calls.js';
import { type Server, startLeafwatch, startValkey } from '../harness/processes.js';
import { figure, median, repeat, type Suite } from './support/report.js';

const CALLERS = 8;
/** Small enough that the load meets every kind of refusal, and that jobs expire during the run. */
const SETTINGS = { WORKERS: 2, QUEUE_LIMIT: 4, JOB_LIMIT: 50, JOB_RETENTION_MS: 5000 };
const DOCUMENTED = /^([24]\d\d|left|503 (queue_full|queue_timeout|store_unavailable))/;

export const soak: Suite = async ({ seconds = 300 }) => {
  const { url: REDIS_URL } = await startValkey();
  const servers = {
    lmdb: await startLeafwatch(SETTINGS),
    Valkey: await startLeafwatch({ ...SETTINGS, REDIS_URL }),
  };
  await Promise.all(Object.entries(servers).map(([store, server]) => load(store, server, seconds)));
};

async function load(store: string, server: Server, seconds: number): Promise<void> {
  const actions = await mixture(server.url);
  const outcomes = new Map<string, number>();
  const end = performance.now() + 1000 * seconds;
  const callers = Array.from({ length: CALLERS }, async (_, caller) => {
    for (const random = new Random(caller); performance.now() < end; await sleep(random.below(20))) {
      const outcome = await actions[random.below(actions.length)]().catch((error: Error) =>
        error.name === 'TimeoutError' ? 'left' : `no reply: ${((error.cause ?? error) as Error).message}`,
      );
      outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
    }
  });
  const samples = await repeat(200, () => sleep(5 * seconds).then(() => server.memoryMb()));
  await Promise.all(callers);
  await sleep(2000);
  const metrics = await (await fetch(`${server.url}/metrics`)).text();

  for (const [outcome, count] of [...outcomes].sort()) figure(`${store}: ${outcome}`, count);
  const faults = [...outcomes].filter(([outcome]) => !DOCUMENTED.test(outcome));
  const fifths = [0, 1, 2, 3, 4].map((fifth) => median(samples.slice(40 * fifth, 40 * (fifth + 1))));
  const held = Number(/^leafwatch_queue_requests (\d+)/m.exec(metrics)?.[1]);
  figure(`${store}: undocumented outcomes`, faults.length, 'kinds', { atMost: 0 });
  figure(`${store}: places still held at the end`, held, '', { atMost: 0 });
  console.log(`${store}: median resident MB in each fifth of the run: ${fifths.map(Math.round).join(', ')}`);
  figure(`${store}: growth from the second fifth to the last`, 100 * (fifths[4] / fifths[1] - 1), '%', {
    atMost: 5,
  });
}

async function mixture(url: string): Promise<(() => Promise<string>)[]> {
  const dense = await generate(url, 400, 30_000, 100);
  const gzipped = gzipSync(dense);
  const post = (path: string, body: BodyInit, init?: RequestInit) =>
    fetch(url + path, { method: 'POST', body, ...init });
  const events = { accept: 'text/event-stream' };
  const soon = () => AbortSignal.timeout(30);
  const afterSubmitting = (next: (jobUrl: string) => Promise<Response>) => async () => {
    const response = await post('/v1/jobs?effort=full&timeBudgetMs=50', dense);
    return response.ok ? next(`${url}/v1/jobs/${((await response.json()) as Job).id}`) : response;
  };
  const requests = [
    () => post('/v1/solve', SAMPLE),
    () => post('/v1/solve?timeBudgetMs=20&maxWaitMs=20', dense),
    () => post('/v1/solve?timeBudgetMs=20&effort=full&threads=2', gzipped),
    () => post('/v1/solve?timeBudgetMs=20&effort=full', dense, { headers: events }),
    () => post('/v1/solve?k=1', 'from,to,tax\nMill,Forge,1.5\nForge,Well,2\n'),
    () => post('/v1/score?cameras=1,2,3', dense),
    () => post('/v1/curve?timeBudgetMs=20&step=25', dense),
    () => fetch(`${url}/v1/generate?n=300&m=5000&k=10`),
    () => post('/v1/solve?timeBudgetMs=5000&effort=full', dense, { signal: soon() }),
    () => post('/v1/solve?timeBudgetMs=5000&effort=full', dense, { signal: soon(), headers: events }),
    () => post('/v1/solve', dense.slice(0, dense.length >> 1)),
    () => post('/v1/solve', gzipped.subarray(0, 5000)),
    () => post('/v1/solve?budget=1', '{"roads":[[1,'),
    afterSubmitting((job) => fetch(`${job}?waitMs=200`)),
    afterSubmitting((job) => fetch(`${job}/events`, { signal: soon() })),
    afterSubmitting((job) => fetch(`${job}/cancel`, { method: 'POST' })),
    afterSubmitting((job) => fetch(job, { method: 'DELETE' })),
  ];
  return [
    ...requests.map((request) => () => request().then(outcomeOf)),
    () => leaveWhileUploading(url, dense),
  ];
}

/** An error event counts as the error that it carries. */
async function outcomeOf(response: Response): Promise<string> {
  const problem = /"status":(\d+),"code":"(\w+)"/.exec(await response.text());
  return problem ? `${problem[1]} ${problem[2]}` : `${response.status}`;
}

async function leaveWhileUploading(url: string, body: string): Promise<string> {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => undefined);
  socket.write(`POST /v1/solve HTTP/1.1\r\nhost: x\r\ncontent-length: ${2 * body.length}\r\n\r\n${body}`);
  await sleep(10);
  socket.destroy();
  return 'left';
}
