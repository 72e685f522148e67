import { describe, expect, it } from 'vitest';
import { document, documentText, expectDocumented } from '../support/openapi.js';
import { DENSE, SAMPLE, startTestServer } from '../support/server.js';

const { api, app } = await startTestServer();
const resolve = (schema) =>
  schema.$ref ? document.components.schemas[schema.$ref.split('/').pop()] : schema;

describe('openapi.yaml', () => {
  it('is not stale: if it is, run `npm run openapi`', async () => {
    expect(documentText).toBe(app.swagger({ yaml: true }));
    expect((await api.get('/openapi.json')).body).toEqual(document);
  });

  it('leaves replies open to new fields', () => {
    for (const name of ['SolveReply', 'ScoreReply', 'CurveReply', 'Job', 'Info', 'Problem']) {
      expect(document.components.schemas[name].additionalProperties).not.toBe(false);
    }
  });

  const named = 'from,to,tax\n# a comment\nMill,Inn,1.25\nInn,Gate,-2\n';
  it.each([
    ['/v1/solve?explain=true', SAMPLE, '*/*', 200],
    ['/v1/solve?timeBudgetMs=5', DENSE, '*/*', 200],
    ['/v1/solve?k=1&explain=true', named, '*/*', 200],
    ['/v1/solve', SAMPLE, 'text/plain', 200],
    ['/v1/solve', SAMPLE, 'text/csv', 200],
    ['/v1/solve', SAMPLE, 'text/event-stream', 200],
    ['/v1/solve', SAMPLE, 'image/png', 406],
    ['/v1/solve?k=1', 'from,to,toll,length\na,b,1,2\n', '*/*', 400],
    ['/v1/solve', '4 4 1\n1 1 1', '*/*', 400],
    ['/v1/solve', '4 1000000000 1\n', '*/*', 413],
    ['/v1/score?cameras=4&explain=true', SAMPLE, '*/*', 200],
    ['/v1/score?cameras=1,2', SAMPLE, '*/*', 200],
    ['/v1/score', SAMPLE, '*/*', 400],
    ['/v1/curve?k=3&share=0.9', SAMPLE, '*/*', 200],
    ['/v1/curve?k=3', SAMPLE, 'text/csv', 200],
    ['/v1/convert?k=1', named, '*/*', 200],
  ])('describes the reply to POST %s (%#)', async (path, body, accept, status) => {
    expectDocumented(await api.post(path).type('text/plain').accept(accept).send(body).expect(status));
  });

  it.each(['/v1/info', '/healthz', '/readyz', '/metrics', '/v1/generate', '/v1/generate?n=0', '/v1/jobs'])(
    'describes the reply to GET %s',
    async (path) => expectDocumented(await api.get(path)),
  );

  const examples = Object.entries(document.paths).flatMap(([path, { post }]) =>
    Object.entries(post?.requestBody?.content ?? {})
      .map(([type, { schema }]) => [path, type, resolve(schema).example])
      .filter(([, , example]) => example),
  );
  it.each(examples)('has an example that runs for %s as %s', async (path, type, example) => {
    // What a form sends if nothing is typed into it. Beside text, which holds no answer, the sample's is picked.
    const query = Object.fromEntries(
      document.paths[path].post.parameters.map(({ name, example, examples, schema }) => [
        name,
        example ?? examples?.[type === 'application/json' ? 'unset' : 'sample'].value ?? schema.default,
      ]),
    );
    const response = await api.post(path).query(query).type(type).send(example);
    expect(response.ok, response.text).toBe(true);
  });

  it('converts a body that holds the options of a solve, and reports them', async () => {
    const body = { k: 1, roads: [['A', 'B', 5]], loops: 'drop', timeBudgetMs: '50', required: 'A' };
    const { reading } = (await api.post('/v1/convert').send(body).expect(200)).body;
    expect(reading).toEqual({ format: 'json', options: { timeBudgetMs: 50, required: ['A'] } });
    await api.post('/v1/convert?timeBudgetMs=50').send(body).expect(400);
    await api
      .post('/v1/convert')
      .send({ ...body, timeBudget: 50 })
      .expect(400);
  });

  it('gives no default to a parameter that would override the body', () => {
    const parameters = Object.values(document.paths).flatMap(({ post }) => post?.parameters ?? []);
    expect(parameters.filter(({ schema }) => 'default' in schema)).toEqual([]);
    const prefilled = ({ example, examples = {} }) => example ?? Object.values(examples)[0]?.value ?? [];
    expect(parameters.flatMap(prefilled)).toEqual([]);
    expect(parameters.find(({ name }) => name === 'explain').description).toMatch(/By default false\.$/);
  });
});

describe('/docs', () => {
  it('serves every file that the page needs itself', async () => {
    const { text } = await api.get('/docs').redirects(1).expect(200);
    const links = [...text.matchAll(/(?:src|href)="([^"]+)"/g)].map(
      ([, link]) => new URL(link, 'http://self/docs'),
    );
    expect(links.length).toBeGreaterThan(2);
    for (const { host, pathname } of links) {
      expect(host).toBe('self');
      await api.get(pathname).expect(200);
    }
    expect((await api.get('/docs/json')).body.paths).toEqual(document.paths);
  });
});
