// Playwright cannot drive Debian's Firefox, so these few tests use Puppeteer.
import { launch } from 'puppeteer-core';
import { expect, it, onTestFinished } from 'vitest';
import { solve } from '../../src/index.js';
import { afterWrites, DESKTOP, findSpots, TOWN } from '../support/page.js';
import { describeWith, findProgram } from '../support/programs.js';
import { eventually, startTestServer } from '../support/server.js';

const { url } = await startTestServer();
const executablePath = findProgram('firefox-esr');

describeWith('firefox-esr', executablePath)('in Firefox', () => {
  it('solves and draws, keeps a plan through a reload, and reads a layer from disk', async () => {
    const browser = await launch({ browser: 'firefox', executablePath, defaultViewport: DESKTOP.viewport });
    onTestFinished(() => browser.close());
    const [page, faults] = [await browser.newPage(), []];
    page.on('pageerror', (error) => faults.push(error.message));
    const textsOf = (selector) => page.$$eval(selector, (all) => all.map((each) => each.textContent));
    const shows = (text) => eventually(async () => expect((await textsOf('main'))[0]).toContain(text));
    async function press(name) {
      await shows(name);
      await (await page.$(`xpath/.//button[normalize-space() = "${name}"]`)).click();
    }
    const cameras = async () => (await textsOf('tr.placed th')).toSorted();

    await page.goto(url);
    await shows('23 junctions');
    await page.type('#field-k', '3');
    await press('Solve');
    await shows('Proved optimal');
    await eventually(async () =>
      expect(await page.$eval('.map canvas', findSpots, 'camera')).toHaveLength(3),
    );

    await press('Grid');
    await shows('400 junctions');
    await page.evaluate(afterWrites);
    await page.reload();
    await press('Undo replacing town.csv');
    await eventually(async () => expect(await cameras()).toEqual(solve(TOWN, { k: 3 }).cameras.toSorted()));

    await (await page.$('input[type=file]')).uploadFile('examples/city.geojson');
    await press('Use “aadt” as the tax');
    await shows('180 junctions');
    await press('Solve');
    await eventually(async () => expect(await cameras()).toContain('Fir Street & 8th Avenue'));
    expect(faults).toEqual([]);
  });
});
