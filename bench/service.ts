// Start-up, memory, reading and throughput of the built service, with two workers and its usual logging.
import { setTimeout as sleep } from 'node:timers/promises';
import autocannon from 'autocannon';
import { LeafwatchClient } from '../src/client/index.js';
import { generate, SAMPLE, solve } from '../harness/calls.js';
import { type Server, startLeafwatch } from '../harness/processes.js';
import { figure, median, repeat, type Suite } from './support/report.js';

const SETTINGS = { WORKERS: 2 };
/** Resident memory wanders by a few megabytes as the heaps breathe, so growth is taken over several batches. */
const BATCHES = 5;

export const service: Suite = async ({ seconds = 5 }) => {
  figure('Ready after, median of 5 starts', median(await repeat(5, timeStart)), 'ms', { atMost: 1500 });

  const server = await startLeafwatch(SETTINGS);
  const fresh = await idleMb(server);
  figure('Resident when idle', fresh, 'MB', { atMost: 250 });
  const [first, ...later] = await repeat(1 + BATCHES, async () => {
    await sendSamples(server, { amount: 10_000 });
    return idleMb(server);
  });
  figure('Resident after 10,000 requests', first, 'MB', { atMost: 250 });
  figure(`Growth for each 10,000 of the next ${BATCHES}0,000`, (later[BATCHES - 1] - first) / BATCHES, 'MB', {
    atMost: 2,
  });

  const { requests, duration, latency } = await sendSamples(server, { duration: seconds });
  figure('Sample requests, 16 connections', requests.total / duration, 'a second', { atLeast: 2000 });
  figure('Their 99th percentile', latency.p99, 'ms');

  await solveMany(server);

  for (const m of [750, 5000, 20_000, 124_750]) {
    const { readMs, overheadMs } = await timeRoundTrips(server, await generate(server.url, 500, m, 100));
    const roads = `${m.toLocaleString('en')} roads of text`;
    figure(`${roads}: read and validated`, readMs, 'ms', m === 124_750 ? { atMost: 10 } : undefined);
    figure(`${roads}: round trip outside the solver`, overheadMs, 'ms');
  }
};

/** With no retries, so that every refusal shows. */
async function solveMany({ url }: Server): Promise<void> {
  const instances = Array<string>(2000).fill(await generate(url, 50, 150, 10));
  const client = new LeafwatchClient(url, { retries: 0 });
  const start = performance.now();
  const pooled = await client.solveAll(instances);
  figure('solveAll on 2000 instances of 50 junctions', performance.now() - start, 'ms');
  figure('Refused', pooled.filter(({ status }) => status === 'rejected').length, 'of them', { atMost: 0 });
}

async function timeStart(): Promise<number> {
  const start = performance.now();
  const server = await startLeafwatch(SETTINGS);
  const { ok } = await fetch(`${server.url}/readyz`);
  const elapsedMs = ok ? performance.now() - start : Infinity;
  await server.stop();
  return elapsedMs;
}

async function idleMb(server: Server): Promise<number> {
  await sleep(1000);
  return server.memoryMb();
}

async function sendSamples({ url }: Server, length: { amount: number } | { duration: number }) {
  const result = await autocannon({
    url: `${url}/v1/solve`,
    method: 'POST',
    body: SAMPLE,
    connections: 16,
    ...length,
  });
  if (result.non2xx + result.errors > 0) throw new Error('Some sample requests failed.');
  return result;
}

async function timeRoundTrips({ url }: Server, body: string) {
  const runs = await repeat(31, async () => {
    const start = performance.now();
    const { timing } = await solve(url, body, 'workLimit=1');
    return { readMs: timing.readMs, overheadMs: performance.now() - start - timing.solveMs };
  });
  return {
    readMs: median(runs.map((run) => run.readMs)),
    overheadMs: median(runs.map((run) => run.overheadMs)),
  };
}
