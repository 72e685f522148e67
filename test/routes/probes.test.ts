import { describe, expect, it } from 'vitest';
import { eventually, SAMPLE, startTestServer } from '../support/server.js';

const { api, post, logs } = await startTestServer({ MAX_ROADS: 5000, QUEUE_LIMIT: 7 });
const logOf = (id) => eventually(() => logs.filter((line) => line.id === id)[0] ?? expect.fail('not logged'));

describe('a new service', () => {
  it('shows no trace of its warm-up', async () => {
    expect(logs.map(({ msg }) => msg)).toEqual(['ready']);
    expect((await api.get('/metrics')).text).not.toMatch(
      /leafwatch_(requests|solves|refusals)_total\{.*\} [1-9]/,
    );
    expect((await api.get('/metrics')).text).toContain('leafwatch_refusals_total{code="queue_full"} 0');
  });

  it('is live and ready, and tells its limits', async () => {
    for (const path of ['/healthz', '/readyz']) await api.get(path).expect(200, { status: 'ok' });
    const { body } = await api.get('/v1/info').expect(200);
    expect(body).toMatchObject({
      workers: 1,
      jobStore: 'embedded',
      limits: { roads: 5000, queueRequests: 7 },
    });
  });
});

describe('the log', () => {
  it('has one line for a request, with its id, size, timings and stop reason', async () => {
    await api.post('/v1/solve').set('x-request-id', 'trace-1').send(SAMPLE).expect('x-request-id', 'trace-1');
    const times = Object.fromEntries(
      ['ms', 'readMs', 'queuedMs', 'solveMs'].map((name) => [name, expect.any(Number)]),
    );
    expect(await logOf('trace-1')).toMatchObject({
      status: 200,
      bodyBytes: 34,
      n: 4,
      m: 4,
      stopReason: 'proved',
      ...times,
    });
    expect(logs.filter((line) => JSON.stringify(line).includes('trace-1'))).toHaveLength(1);
  });

  it('never quotes a body, a query or a path', async () => {
    await post('/v1/solve?k=1&required=Hideout', 'Hideout,Hideout,5\n');
    const { headers } = await api.get('/Hideout');
    await logOf(headers['x-request-id']);
    expect(JSON.stringify(logs)).not.toContain('Hideout');
  });

  it.each(['a b"c', 'x'.repeat(200)])('replaces an unsafe request id (%#)', async (id) => {
    await api
      .get('/healthz')
      .set('x-request-id', id)
      .expect('x-request-id', /^[\da-f-]{36}$/);
  });
});

describe('/metrics', () => {
  it('counts solves and refusals, under labels that no caller chooses', async () => {
    await api.get('/v1/jobs/some-id').expect(404);
    const { text } = await api.get('/metrics').expect(200);
    expect(text).toContain('leafwatch_solves_total{stop_reason="proved"} 1');
    expect(text).toContain('leafwatch_refusals_total{code="not_found"} 2');
    expect(text).toContain('leafwatch_requests_total{route="/v1/jobs/:id",status="404"} 1');
    expect(text).toContain('leafwatch_queue_wait_seconds_count 1');
    expect(text).toContain('leafwatch_solve_seconds_count 1');
    expect(text).toMatch(/^leafwatch_queue_bytes 0$[^]*^leafwatch_queue_depth 0$[^]*^leafwatch_store_up 1$/m);
    expect(text).toContain('nodejs_eventloop_lag_p99_seconds');
    expect(text).not.toMatch(/some-id|Hideout/);
  });
});
