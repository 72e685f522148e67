import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { startLeafwatch } from '../../harness/processes.js';
import {
  NO_WARM_UP,
  callersOf,
  DENSE,
  eventually,
  expectProblem,
  FAULTS,
  faultyThreads,
  SAMPLE,
  startTestServer,
} from '../support/server.js';

const smallHeap = { cpus: 1, memoryBytes: 2 ** 28 };
const patient = await startTestServer(
  { WATCHDOG_GRACE_MS: 50_000 },
  { threadFiles: faultyThreads, quota: smallHeap },
);
const strict = await startTestServer({ WATCHDOG_GRACE_MS: 1500 }, { threadFiles: faultyThreads });

describe.each([
  ['solver', SAMPLE],
  ['reader', DENSE],
])('a %s thread', (pool, body) => {
  it.each([
    ['hang', strict, /did not answer/],
    ['block', strict, /did not answer/],
    ['exit', patient, /exited with code 3/],
    ['throw', patient, /^(?!.*secret).*crashed/],
    ['exhaustMemory', patient, /out of memory/],
  ])(
    'that meets the fault "%s" fails only its own request, and is replaced',
    async (fault, server, detail) => {
      const { post, service } = server;
      const restarts = async () =>
        (await service.metrics.restarts.get()).values.find(({ labels }) => labels.pool === pool).value;
      const before = await restarts();

      const doomed = post(`/v1/solve?timeBudgetMs=1&seed=${FAULTS[fault]}`, body);
      const innocent = post('/v1/solve?timeBudgetMs=1&maxWaitMs=50000', body);
      await expectProblem(doomed, 500, 'worker_failed', detail);
      expect((await innocent).status).toBe(200);
      expect(await restarts()).toBe(before + 1);
      await eventually(() => expect(service.solvers.pool.warm).toBeGreaterThanOrEqual(1));
    },
  );
});

it.skipIf(process.platform === 'win32')('spares a thread that was not given the processor', async () => {
  const server = await startLeafwatch({ ...NO_WARM_UP, WORKERS: 1, WATCHDOG_GRACE_MS: 600 });
  const { api, post } = callersOf(server.url);
  const solving = post('/v1/solve?effort=full&timeBudgetMs=1000', DENSE);
  await eventually(() => api.get('/metrics').expect(/workers_busy 1/));
  server.signal('SIGSTOP');
  await sleep(2500);
  server.signal('SIGCONT');
  expect((await solving).status).toBe(200);
  await server.stop();
});

it('logs the cause that it keeps from the caller', () => {
  expect(JSON.stringify(patient.logs.filter(({ status }) => status === 500))).toContain(
    'a secret of the solver',
  );
});

it('does not start with threads that cannot', async () => {
  await expect(
    startTestServer({}, { threadFiles: { ...faultyThreads, solver: '/missing.js' } }),
  ).rejects.toThrow(/missing/);
});
