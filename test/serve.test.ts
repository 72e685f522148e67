import { expect, it } from 'vitest';
import { isValid } from '../harness/calls.js';
import { startLeafwatch } from '../harness/processes.js';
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

it('on SIGTERM, even if it comes twice, finishes what fits the grace, cuts short the rest, and exits 0', async () => {
  const server = await startLeafwatch({ WORKERS: 1, SHUTDOWN_GRACE_MS: 9000 });
  const { api, post } = callersOf(server.url);
  const untilMetric = (line) => eventually(() => api.get('/metrics').expect(new RegExp(line)));
  const endless = post(`/v1/solve?${FOR_EVER}`, DENSE);
  await untilMetric('workers_busy 1');
  const tooLong = post(`/v1/solve?${FOR_EVER}&maxWaitMs=60000`, DENSE);
  const fitting = [1, 2].map(() => post('/v1/solve?effort=full&timeBudgetMs=1500', DENSE));
  const { socket, seen } = openSocket(server.url);
  socket.write(postHead('/v1/solve', SAMPLE.length));
  await untilMetric('queue_requests 5');

  const exit = server.stop('SIGTERM');
  await expectProblem(tooLong, 503, 'shutting_down');
  server.signal('SIGTERM');
  for (const refused of [api.get('/readyz'), post('/v1/solve', SAMPLE), post('/v1/jobs', SAMPLE)]) {
    await expectProblem(refused, 503, 'shutting_down');
  }
  await api.get('/healthz').expect(200);
  socket.write(SAMPLE);
  await eventually(() => expect(seen.text).toContain('"stopReason":"proved"'));
  for (const reply of fitting) expect((await (await reply).json()).stopReason).toBe('timeBudget');
  const answer = await (await endless).json();
  expect([answer.stopReason, isValid(DENSE, answer)]).toEqual(['shutdown', true]);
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
