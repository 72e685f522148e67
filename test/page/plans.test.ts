import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { solve } from '../../src/index.js';
import { inBrowser, openPage, PATIENT, TOWN } from '../support/page.js';
import { DENSE, startTestServer } from '../support/server.js';

const { url } = await startTestServer();
const pagesOf = (pdf) => pdf.toString('latin1').match(/\/Type \/Page\b/g).length;

inBrowser('plans', () => {
  it('are kept with their questions, named, compared and gone back to, through a reload', async () => {
    const ui = await openPage(url);
    const [few, more] = [2, 4].map((k) => solve(TOWN, { k }));
    for (const k of [2, 4]) {
      await ui.fill({ 'At most (K)': k });
      await ui.solve();
    }
    await ui.plan('Plan 1').getByLabel('The plan’s name').fill('Lean');
    await ui.reload();
    await ui.plan('Lean').getByRole('button', { name: 'Compare' }).click();
    const difference = await ui.field('Comparison').locator('tbody td:last-child').allTextContents();
    expect([Number(difference[0].replace(',', '')), difference.at(-1)]).toEqual([
      more.score.profit - few.score.profit,
      '+2',
    ]);
    await ui.map.scrollIntoViewIfNeeded();
    expect(await ui.spots('added')).toHaveLength(
      more.cameras.filter((id) => !few.cameras.includes(id)).length,
    );

    await ui.plan('Lean').getByRole('button', { name: 'Go back to it' }).click();
    await ui.shows('Take Lean with you');
    expect([await ui.field('At most (K)').inputValue(), await ui.figure('Profit')]).toEqual([
      '2',
      few.score.profit,
    ]);

    await ui.field('Find a junction').fill('Tannery');
    await ui.page.keyboard.press('Enter');
    await ui.button(/^Why not here/).click();
    await ui.shows(/^Plan \d against Lean$/);
    await ui.shows('Proved optimal');
    expect(await ui.figure('Profit')).toBe(solve(TOWN, { k: 2, required: ['Tannery'] }).score.profit);
  });

  it('get back a list that one click removed, after a reload', async () => {
    const ui = await openPage(url);
    await ui.button('Grid').click();
    await ui.shows('400 junctions');
    await ui.unfold('Money, rules');
    const list = Array.from({ length: 173 }, (_, at) => at + 1).join('\n');
    await ui.fill({ 'Present plan': list });
    await ui.button(/^Remove Present plan/).click();
    await ui.reload();
    await ui.button('Undo removing “Present plan”').click();
    expect(await ui.field('Present plan').inputValue()).toBe(list);
  });

  it('keep their best set through a reload in mid-solve, and through an early stop of the same question', async () => {
    const ui = await openPage(url);
    await ui.choose('dense.txt', DENSE);
    await ui.shows('400 junctions');
    await ui.fill({ 'Time budget (ms)': 60_000 });
    await ui.page.getByLabel('Use all that time').check();
    await ui.button('Solve').click();
    await ui.page.getByRole('img', { name: 'over the time of the solve' }).waitFor();
    const seen = await ui.figure('Profit');
    await ui.reload();
    await ui.shows('Stopped early');
    expect(await ui.figure('Profit')).toBeGreaterThanOrEqual(seen);

    await ui.fill({ 'Time budget (ms)': 500 });
    await ui.solve();
    const best = await ui.figure('Profit');
    await ui.fill({ 'Time budget (ms)': 1 });
    await ui.solve();
    await ui.fill({ 'Time budget (ms)': 60_000 });
    await ui.button('Solve').click();
    await ui.button('Stop and keep the best').click();
    expect(await ui.figure('Profit')).toBeGreaterThanOrEqual(best);
    expect(await ui.field('Your plans').getByRole('listitem').count()).toBe(1);
  });

  it('print on at most two pages, with the question, a scale, the cameras by name and how sure they are', async () => {
    const ui = await openPage(url);
    await ui.page.getByLabel('Choose a file').setInputFiles('examples/city.geojson');
    await ui.button('Use “aadt” as the tax').click();
    await ui.page.getByLabel('Add a junctions file').setInputFiles('examples/city-sites.csv');
    await ui.unfold('Money, rules');
    await ui.fill({ 'Money budget': '120k', 'Metres apart': 400, 'Fewest in each group': 1, ...PATIENT });
    await ui.page.getByLabel('Use all that time').check();
    await ui.solve();
    expect(pagesOf(await ui.page.pdf())).toBeLessThanOrEqual(2);
    await ui.page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    const text = await ui.page.locator('.report').textContent();
    for (const part of [
      '371,200',
      'Metres apart: 400',
      'Proved optimal',
      'Cedar Street & 8th Avenue',
      'new ones add 245,450',
    ])
      expect(text).toContain(part);
    expect(await ui.page.locator('.report .scale').textContent()).toMatch(/^\d+ m$/);
  });

  it('open whole from what version 1.1 stored', async () => {
    const ui = await openPage(`${url}/healthz`);
    await ui.page.evaluate(storeFormat1, readFileSync('test/page/stored/format-1.json', 'utf8'));
    await ui.page.goto(url);
    for (const visit of ['first', 'second']) {
      for (const text of [
        'tolls.csv: 5 junctions, 5 roads',
        'Forge: required',
        'Money budget: 700',
        'Proved optimal',
        '2 of 2 sites',
        'Alternative 1',
        '+185 in profit',
        'of this profit takes',
      ])
        await ui.shows(text);
      expect([await ui.figure('Profit'), await ui.cameras()], visit).toEqual([290, ['Café', 'Forge', 'Inn']]);
      await ui.reload();
    }
    await ui.solve();
    expect([await ui.figure('Profit'), await ui.field('Your plans').getByRole('listitem').count()]).toEqual([
      290,
      expect.toBeOneOf([1, 2]),
    ]);
  });
});

/** The fixture holds that version's records, with bytes as base64. */
function storeFormat1(json) {
  const records = JSON.parse(json, (_, value) =>
    value?.base64 ? Uint8Array.from(atob(value.base64), (byte) => byte.charCodeAt(0)) : (value ?? undefined),
  );
  const opening = indexedDB.open('leafwatch-1');
  opening.onupgradeneeded = () => {
    const store = opening.result.createObjectStore('work');
    for (const [key, record] of Object.entries(records)) store.put(record, key);
  };
  return new Promise((resolve) => (opening.onsuccess = () => resolve(opening.result.close())));
}
