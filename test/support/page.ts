// Drives the page as a visitor does: by what it shows, and on the map by where things are on the screen.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { findChromium, startBrowser } from '../../harness/browser.js';
import { afterFile } from './after-file.js';
import { describeWith, runProgram } from './programs.js';

export const TOWN = readFileSync('examples/town.csv', 'utf8');
export const TOWN_JUNCTIONS = readFileSync('examples/town-junctions.csv', 'utf8');
export const DESKTOP = { viewport: { width: 1360, height: 900 } };
export const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
/** Long enough for a proof on a busy machine. */
export const PATIENT = { 'Time budget (ms)': 20_000 };
export const inBrowser = describeWith('chromium', findChromium());

let browser;
function browserOfFile() {
  if (!browser) afterFile(async () => (await browser.finally(() => (browser = undefined))).close());
  return (browser ??= startBrowser());
}

/** Every test also fails on a script error, a breach of the policy, or a request to another origin. */
export async function openPage(url, device = DESKTOP) {
  const context = await (
    await browserOfFile()
  ).newContext({ ...device, permissions: ['clipboard-read', 'clipboard-write'] });
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'console',
    (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()),
  );
  page.on(
    'request',
    (request) => new URL(request.url()).origin !== new URL(url).origin && faults.push(request.url()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);

  const button = (name) => page.getByRole('button', { name, exact: true });
  const field = (name) => page.getByLabel(name, { exact: true });
  const shows = (text) => page.getByText(text).filter({ visible: true }).first().waitFor();
  const map = page.locator('.map canvas');
  const painted = () => page.locator('.map canvas[aria-busy=false]').waitFor();
  return {
    ...{ page, button, field, shows, map, painted },
    headline: () => page.locator('.summary .headline dt').allTextContents(),
    figure: async (name) =>
      Number((await page.locator(`.summary [data-figure="${name}"]`).textContent()).replaceAll(',', '')),
    async fill(typed) {
      for (const [name, value] of Object.entries(typed)) await field(name).fill(String(value));
    },
    plan: (name) => page.getByRole('listitem', { name, exact: true }),
    /** The work is stored after it is shown, and a read waits for the writes before it. */
    async reload() {
      await page.evaluate(afterWrites);
      await page.reload();
    },
    cameras: async () => (await page.locator('tr.placed th').allTextContents()).toSorted(),
    rows: () => page.locator('.junctions tbody th').allTextContents(),
    chosen: () => field('The chosen junction').getByRole('heading').textContent(),
    unfold: (title) => page.locator('summary', { hasText: title }).click(),
    choose: (name, text, picker = 'Choose a file') =>
      page.getByLabel(picker).setInputFiles({ name, mimeType: '', buffer: Buffer.from(text) }),
    async solve() {
      await button(/^Solve/).click();
      await shows(/^(Proved optimal|Best found)$/);
      await button('Solve').waitFor();
    },
    /** In place of all the text that is there. */
    async paste(text) {
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await field('Roads as text').press('Control+a');
      await page.keyboard.press('Control+v');
    },
    async download(name) {
      const [file] = await Promise.all([page.waitForEvent('download'), button(`↓ ${name}`).click()]);
      return readFileSync(await file.path(), 'utf8');
    },
    async runCurl(cwd) {
      await button('Copy curl').click();
      await shows('Copied');
      const input = await page.evaluate(() => navigator.clipboard.readText());
      return JSON.parse((await runProgram('sh', [], { input, cwd })).stdout);
    },
    /** The middle of each patch of one of the page's colours on the map, on the screen. */
    async spots(colour = 'camera') {
      await painted();
      return map.evaluate(findSpots, colour);
    },
    press: ({ x, y }) => (device.hasTouch ? page.touchscreen.tap(x, y) : page.mouse.click(x, y)),
    async isOnScreen(locator) {
      const { y, height } = await locator.boundingBox();
      return y >= 0 && y + height <= device.viewport.height + 1;
    },
  };
}

export function afterWrites() {
  return new Promise((resolve) => {
    const opening = indexedDB.open('leafwatch-2');
    opening.onsuccess = () =>
      (opening.result.transaction('work').objectStore('work').count().onsuccess = () => resolve());
  });
}

export function findSpots(canvas, colour) {
  const hex = getComputedStyle(canvas).getPropertyValue(`--${colour}`).trim();
  const wanted = hex.match(/\w\w/g).map((pair) => parseInt(pair, 16));
  const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  const { left, top } = canvas.getBoundingClientRect();
  const spots = [];
  for (let pixel = 0; pixel < data.length / 4; pixel++) {
    if (data[4 * pixel + 3] < 255 || wanted.some((part, at) => data[4 * pixel + at] !== part)) continue;
    const [x, y] = [left + (pixel % width) + 0.5, top + Math.floor(pixel / width) + 0.5];
    const spot = spots.find(
      (each) => Math.hypot(each.x - x, each.y - y) < Math.max(6, 0.4 * Math.sqrt(each.size) + 9),
    );
    if (!spot) spots.push({ x, y, size: 1 });
    else
      Object.assign(spot, { x: spot.x + (x - spot.x) / ++spot.size, y: spot.y + (y - spot.y) / spot.size });
  }
  return spots.filter(({ size }) => size > 3);
}
