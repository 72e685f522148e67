// nginx serves nothing outside the prefix, so whatever forgets it fails here.
import { beforeAll, expect, it } from 'vitest';
import { describeWithNginx, startNginx } from '../support/nginx.js';
import { inBrowser, openPage } from '../support/page.js';
import { DENSE, SAMPLE, startTestServer } from '../support/server.js';

inBrowser('a browser', () => {
  describeWithNginx('behind nginx, under a prefix', () => {
    let url;
    beforeAll(async () => (url = await startNginx(await startTestServer({ TRUST_PROXY: '127.0.0.1' }))));

    it('shows a stream as it comes, draws the map, and hands over downloads and a curl command', async () => {
      const ui = await openPage(url);
      await ui.choose('dense.txt', DENSE);
      await ui.shows('400 junctions');
      await ui.field('Time budget (ms)').fill('60000');
      await ui.page.getByLabel('Use all that time').check();
      await ui.button('Solve').click();
      await ui.page.getByRole('img', { name: 'over the time of the solve' }).waitFor();
      await ui.button('Stop and keep the best').click();
      await ui.shows('Stopped early');

      await ui.button('Contest sample').click();
      await ui.shows('4 junctions');
      await ui.solve();
      expect(await ui.spots()).toHaveLength(1);
      expect(await ui.download('LP model')).toMatch(/^Maximize/im);
      expect((await ui.runCurl()).cameras).toEqual([4]);
      expect(await ui.page.getByRole('link', { name: 'API' }).evaluate(({ href }) => href)).toBe(
        `${url}/docs/`,
      );
    });

    it('submits a job from the form of /docs', async () => {
      const { page } = await openPage(`${url}/docs`);
      const route = page.locator('.opblock-post', { has: page.locator('[data-path="/v1/jobs"]') });
      await route.locator('.opblock-summary-control').click();
      const [reply] = await Promise.all([
        page.waitForResponse(/\/v1\//),
        route.getByRole('button', { name: 'Execute' }).click(),
      ]);
      expect([reply.url().split('?')[0], reply.status()]).toEqual([`${url}/v1/jobs`, 202]);
    });

    it("follows a job's Location with an EventSource, which closes by itself after the result", async () => {
      const { page } = await openPage(url);
      const results = await page.evaluate(async (body) => {
        const { headers } = await fetch('v1/jobs', { method: 'POST', body });
        const source = new EventSource(`${headers.get('location')}/events`);
        const seen = [];
        source.addEventListener('result', ({ data }) => seen.push(JSON.parse(data).cameras));
        await new Promise(
          (resolve) => (source.onerror = () => source.readyState === source.CLOSED && resolve()),
        );
        return seen;
      }, SAMPLE);
      expect(results).toEqual([[4]]);
    });
  });
});
