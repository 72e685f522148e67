// The service behind the nginx configuration that it ships, and the corners of HTTP that proxies and browsers reach.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { startLeafwatch } from '../../harness/processes.js';
import { LeafwatchClient } from '../../src/client/index.js';
import { describeWithNginx, startNginx } from '../support/nginx.js';
import {
  NO_WARM_UP,
  collect,
  completeGraph,
  DENSE,
  eventsOf,
  eventually,
  openSocket,
  postHead,
} from '../support/server.js';
import { SAMPLE, startTestServer } from '../support/server.js';

describeWithNginx('behind nginx, under a prefix', () => {
  let url;
  beforeAll(async () => (url = await startNginx(await startTestServer({ TRUST_PROXY: '127.0.0.1' }))));

  it('takes the largest contest instance, streams, and runs a job whose Location leads to it', async () => {
    const client = new LeafwatchClient(url, { retries: 0 });
    expect((await client.solve(completeGraph(500, 9), { timeBudgetMs: 20 })).instance.m).toBe(124_750);
    const leaving = new AbortController();
    const call = { signal: leaving.signal, onProgress: () => leaving.abort('an event came early') };
    await expect(client.solve(DENSE, { effort: 'full', timeBudgetMs: 60_000 }, call)).rejects.toBe(
      'an event came early',
    );

    const submitted = await fetch(`${url}/v1/jobs`, { method: 'POST', body: SAMPLE });
    const job = await fetch(new URL(`${submitted.headers.get('location')}?waitMs=50000`, url));
    expect((await job.json()).state).toBe('succeeded');
  });

  it.each(['', '/', '/docs', '/docs/'])(
    'serves the page at %j with every file that it names',
    async (path) => {
      const page = await fetch(url + path);
      const files = [...(await page.text()).matchAll(/(?:src|href)="([^"#]+)"/g)].map(
        ([, file]) => new URL(file, page.url),
      );
      expect(files.length).toBeGreaterThan(1);
      for (const file of files.filter(({ origin }) => url.startsWith(origin)))
        expect((await fetch(file)).status, `${file}`).toBe(200);
    },
  );

  it.each(['/openapi.json', '/docs/json'])('names the prefix as the server in %s', async (path) => {
    expect((await (await fetch(url + path)).json()).servers).toEqual([{ url: '/leafwatch' }]);
  });

  it('makes one job of a submission that nginx sends again after a 503', async () => {
    const replica = await startTestServer();
    let arrivals = 0;
    // It stands for a replica that has stored the job, and has lost the store's reply.
    const failing = createServer(async (request, response) => {
      const headers = { 'idempotency-key': request.headers['idempotency-key'] ?? '' };
      await replica.post(request.url, Buffer.concat(await request.toArray()), { headers });
      response.writeHead(503).end(`${++arrivals}`);
    });
    await once(failing.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void failing.close().closeAllConnections());
    const balanced = await startNginx({ url: `http://127.0.0.1:${failing.address().port}` }, replica);
    const submit = async (headers) =>
      (await (await fetch(`${balanced}/v1/jobs`, { method: 'POST', body: SAMPLE, headers })).json()).id;
    arrivals = 0;
    const own = { 'idempotency-key': 'own' };
    const ids = new Set([await submit(), await submit(), await submit(own), await submit(own)]);
    expect([ids.size, (await replica.api.get('/v1/jobs')).body.jobs.length, arrivals > 0]).toEqual([
      3,
      3,
      true,
    ]);
  });

  it('drops and cuts short nothing while both replicas are replaced under load', async () => {
    const env = { WORKERS: 1, SHUTDOWN_DELAY_MS: 200, SHUTDOWN_GRACE_MS: 30_000, ...NO_WARM_UP };
    const replicas = [await startLeafwatch(env), await startLeafwatch(env)];
    const balanced = await startNginx(...replicas);
    const outcomes = new Set();
    let isRolling = true;
    const load = [SAMPLE, DENSE, DENSE].map(async (body) => {
      for (let count = 0; isRolling && count < 5000; count++) {
        const reply = await fetch(`${balanced}/v1/solve?effort=full&timeBudgetMs=300`, {
          method: 'POST',
          body,
        });
        outcomes.add(reply.ok ? (await reply.json()).stopReason : reply.status);
      }
    });
    for (const replica of replicas) {
      expect(await replica.stop()).toBe(0);
      await replica.start();
    }
    isRolling = false;
    await Promise.all(load);
    expect([...outcomes].sort()).toEqual(['proved', 'timeBudget']);
  });
});

describe('HTTP', () => {
  it('asks for a body only if it will take it', async () => {
    const { url } = await startTestServer({ API_KEYS: 'key', MAX_BODY_BYTES: 1000 });
    const firstLine = async (bytes, key) => {
      const { socket, seen } = openSocket(url);
      socket.write(postHead('/v1/solve', bytes, `expect: 100-continue\r\nauthorization: Bearer ${key}\r\n`));
      await eventually(() => expect(seen.text).toContain('\r\n'));
      socket.destroy();
      return seen.text.slice(9, 12);
    };
    expect([await firstLine(10, 'key'), await firstLine(10, 'guess'), await firstLine(2000, 'key')]).toEqual([
      '100',
      '401',
      '413',
    ]);
  });

  it('lists the methods of a route, keeps idle connections for as long as it is told, and ends an EventSource', async () => {
    const { api, url } = await startTestServer({ KEEP_ALIVE_MS: 5000 });
    expect((await api.put('/v1/jobs').expect(405)).headers.allow).toBe('GET, HEAD, POST');
    expect((await fetch(`${url}/healthz`)).headers.get('keep-alive')).toBe('timeout=5');
    const events = `${url}${(await api.post('/v1/jobs').send(SAMPLE)).headers.location}/events`;
    expect((await collect(eventsOf(await fetch(events)))).at(-1).event).toBe('result');
    const [, lastId] = /^id: (.*)$/m.exec(await (await fetch(events)).text());
    expect((await fetch(events, { headers: { 'last-event-id': lastId } })).status).toBe(204);
  });

  it.each(['192.0.2.1:PORT', '[2001:db8::1]:PORT'])('limits %s whatever its port', async (address) => {
    const { api } = await startTestServer({ TRUST_PROXY: '127.0.0.1', RATE_LIMIT_PER_MINUTE: 1 });
    const from = (port) => api.get('/v1/info').set('x-forwarded-for', address.replace('PORT', port));
    expect([(await from(1001)).status, (await from(1002)).status]).toEqual([200, 429]);
  });

  it('serves on, though not ready, for the delay before it drains', async () => {
    const { api, close } = await startTestServer({ SHUTDOWN_DELAY_MS: 3000 });
    const closing = close();
    const [ready, solved] = await Promise.all([api.get('/readyz'), api.post('/v1/solve').send(SAMPLE)]);
    expect([ready.status, solved.status, solved.headers.connection]).toEqual([503, 200, 'close']);
    await closing;
  });
});
