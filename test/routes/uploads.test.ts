import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { expectProblem, SAMPLE, startTestServer } from '../support/server.js';

const { api, post } = await startTestServer({ MAX_BODY_BYTES: 100_000 });

function form(parts) {
  const data = new FormData();
  for (const [name, value] of Array.isArray(parts) ? parts : Object.entries(parts)) data.append(name, value);
  return data;
}
const file = (content, type = '') => new File([content], 'upload', { type });

describe.each([
  ['/v1/solve', { cameras: [4] }],
  ['/v1/score?cameras=4', { verdict: 'accepted', score: { profit: 60 } }],
  ['/v1/curve', { points: [{ k: 1, profit: 60 }] }],
  ['/v1/convert', { n: 4, k: 1 }],
  ['/v1/jobs', { state: 'queued' }],
])('POST %s', (path, expected) => {
  it.each([
    ['gzip', gzipSync(SAMPLE), {}],
    ['gzip with Content-Encoding', gzipSync(SAMPLE), { 'content-encoding': 'gzip' }],
    ['a file in a form', form({ instance: file(SAMPLE) }), {}],
    [
      'a form whose input for junctions was left alone',
      form({ instance: SAMPLE, junctions: new File([], '') }),
      {},
    ],
    ['a field in a form', form({ instance: SAMPLE }), {}],
    ['a gzipped file in a form', form({ instance: file(gzipSync(SAMPLE), 'application/gzip') }), {}],
  ])('takes %s', async (_, body, headers) => {
    expect(await (await post(path, body, { headers })).json()).toMatchObject(expected);
  });

  it('refuses a body over the limit, whether announced, streamed or inflated', async () => {
    const padded = SAMPLE + ' '.repeat(200_000);
    await expectProblem(post(path, padded), 413, 'too_large', /200034 bytes.*100000/);
    await expectProblem(
      post(path, new Blob([padded]).stream(), { duplex: 'half' }),
      413,
      'too_large',
      /100000/,
    );
    await expectProblem(post(path, gzipSync(padded)), 413, 'too_large', /inflate/);
  });
});

describe('forms', () => {
  it('judges an answer file', async () => {
    const response = await post('/v1/score', form({ instance: file(SAMPLE), answer: file('2\n1 4\n') }));
    expect(await response.json()).toMatchObject({ verdict: 'wrong_answer', score: { final: 0 } });
  });

  it('takes other fields as options, below the query', async () => {
    const table = file(Buffer.from('\ufefffrom,to,tax\nÅ,B,5\nB,C,7\nC,D,1\n', 'utf16le'), 'text/csv');
    const parts = [
      ['instance', table],
      ['k', '3'],
      ['forbidden', 'B'],
      ['forbidden', 'C'],
    ];
    expect((await (await post('/v1/solve', form(parts))).json()).cameras).toEqual(['Å', 'D']);
    expect((await (await post('/v1/solve?k=1', form(parts))).json()).cameras).toEqual(['Å']);
  });

  it.each([
    [{ k: '1' }, 'invalid_instance', /no part named "instance"/],
    [{ file: file(SAMPLE) }, 'invalid_instance', /"file" must be named instance/],
    [
      [
        ['instance', SAMPLE],
        ['instance', SAMPLE],
      ],
      'invalid_instance',
      /two parts/,
    ],
    [{ instance: SAMPLE, sede: '1' }, 'invalid_option', /seed/],
  ])('refuses a form that it would have to guess at (%#)', async (parts, code, detail) => {
    await expectProblem(post('/v1/solve', form(parts)), 400, code, detail);
  });

  it.each([
    ['multipart/form-data', 'x'],
    ['multipart/form-data; boundary=b', ''],
    ['multipart/form-data; boundary=b', '--b\r\ncontent-disposition: form-data; name="instance"\r\n\r\n4 4'],
    ['multipart/form-data; boundary=b', '--b\r\nno header\r\n'],
  ])('refuses a broken form (%#)', async (type, body) => {
    const response = await post('/v1/solve', body, { headers: { 'content-type': type } });
    expect([response.status, (await response.json()).detail]).toEqual([400, expect.stringMatching(/form/)]);
  });
});

describe('GET /v1/generate', () => {
  it.each(['text/plain', 'application/json'])(
    'repeats itself, and its %s can be posted back',
    async (type) => {
      const generate = () => api.get('/v1/generate?n=30&m=60&k=5&seed=7').accept(type).expect(200);
      const { text } = await generate();
      expect((await generate()).text).toBe(text);
      const { body } = await api.post('/v1/solve').type(type).send(text).expect(200);
      expect(body.instance).toMatchObject({ n: 30, m: 60, k: 5 });
    },
  );

  it('gives a city coordinates, so that its answer can be a map', async () => {
    const city = await api.get('/v1/generate?shape=city&n=100&k=5').accept('application/json').expect(200);
    expect(city.body.junctions).toHaveLength(100);
    expect(city.body.junctions.filter(({ group, cost }) => group === 'south-east' && cost > 0)).toHaveLength(
      25,
    );
    const map = await api.post('/v1/solve').accept('application/geo+json').send(city.body).expect(200);
    expect(map.body.features.filter(({ geometry }) => geometry.type === 'Point')).toHaveLength(5);
  });

  it('refuses the impossible and the oversized', async () => {
    await expectProblem(api.get('/v1/generate?n=4&m=7'), 400, 'invalid_option', /pairs/);
    await expectProblem(api.get('/v1/generate?n=900000&m=900000000'), 413, 'too_large');
  });
});
