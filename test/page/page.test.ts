import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { solve } from '../../src/index.js';
import { describeWith, findProgram, runProgram } from '../support/programs.js';
import { eventually, startTestServer } from '../support/server.js';

const executablePath = process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
const TOWN = readFileSync('examples/town.csv');
const { url, api, service } = await startTestServer();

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

describeWith('chromium', executablePath)('in a browser', () => {
  let browser;
  beforeAll(async () => {
    const quiet = [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
    ];
    browser = await chromium.launch({ executablePath, args: quiet });
  });
  afterAll(() => browser?.close());

  /** Every test also fails on a script error, a breach of the policy, or a request to another origin. */
  async function open({ address = url, width = 1360 } = {}) {
    const context = await browser.newContext({
      viewport: { width, height: 900 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    const page = await context.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'console',
      (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()),
    );
    page.on('request', (request) => new URL(request.url()).origin !== address && faults.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(address);
    const button = (name) => page.getByRole('button', { name });
    const shows = (text) => page.getByText(text).first().waitFor();
    return {
      page,
      button,
      shows,
      figure: async (name) =>
        Number((await page.getByLabel(name, { exact: true }).textContent()).replaceAll(',', '')),
      cameras: () => page.locator('tr.placed th').allTextContents(),
      async solve() {
        await button(/^Solve/).click();
        await shows('Take it with you');
      },
      async download(name) {
        const [file] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
        return readFileSync(await file.path(), 'utf8');
      },
    };
  }

  it('solves the sample, works out its score, and hands the answer over', async () => {
    const ui = await open();
    await ui.button('Contest sample').click();
    await ui.shows('4 junctions, 4 roads');
    await ui.solve();
    expect([await ui.figure('Profit'), await ui.figure('Upper bound'), await ui.cameras()]).toEqual([
      60,
      60,
      ['4'],
    ]);
    for (const text of ['Proved optimal', '2 × 1 × 22.5', '60 / 45', '90% of the profit with 1 camera'])
      await ui.shows(text);
    expect(await ui.page.getByText('question has changed').count()).toBe(0);
    expect(await ui.download('Download judge text')).toBe('1\n4\n');
    expect(await ui.download('Download CSV')).toBe('\ufeffjunction,roads,lossIfRemoved\n4,2,60\n');
  });

  it('pins a junction that is clicked in the drawing, and copies a curl command that gives the same answer', async () => {
    const ui = await open();
    const drawing = ui.page.locator('.diagram');
    await drawing.locator('canvas').first().waitFor();
    const position = await drawing.evaluate(({ _cyreg }) =>
      _cyreg.cy.$('[label = "Mill"]').renderedPosition(),
    );
    await drawing.click({ position });
    await ui.shows('Mill: required');
    await ui.solve();
    const expected = solve(TOWN, { k: 6, required: ['Mill'] });
    expect((await ui.cameras()).toSorted()).toEqual(expected.cameras.toSorted());
    await eventually(async () =>
      expect(await drawing.evaluate(({ _cyreg }) => _cyreg.cy.$('.watched').length)).toBe(
        solve(TOWN, { k: 6, required: ['Mill'], explain: true }).explanation.watched.roads,
      ),
    );

    await ui.button('Copy curl').click();
    await ui.shows('Copied');
    const { stdout } = await runProgram('sh', [
      '-c',
      await ui.page.evaluate(() => navigator.clipboard.readText()),
    ]);
    expect(JSON.parse(stdout).cameras).toEqual(expected.cameras);
  });

  it('works by keyboard alone', async () => {
    const { page, shows, figure } = await open();
    await shows('23 junctions');
    const tabTo = async (name, key = 'Tab') => {
      const focused = () =>
        page.evaluate(
          () =>
            document.activeElement.ariaLabel ?? document.activeElement.closest('label, button')?.textContent,
        );
      for (let presses = 0; (await focused()) !== name; presses++) {
        expect(presses, name).toBeLessThan(40);
        await page.keyboard.press(key);
      }
    };
    await tabTo('Market is free');
    await page.keyboard.press('Enter');
    await shows('Market: required');
    await page.keyboard.press('Space');
    await shows('Market: forbidden');
    await tabTo('At most (K)', 'Shift+Tab');
    await page.keyboard.type('3\n');
    await shows('Proved optimal');
    expect(await figure('Profit')).toBe(solve(TOWN, { k: 3, forbidden: ['Market'] }).score.profit);
  });

  it('shows the largest contest instance as blocks, and keeps the answer of a solve that is stopped', async () => {
    const ui = await open();
    await ui.button('Largest contest size').click();
    await ui.shows('124,750 roads');
    await ui.page.getByLabel('Time budget').fill('60000');
    await ui.page.getByLabel('Use the whole budget').check();
    await ui.button('Solve').click();
    await ui.page.getByRole('img', { name: 'over the time of the solve' }).waitFor();
    await ui.button('Stop').click();
    await ui.shows('Stopped early');
    expect(await ui.figure('Upper bound')).toBeGreaterThan(await ui.figure('Profit'));
    expect(await ui.figure('Final score')).toBeGreaterThan(0);
    expect(await ui.download('Download judge text')).toMatch(/^125\n/);
    await ui.page.locator('.matrix').click({ position: { x: 200, y: 385 } });
    await ui.shows('476 to 485 of 500');
    await eventually(() => expect(service.solvers.pool.busy).toBe(0));
  });

  it('shows the line and the fix of a dropped file, and reads it once the option is set', async () => {
    const ui = await open();
    await ui.shows('23 junctions');
    const dataTransfer = await ui.page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['from;to;tax\nA;B;1,5\nB;A;2,5\n'], 'both.csv'));
      return transfer;
    });
    await ui.page.dispatchEvent('body', 'drop', { dataTransfer });
    await ui.shows('B;A;2,5');
    expect(await ui.page.getByRole('alert').textContent()).toMatch(/Line 3.*duplicates=sum/);
    await ui.page.getByText('Options for reading').click();
    await ui.page.getByLabel('duplicates').selectOption('sum');
    await ui.shows('2 junctions, 1 road');
    await ui.solve();
    expect(await ui.figure('Profit')).toBe(4);
  });

  it('keeps names as text', async () => {
    const ui = await open();
    const names = ['<img src=x onerror=alert(1)>', '=1+1', "__proto__'$(true)"];
    const buffer = Buffer.from(JSON.stringify({ k: 3, roads: names.map((name, index) => [name, index, 5]) }));
    await ui.page
      .getByLabel('Choose a file')
      .setInputFiles({ name: '<b>.json', mimeType: 'text/plain', buffer });
    await ui.shows('<b>.json: 6 junctions');
    for (const name of names) await ui.button(`${name} is free`).click();
    await ui.solve();
    expect(await ui.cameras()).toEqual(names);
    expect(await ui.page.locator('main img').count()).toBe(0);
    expect(await ui.download('Download CSV')).toContain("\n'=1+1,");
  });

  it('reads typed roads and generates instances, within the width of a phone', async () => {
    const ui = await open({ width: 360 });
    await ui.page.getByLabel('Roads as text').fill('3 0 1');
    await ui.shows('3 junctions, 0 roads');
    await ui.solve();
    await ui.page.getByText('Generate an instance').click();
    await ui.page.getByLabel('Roads', { exact: true }).fill('9999');
    await ui.button('Generate').click();
    await ui.shows('more roads than the 1770 pairs');
    await ui.page.getByLabel('Roads', { exact: true }).fill('100');
    await ui.button('Generate').click();
    await ui.shows('60 junctions, 100 roads');
    await ui.solve();
    await ui.shows('% of the profit');
    expect(await ui.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  it('asks for an API key, and keeps it out of the curl command', async () => {
    const ui = await open({ address: (await startTestServer({ API_KEYS: 'opensesame' })).url });
    await ui.shows('needs a valid API key');
    await ui.page.getByLabel('Key, if').fill('opensesame');
    await ui.page.keyboard.press('Enter');
    await ui.shows('23 junctions');
    await ui.solve();
    const command = await ui.page.locator('.command').textContent();
    expect(command).toContain('Bearer $API_KEY');
    expect(command).not.toContain('opensesame');
  });
});
