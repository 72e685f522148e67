import { expect, it } from 'vitest';
import { score, solve } from '../../src/index.js';
import { inBrowser, openPage, TOWN, TOWN_JUNCTIONS } from '../support/page.js';
import { DENSE, eventually, FOR_EVER, startTestServer } from '../support/server.js';

const { url, api, post, service } = await startTestServer();

inBrowser('solving', () => {
  it('solves the sample, works out its score, and hands the answer over', async () => {
    const ui = await openPage(url);
    await ui.button('Contest sample').click();
    await ui.solve();
    expect([await ui.figure('Profit'), await ui.figure('Upper bound'), await ui.cameras()]).toEqual([
      60,
      60,
      ['4'],
    ]);
    expect((await ui.headline())[0]).toBe('Final score');
    for (const text of ['2 × 1 × 22.5', '60 / 45', '90% of this profit takes 1 camera']) await ui.shows(text);
    expect(await ui.download('Judge text')).toBe('1\n4\n');
    expect(await ui.download('CSV')).toBe('\ufeffjunction,roads,lossIfRemoved\n4,2,60\n');
  });

  it('solves what was just typed, and keeps the answer through a double click and a refusal', async () => {
    const ui = await openPage(url);
    await ui.shows('23 junctions');
    await ui.field('Roads as text').fill('from,to,tax\nA,B,5\nB,C,7\n');
    await ui.button('Solve').dblclick();
    await ui.shows('Proved optimal');
    expect(await ui.figure('Profit')).toBe(12);
    for (const name of 'AC') await ui.button(`${name} is free`).click();
    await ui.button('Solve again').click();
    await ui.shows('needs 2 cameras');
    expect([await ui.figure('Profit'), await ui.download('Judge text')]).toEqual([12, '1\nB\n']);
  });

  it('goes on through Enter, and stops at once on a busy service, with its warnings and downloads', async () => {
    const ui = await openPage(url);
    const roads = `Tolls of the year\nfrom,to,tax\n${DENSE.replace(/.*\n/, '').replaceAll(' ', ',')}`;
    await ui.choose('dense.csv', roads);
    await ui.shows('Line 1 was skipped');
    await ui.field('At most (K)').fill('60');
    await ui.field('Time budget (ms)').fill('60000');
    await ui.page.getByLabel('Use all that time').check();
    const solves = [];
    ui.page.on('request', (request) => solves.push(new URL(request.url()).pathname));
    await ui.button('Solve').dblclick();
    await ui.page.getByRole('img', { name: 'over the time of the solve' }).waitFor();
    await ui.field('At most (K)').press('Enter');

    // This takes the only worker as soon as the page lets go of it.
    const leave = new AbortController();
    const rival = post(`/v1/solve?${FOR_EVER}`, DENSE, { signal: leave.signal }).catch(() => undefined);
    await ui.button('Stop and keep the best').click();
    for (const text of ['Stopped early', 'Line 1 was skipped']) await ui.shows(text);
    const cameras = (await ui.download('Judge text')).trim().split('\n').slice(1);
    const judged = score(roads, cameras, { k: 60 }).score;
    expect(await ui.figure('Profit')).toBe(judged.profit);
    expect(solves).toEqual(['/v1/solve']);
    leave.abort();
    await rival;
    await eventually(() => expect(service.solvers.pool.busy).toBe(0));
  });

  it('plans under money, quotas and spacing, steps through alternatives, and starts from a present plan', async () => {
    const ui = await openPage(url);
    const rules = { moneyBudget: 10000, minPerGroup: 1, minHops: 2 };
    const expected = solve(TOWN, {
      ...rules,
      junctions: TOWN_JUNCTIONS,
      alternatives: 2,
      sensitivity: true,
      explain: true,
      timeBudgetMs: 20000,
    });
    await ui.unfold('Money, rules');
    await ui.choose('sites.csv', TOWN_JUNCTIONS, 'Add a junctions file');
    const typed = {
      'Time budget (ms)': 20000,
      'Money budget': 10000,
      'Fewest in each group': 1,
      'Roads apart': 2,
      Alternatives: 2,
      'Fewest in Centre': 4,
    };
    await ui.fill(typed);
    await ui.page.getByLabel('Find what each site saves').check();
    await ui.button('Solve').click();
    await ui.shows('"Centre" needs 4 cameras');
    await ui.field('Fewest in Centre').fill('');
    await ui.solve();
    expect(await ui.cameras()).toEqual(expected.cameras.toSorted());
    const meter = (name) => ui.page.getByRole('group', { name, exact: true }).locator('b').textContent();
    expect([await meter('Money'), await meter('Roads between the closest')]).toEqual(['9,500', '2']);
    for (const { group, cameras } of expected.totals.groups) expect(await meter(group)).toBe(String(cameras));
    await ui.shows('4 of 4 sites are certain');
    expect((await ui.headline()).slice(0, 4)).toEqual(['Profit', 'Share covered', 'Cost', 'Cameras']);
    const savings = await ui.field('Savings').locator('td:nth-child(2)').allTextContents();
    expect(savings.map((text) => Number(text.replace(',', '')))).toEqual(
      expected.sensitivity.map(({ lossAtLeast }) => lossAtLeast).sort((a, b) => b - a),
    );
    await ui.shows('A budget of 15,000 would add');

    const ask = (path, type) =>
      api
        .post(path)
        .query(rules)
        .accept(type)
        .attach('instance', 'examples/town.csv')
        .attach('junctions', 'examples/town-junctions.csv');
    expect(JSON.parse(await ui.download('GeoJSON')).features).toEqual(
      (await ask('/v1/solve?explain=true', 'application/geo+json')).body.features,
    );
    expect(await ui.download('LP model')).toBe((await ask('/v1/convert', 'text/x-lp')).text);
    expect((await ui.runCurl()).cameras).toEqual(expected.cameras);

    const namesAt = async (colour) => {
      const names = [];
      await ui.map.scrollIntoViewIfNeeded();
      for (const spot of await ui.spots(colour)) {
        await ui.press(spot);
        names.push(await ui.chosen());
        await ui.button('Close').click();
      }
      return names.toSorted();
    };
    const [{ cameras: other, profit }] = expected.alternatives;
    await ui.button('Next plan').click();
    expect(await namesAt('added')).toEqual(
      other.filter((name) => !expected.cameras.includes(name)).toSorted(),
    );
    expect(await ui.download('Judge text')).toBe(`${other.length}\n${other.join('\n')}\n`);
    expect(await ui.figure('Profit')).toBe(profit);
    await ui.button('Start from Plan 1, alternative 1').click();
    expect(await ui.field('Present plan').inputValue()).toBe(other.join('\n'));

    await ui.page.getByLabel('Present plan', { exact: true }).fill('Bridge\nChapel\nInn\nMarket');
    await ui.field('Most to remove').fill('1');
    await ui.solve();
    await ui.shows('+1,170 in profit. Adds Mill, Café. Removes Market.');
    expect(await namesAt('added')).toEqual(['Café', 'Mill']);
  });

  it('runs the examples of /docs from their form, and lets the body give options', async () => {
    const { page } = await openPage(`${url}/docs/`);
    const run = async (route, type, body) => {
      await route.getByLabel('Request content type').selectOption(type);
      if (body) await route.locator('textarea.body-param__text').fill(body);
      if (type.startsWith('multipart'))
        await route.locator('input[type=file]').first().setInputFiles('examples/sample.txt');
      const [reply] = await Promise.all([
        page.waitForResponse(/\/v1\//),
        route.getByRole('button', { name: 'Execute' }).click(),
      ]);
      expect(reply.status(), `${type}: ${await reply.text()}`).toBe(200);
      return reply.json();
    };
    const withOption = JSON.stringify({ k: 1, roads: [[4, 5, 60]], explain: true });
    for (const name of ['score', 'solve']) {
      const route = page.locator(`#operations-Solving-${name}`);
      await route.locator('.opblock-summary-control').click();
      expect((await run(route, 'application/json')).score.profit).toBe(60);
      if (name === 'score') {
        const withCameras = JSON.stringify({ k: 1, roads: [[1, 2, 7]], cameras: [2] });
        expect((await run(route, 'application/json', withCameras)).score.profit).toBe(7);
        await route.getByRole('button', { name: 'Reset' }).click();
        await route.locator('[data-param-name=cameras] .examples-select select').selectOption('sample');
      }
      expect((await run(route, 'text/csv')).score.profit).toBe(60);
      if (name === 'solve')
        expect(await run(route, 'application/json', withOption)).toHaveProperty('explanation');
      // Swagger UI sends no other body once it has been given a file, so this comes last.
      expect((await run(route, 'multipart/form-data')).score.profit).toBe(60);
    }
  });
});
