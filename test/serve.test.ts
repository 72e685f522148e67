import { expect, it } from 'vitest';
import { isValid } from '../bench/support/calls.js';
import { startLeafwatch } from '../bench/support/processes.js';
import {
  callersOf,
  DENSE,
  eventually,
  expectProblem,
  FOR_EVER,
  openSocket,
  postHead,
  SAMPLE,
} from './support/server.js';

it('stops at a bad setting or a port in use, and names the setting', async () => {
  await expect(startLeafwatch({ WORKERS: 'many' })).rejects.toThrow(
    /^Exit code 1:\n.*\nWORKERS must be .*, not "many".$/,
  );
  const { url } = await startLeafwatch({ WORKERS: 1 });
  await expect(startLeafwatch({ WORKERS: 1, PORT: new URL(url).port })).rejects.toThrow(
    /^Exit code 1:\n.*\n.*PORT/,
  );
});

it('drains on SIGTERM, even if it comes twice, and exits 0', async () => {
  const server = await startLeafwatch({ WORKERS: 1, SHUTDOWN_GRACE_MS: 30_000 });
  const { api, post } = callersOf(server.url);
  const untilMetric = (line) => eventually(() => api.get('/metrics').expect(new RegExp(line)));
  const running = post(`/v1/solve?${FOR_EVER}`, DENSE);
  await untilMetric('workers_busy 1');
  const waiting = post('/v1/solve?maxWaitMs=60000', SAMPLE);
  await untilMetric('queue_depth 1');
  // This unfinished upload keeps the process draining until the test has looked at it.
  const { socket, seen } = openSocket(server.url);
  socket.write(postHead('/v1/solve', 100));
  await untilMetric('queue_requests 3');

  const exit = server.stop('SIGTERM');
  const answer = await (await running).json();
  server.signal('SIGTERM');
  expect([answer.stopReason, isValid(DENSE, answer)]).toEqual(['shutdown', true]);
  for (const refused of [waiting, api.get('/readyz'), post('/v1/solve', SAMPLE), post('/v1/jobs', SAMPLE)]) {
    await expectProblem(refused, 503, 'shutting_down');
  }
  await api.get('/healthz').expect(200);
  await eventually(() => expect(seen.text).toContain('shutting_down'));
  socket.destroy();
  expect(await exit).toBe(0);
});

it('exits 0 within the grace although a caller hangs on', async () => {
  const server = await startLeafwatch({ WORKERS: 1, SHUTDOWN_GRACE_MS: 4000, UPLOAD_IDLE_MS: 100_000 });
  openSocket(server.url).socket.write(postHead('/v1/solve', 100));
  await eventually(() =>
    callersOf(server.url)
      .api.get('/metrics')
      .expect(/queue_requests 1/),
  );
  expect(await server.stop('SIGTERM')).toBe(0);
});
