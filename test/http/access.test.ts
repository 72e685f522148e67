import Fastify from 'fastify';
import { describe, expect, it } from 'vitest';
import { keysOf } from '../../src/config/callers.js';
import { controlAccess } from '../../src/http/access.js';
import { expectDocumented } from '../support/openapi.js';
import { expectProblem, SAMPLE, startTestServer } from '../support/server.js';

const ORIGIN = 'https://planner.example';
const keyed = await startTestServer({
  API_KEYS: 'key-of-ann, key-of-bo',
  CORS_ORIGINS: ORIGIN,
  RATE_LIMIT_PER_MINUTE: 20,
});
const proxied = await startTestServer({ RATE_LIMIT_PER_MINUTE: 1, TRUST_PROXY: '127.0.0.0/8' });
const bearer = (key) => ({ authorization: `Bearer ${key}` });

describe('API keys', () => {
  const { api, logs } = keyed;

  it.each([{}, bearer('key-of-an'), bearer('key-of-ann2'), { authorization: 'Basic key-of-ann' }])(
    'refuses %o',
    async (headers) => {
      const response = await api
        .post('/v1/solve')
        .set(headers)
        .send(SAMPLE)
        .expect('www-authenticate', 'Bearer');
      await expectProblem(response, 401, 'unauthorized', /Bearer/);
      expectDocumented(response);
    },
  );

  it('guards the metrics, and a route however it is spelt', async () => {
    for (const path of ['/metrics', '/v1/info', '/%761/info']) await api.get(path).expect(401);
  });

  it('leaves the probes and the docs open', async () => {
    for (const path of ['/healthz', '/readyz', '/openapi.json', '/docs', '/', '/page.js'])
      await api.get(path).expect(200);
  });

  it('guards a new route unless it says otherwise', async () => {
    const app = Fastify();
    await controlAccess(app, { settings: { access: { apiKeys: keysOf(['key']), corsOrigins: [] } } });
    app.get('/new', () => 'secret').get('/open', { config: { isOpen: true } }, () => 'hello');
    expect([(await app.inject('/new')).statusCode, (await app.inject('/open')).statusCode]).toEqual([
      401, 200,
    ]);
  });

  it('accepts each key, and logs none', async () => {
    for (const key of ['key-of-ann', 'key-of-bo'])
      await api.post('/v1/solve').set(bearer(key)).send(SAMPLE).expect(200);
    expect(JSON.stringify(logs)).not.toContain('key-of');
  });
});

describe('CORS', () => {
  const preflight = ({ api }, origin) =>
    api.options('/v1/jobs/x').set({ origin, 'access-control-request-method': 'DELETE' });

  it('answers a listed origin without a key, and lets it read errors', async () => {
    await preflight(keyed, ORIGIN)
      .expect(204)
      .expect('access-control-allow-methods', /DELETE/);
    const { headers } = await keyed.api.get('/v1/info').set('origin', ORIGIN).expect(401);
    expect(headers['access-control-allow-origin']).toBe(ORIGIN);
    expect(headers['access-control-expose-headers']).toContain('Retry-After');
  });

  it('keeps its headers on a stream, and its Vary beside Accept', async () => {
    const request = keyed.api.post('/v1/solve').set({ origin: ORIGIN, ...bearer('key-of-bo') });
    await request
      .accept('text/event-stream')
      .send(SAMPLE)
      .expect('access-control-allow-origin', ORIGIN)
      .expect('vary', 'Origin, Accept');
  });

  it('is closed to other origins, and by default to all', async () => {
    expect((await preflight(keyed, 'https://other.example')).headers).not.toHaveProperty(
      'access-control-allow-origin',
    );
    expect((await preflight(proxied, ORIGIN)).headers).not.toHaveProperty('access-control-allow-origin');
  });
});

describe('rate limits', () => {
  const exhaust = async (headersFor) => {
    for (let attempt = 0; attempt < 20; attempt++) await keyed.api.get('/v1/info').set(headersFor(attempt));
    return keyed.api.get('/v1/info').set(headersFor(20));
  };

  it('count for each key, and spare the probes', async () => {
    const refused = await exhaust(() => bearer('key-of-ann'));
    await expectProblem(refused, 429, 'rate_limited', /20 requests a minute/);
    expectDocumented(refused);
    await keyed.api.get('/v1/info').set(bearer('key-of-bo')).expect(200);
    await keyed.api.get('/healthz').set(bearer('key-of-ann')).expect(200);
  });

  it('limit guesses at a key, whatever address they claim', async () => {
    const guess = (attempt) => ({ ...bearer(`guess-${attempt}`), 'x-forwarded-for': `10.0.0.${attempt}` });
    await expectProblem(exhaust(guess), 429, 'rate_limited');
  });

  it('tell callers apart behind a trusted proxy', async () => {
    const from = (address) => proxied.api.get('/v1/info').set('x-forwarded-for', address);
    await from('10.0.0.1').expect(200);
    await from('10.0.0.2').expect(200);
    await from('10.0.0.1').expect(429);
  });
});
