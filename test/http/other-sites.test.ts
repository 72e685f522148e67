import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { startBrowser } from '../../harness/browser.js';
import { expectDocumented } from '../support/openapi.js';
import { inBrowser } from '../support/page.js';
import { expectProblem, SAMPLE, startTestServer } from '../support/server.js';

const LISTED = 'https://planner.example';
const { api } = await startTestServer({
  CORS_ORIGINS: LISTED,
  ALLOWED_HOSTS: 'Maps.example,.city.example',
  TRUST_PROXY: '127.0.0.1',
});
const CLICK = { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document', 'sec-fetch-user': '?1' };

describe('without API keys', () => {
  it.each([
    ...['localhost:3000', 'app.localhost', '10.0.0.7', '[::1]:3000', 'api:3000', 'host.docker.internal'],
    ...['leafwatch.default.svc.cluster.local', 'MAPS.example.:8080', 'city.example', 'a.b.city.example'],
  ])('answers to the name %s', (host) => api.get('/v1/jobs').set({ host }).expect(200));

  it.each([
    ...['foreign.example', 'localhost.foreign.example', '127.0.0.1.foreign.example', 'example.'],
    ...['a.maps.example', 'mycity.example'],
  ])('refuses the name %s, but not its probes', async (host) => {
    const response = await api.get('/v1/jobs').set({ host, 'x-forwarded-host': 'localhost' });
    await expectProblem(response, 403, 'forbidden', /ALLOWED_HOSTS/);
    expectDocumented(response);
    await api.get('/readyz').set({ host }).expect(200);
  });

  it.each([
    [200, { 'sec-fetch-site': 'same-origin', origin: 'https://behind-a-proxy.example' }],
    [200, { 'sec-fetch-site': 'cross-site', origin: LISTED }],
    [200, { host: '10.0.0.7:3000', origin: 'http://10.0.0.7:3000' }],
    [200, { 'x-forwarded-host': 'maps.example', origin: 'http://maps.example' }],
    [403, { host: '10.0.0.7:3000', origin: 'http://10.0.0.7:8080' }],
    [403, { 'sec-fetch-site': 'same-site' }],
    [403, { origin: 'null' }],
    [403, CLICK],
  ])('gives %i to a POST with %o', (status, headers) =>
    api.post('/v1/solve').set(headers).send(SAMPLE).expect(status),
  );

  it('lets a person follow a link', () => api.get('/v1/info').set(CLICK).expect(200));
});

it('needs no list of names with API keys', async () => {
  const { api } = await startTestServer({ API_KEYS: 'key' });
  await api.get('/v1/info').set({ host: 'maps.example', authorization: 'Bearer key' }).expect(200);
});

inBrowser('a page of another origin', () => {
  async function startSite() {
    const site = createServer((_, reply) => reply.setHeader('content-type', 'text/html').end('<body>'));
    await once(site.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void site.close().closeAllConnections());
    return `http://127.0.0.1:${site.address().port}`;
  }

  it('can start nothing by a script, an image, a frame or a form, unless it is listed', async () => {
    const [foreign, listed] = [await startSite(), await startSite()];
    const { url, api } = await startTestServer({ CORS_ORIGINS: listed });
    const browser = await startBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const statusAfter = async (act) => {
      const replied = page.waitForResponse((response) => response.url().startsWith(`${url}/v1/`));
      await act();
      return (await replied).status();
    };
    const submit = () =>
      page.evaluate(
        ([url, body]) =>
          void fetch(`${url}/v1/jobs`, { method: 'POST', body, mode: 'no-cors' }).catch(() => 0),
        [url, SAMPLE],
      );
    const show = (html) => page.evaluate((html) => void (document.body.innerHTML = html), html);
    const count = async (status) => {
      const { text } = await api.get('/metrics');
      return Number(new RegExp(`route="/v1/generate",status="${status}"} (\\d+)`).exec(text)[1]);
    };

    await page.goto(foreign);
    expect(await statusAfter(submit)).toBe(403);
    await show(`<img src="${url}/v1/generate?seed=1"><iframe src="${url}/v1/generate?seed=2"></iframe>`);
    await expect.poll(() => count(403), { timeout: 30_000 }).toBe(2);
    await show(`<form method="post" action="${url}/v1/jobs"><button>Go</button></form>`);
    expect(await statusAfter(() => page.click('button'))).toBe(403);
    expect([(await api.get('/v1/jobs')).body.jobs, await count(200)]).toEqual([[], 0]);

    await page.goto(foreign);
    await show(`<a href="${url}/">Leafwatch</a>`);
    await page.click('a');
    await page.getByRole('heading', { name: 'Leafwatch' }).first().waitFor();
    await page.goto(listed);
    expect(await statusAfter(submit)).toBe(202);
  });
});
