import { expect, it } from 'vitest';
import { geoJsonOf } from '../../harness/layers.js';
import { solve } from '../../src/index.js';
import { DESKTOP, inBrowser, openPage, PHONE, TOWN } from '../support/page.js';
import { eventually, startTestServer } from '../support/server.js';

const { url, api } = await startTestServer();

it('is served under a strict policy, and hides no route', async () => {
  const { headers } = await api
    .get('/')
    .expect(200)
    .expect('content-type', /text\/html/);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers['content-security-policy']).not.toMatch(/unsafe|\*|https?:/);
  await api
    .get('/page.ts')
    .expect(404)
    .expect('content-type', /problem\+json/);
});

inBrowser('the map', () => {
  it.each([
    ['a desktop', DESKTOP],
    ['a phone', PHONE],
  ])('chooses the junction under the pointer straight after a solve, on %s', async (_, device) => {
    const ui = await openPage(url, device);
    await ui.painted();
    await ui.solve();
    if (device === PHONE) await ui.map.scrollIntoViewIfNeeded();
    const chosen = [];
    for (let camera = 0; camera < 6; camera++) {
      await ui.press((await ui.spots())[camera]);
      chosen.push(await ui.chosen());
      await ui.button('Close').click();
    }
    expect(chosen.toSorted()).toEqual(solve(TOWN, { k: 6 }).cameras.toSorted());

    await ui.press((await ui.spots())[0]);
    await ui.button('forbidden').click();
    await ui.solve();
    expect(await ui.cameras()).toEqual(solve(TOWN, { k: 6, forbidden: [chosen[0]] }).cameras.toSorted());
    expect((await ui.runCurl()).cameras.toSorted()).toEqual(await ui.cameras());
    expect(await ui.page.evaluate(() => document.documentElement.scrollWidth)).toBe(device.viewport.width);
  });

  it('draws a city where it lies, and flies, drags, zooms and fits', async () => {
    const ui = await openPage(url);
    await ui.button('City').click();
    await ui.shows('30,000 junctions');
    await ui.field('At most (K)').fill('1');
    await ui.solve();
    const [[camera], [fitted]] = [await ui.cameras(), await ui.spots()];
    await ui.press(fitted);
    expect(await ui.chosen()).toBe(camera);
    await ui.button('Close').click();

    await ui.field('Find a junction').fill(camera);
    await ui.page.keyboard.press('Enter');
    const { width: covered } = await ui.field('The chosen junction').boundingBox();
    await ui.button('Close').click();
    const box = await ui.map.boundingBox();
    const middle = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    const expectAt = async ({ x, y }) => {
      const [spot] = await ui.spots();
      expect(Math.hypot(spot.x - x, spot.y - y)).toBeLessThan(2);
    };
    await expectAt({ x: middle.x + covered / 2, y: middle.y });
    await ui.page.mouse.move(middle.x, middle.y);
    await ui.page.mouse.down();
    await ui.page.mouse.move(middle.x + 50 - covered / 2, middle.y + 30, { steps: 3 });
    await ui.page.mouse.up();
    await expectAt({ x: middle.x + 50, y: middle.y + 30 });
    await ui.button('Zoom in').click();
    await expectAt({ x: middle.x + 90, y: middle.y + 54 });
    await ui.button('Fit').click();
    await expectAt(fitted);

    const { junctions } = (await api.get('/v1/generate?shape=city&n=30000').accept('json')).body;
    const shareOf = (axis) => {
      const values = junctions.map((junction) => junction[axis]).sort((a, b) => a - b);
      return (
        (junctions.find(({ id }) => id === Number(camera))[axis] - values[0]) / (values.at(-1) - values[0]) -
        0.5
      );
    };
    expect((middle.y - fitted.y) / box.height).toBeCloseTo(0.9 * shareOf('y'), 1);
    expect(Math.sign(fitted.x - middle.x)).toBe(Math.sign(shareOf('x')));
  });

  it('scrolls the page under one finger, and zooms under two', async () => {
    const ui = await openPage(url, PHONE);
    await ui.shows('23 junctions');
    await ui.field('At most (K)').fill('1');
    await ui.solve();
    await ui.map.evaluate((canvas) => canvas.scrollIntoView({ block: 'center' }));
    const fingers = await ui.page.context().newCDPSession(ui.page);
    const touch = (type, ...touchPoints) => fingers.send('Input.dispatchTouchEvent', { type, touchPoints });
    const scrolled = () => ui.page.evaluate(() => scrollY);
    const [start, [before]] = [await scrolled(), await ui.spots()];

    const pinch = (half) =>
      [-half, half].map((offset, id) => ({ x: before.x + offset, y: before.y + 20, id }));
    await touch('touchStart', ...pinch(30));
    for (const half of [45, 60, 75, 90]) await touch('touchMove', ...pinch(half));
    await touch('touchEnd');
    await eventually(async () => expect(Math.abs((await ui.spots())[0].y - (before.y - 40))).toBeLessThan(3));
    expect(await scrolled()).toBe(start);

    await touch('touchStart', { x: 150, y: 450 });
    for (const y of [420, 380, 340, 300]) await touch('touchMove', { x: 150, y });
    await touch('touchEnd');
    await eventually(async () => expect(await scrolled()).toBeGreaterThan(start + 80));
  });

  it('lists whole names as text, the exact match first, and the cameras alone', async () => {
    const ui = await openPage(url);
    const odd = ['<img src=x onerror=alert(1)>', '=1+1', "__proto__'$(true)"];
    const street = (number) => `Avenue 10 & Street ${number}`;
    const roads = Array.from({ length: 40 }, (_, index) => [street(index + 1), street(index + 2), index]);
    await ui.choose(
      '<b>.json',
      JSON.stringify({
        k: 3,
        roads: [...odd.map((name, index) => [name, index, 500]), ...roads],
        required: odd,
      }),
    );
    await ui.shows('<b>.json: 47 junctions');
    await ui.solve();
    await ui.button('Cameras only').click();
    expect(await ui.rows()).toEqual(odd);
    expect(await ui.page.locator('main img').count()).toBe(0);
    expect(await ui.download('CSV')).toContain("\n'=1+1,");
    expect((await ui.runCurl()).cameras).toEqual(odd);

    await ui.button('Cameras only').click();
    await ui.field('Find a junction').fill('avenue 10 & street 3');
    expect((await ui.rows()).slice(0, 2)).toEqual([street(3), street(39)]);
    const areCut = (cells) => cells.some((cell) => cell.scrollWidth > cell.clientWidth);
    expect(await ui.page.locator('.junctions tbody th, .name').evaluateAll(areCut)).toBe(false);
  });

  it('draws a road by its shape, finds a junction by its streets, and lists its roads', async () => {
    const ui = await openPage(url);
    const street = (name, tax, ...line) => ({ properties: { name, tax }, parts: [line] });
    const [west, east, north] = [
      [10, 50],
      [10.02, 50],
      [10.01, 50.006],
    ];
    await ui.choose(
      'streets.geojson',
      geoJsonOf([
        street('Elm Street', 70, west, north, east),
        street('Oak Avenue', 30, east, [10.021, 50]),
        street('Ash Lane', 5, west, [9.999, 50]),
      ]),
    );
    await ui.shows('4 junctions');
    await ui.fill({ 'At most (K)': 1 });
    await ui.solve();
    await ui.map.scrollIntoViewIfNeeded();
    const [[camera], box] = [await ui.spots(), await ui.map.boundingBox()];
    const apex = Math.min(...(await ui.spots('gain')).map(({ y }) => y));
    expect(camera.y - apex).toBeGreaterThan(box.height / 4);
    await ui.shows(/^\d+ m$/);

    await ui.field('Find a junction').fill('oak and elm');
    expect(await ui.rows()).toEqual(['Elm Street & Oak Avenue']);
    await ui.page.keyboard.press('Enter');
    expect(await ui.field('Its roads and their taxes').locator('td').allTextContents()).toEqual(['70', '30']);
    await ui.button('Close').press('Enter');
    expect(await ui.page.evaluate(() => document.activeElement.ariaLabel)).toBe('Find a junction');
  });

  it.each([320, 412])('fits a screen of %i px, with the buttons clear of the map', async (width) => {
    const ui = await openPage(url, { ...PHONE, viewport: { width, height: 700 } });
    await ui.button('Try the town’s').click();
    await ui.solve();
    await ui.shows('would add');
    const overflowing = await ui.page
      .locator('main :is(p, h2, button)')
      .evaluateAll((all) =>
        all.filter((each) => each.getBoundingClientRect().right > innerWidth).map((each) => each.textContent),
      );
    expect([overflowing, await ui.page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([
      [],
      width,
    ]);
    const [map, fit] = [await ui.map.boundingBox(), await ui.button('Fit').boundingBox()];
    expect(fit.y >= map.y + map.height || fit.y + fit.height <= map.y).toBe(true);
  });

  it('brings the result into sight from the end of the open rules', async () => {
    const ui = await openPage(url, { viewport: { width: 1280, height: 800 } });
    await ui.button('Try the town’s').click();
    await ui.unfold('Money, rules');
    await ui.field('Differing by').press('Enter');
    await ui.shows('Proved optimal');
    await eventually(async () => expect(await ui.isOnScreen(ui.field('Result'))).toBe(true));
  });

  it('shows a dense network as blocks, whose rows list their junctions whatever was searched for', async () => {
    const ui = await openPage(url);
    await ui.button('Largest contest size').click();
    await ui.shows('124,750 roads');
    await ui.field('Find a junction').fill('4');
    await ui.page.locator('.matrix').click({ position: { x: 200, y: 425 } });
    await ui.shows('476 to 487 of 500');
    expect(await ui.field('Find a junction').inputValue()).toBe('');
  });

  it('works by keyboard alone, and keeps the focus when a chip goes', async () => {
    const { page, shows, figure } = await openPage(url);
    await shows('23 junctions');
    const focused = () =>
      page.evaluate(
        () =>
          document.activeElement.ariaLabel ??
          document.activeElement.closest('label, button, summary')?.textContent,
      );
    const tabTo = async (name, key = 'Tab') => {
      for (let presses = 0; (await focused()) !== name; presses++) {
        expect(presses, name).toBeLessThan(40);
        await page.keyboard.press(key);
      }
    };
    await tabTo('Market is free');
    await page.keyboard.press('Enter');
    await shows('Market: required');
    await page.keyboard.press('Space');
    await tabTo('Bridge is free');
    await page.keyboard.press('Enter');
    await tabTo('Remove Bridge: required', 'Shift+Tab');
    await page.keyboard.press('Enter');
    expect(await focused()).toBe('Remove Market: forbidden');
    await tabTo('At most (K)', 'Shift+Tab');
    await page.keyboard.type('3\n');
    await shows('Proved optimal');
    expect(await figure('Profit')).toBe(solve(TOWN, { k: 3, forbidden: ['Market'] }).score.profit);
    await tabTo('Remove Market: forbidden');
    await page.keyboard.press('Enter');
    expect(await focused()).toBe('Money, rules and alternatives');
  });
});
