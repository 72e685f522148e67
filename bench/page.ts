// The page with a city of 30,000 junctions: how soon it is on screen, and whether anything then blocks the page.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { startBrowser } from '../harness/browser.js';
import { scratchFolder, startLeafwatch } from '../harness/processes.js';
import { figure, median, repeat, type Suite } from './support/report.js';

const VISITS = 3;
const DRAG_STEPS = 60;
const PATIENCE_MS = 30_000;

export const page: Suite = async () => {
  const { url } = await startLeafwatch({ WORKERS: 1 });
  const generated = await fetch(`${url}/v1/generate?shape=city&n=30000&k=600`, {
    headers: { accept: 'application/json' },
  });
  const city = join(scratchFolder(), 'city.json');
  writeFileSync(city, await generated.text());
  const browser = await startBrowser();
  try {
    const visits = await repeat(VISITS, async () => {
      const tab = await browser.newPage({ viewport: { width: 1400, height: 900 } });
      return visit(tab, url, city).finally(() => tab.close());
    });
    const all = (name: keyof (typeof visits)[number]) => visits.map((each) => each[name]);
    figure('City of 30,000 junctions: on screen, at the slowest', Math.max(...all('shownMs')), 'ms', {
      atMost: 3000,
    });
    figure('The same city from a file', Math.max(...all('uploadedMs')), 'ms', { atMost: 3000 });
    figure(
      'The longest task in choosing, solving, moving, searching, reloading',
      Math.max(...all('longestMs')),
      'ms',
      { atMost: 200 },
    );
    figure('Frames while the whole city is dragged', median(all('framesPerSecond')), 'a second');
    figure('A sharp picture after a step of zoom', median(all('sharpMs')), 'ms');
  } finally {
    await browser.close();
  }
};

async function visit(tab: Page, url: string, city: string) {
  const tasksMs = [0];
  await tab.exposeFunction('noteTask', (ms: number) => tasksMs.push(ms));
  // The browser reports tasks of 50 ms and more.
  await tab.addInitScript(
    `new PerformanceObserver((list) => list.getEntries().forEach(({ duration }) => noteTask(duration)))
      .observe({ type: 'longtask', buffered: true })`,
  );
  const press = (name: string) => tab.getByRole('button', { name, exact: true }).click();
  // The page's policy forbids the `eval` that `waitForFunction` would need.
  const until = (test: string) =>
    tab.evaluate(`new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error('The page did not get there in time.')), ${PATIENCE_MS});
      (function poll() { ${test} ? resolve() : setTimeout(poll, 10); })();
    })`);
  const isPainted = `document.querySelector('.map canvas')?.ariaBusy === 'false'`;
  const isCityShown = `document.querySelector('main')?.textContent.includes('30,000 junctions') && ${isPainted}`;
  const timed = async (action: () => Promise<unknown>, test: string) => {
    const start = performance.now();
    await action();
    await until(test);
    return performance.now() - start;
  };

  await tab.goto(url);
  await until(isPainted);
  const shownMs = await timed(() => press('City'), isCityShown);
  await press('Solve');
  await tab.getByText('of this profit').waitFor();

  await tab.locator('.map canvas').hover();
  await tab.mouse.down();
  await tab.evaluate(`window.painted = 0; (function count() { painted++; requestAnimationFrame(count); })()`);
  const dragMs = await timed(() => tab.mouse.move(600, 450, { steps: DRAG_STEPS }), 'true');
  const framesPerSecond = (1000 * (await tab.evaluate<number>('painted'))) / dragMs;
  await tab.mouse.up();
  await until(isPainted);
  const sharpMs = await timed(() => tab.keyboard.press('+'), isPainted);

  await tab.getByLabel('Find a junction').pressSequentially('12345\n');
  await press('required');
  await until(isPainted);
  await press('Fit');
  await until(isPainted);
  await timed(() => tab.reload(), isCityShown);

  await press('Town');
  await until(`document.querySelector('main').textContent.includes('23 junctions') && ${isPainted}`);
  const uploadedMs = await timed(() => tab.getByLabel('Choose a file').setInputFiles(city), isCityShown);
  return { shownMs, uploadedMs, framesPerSecond, sharpMs, longestMs: Math.max(...tasksMs) };
}
