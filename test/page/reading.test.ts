import { expect, it } from 'vitest';
import { inBrowser, openPage } from '../support/page.js';
import { startTestServer } from '../support/server.js';

const { url } = await startTestServer();
const chain = (first, end) =>
  Array.from({ length: end - first }, (_, at) => `Stop ${first + at},Stop ${first + at + 1},1\n`).join('');

inBrowser('what was read', () => {
  it('is shown as the first rows, where another column can be made the tax', async () => {
    const ui = await openPage(url);
    await ui.choose('roads.csv', 'from,to,length,toll\nX,Y,1,50\nY,Z,2,60\n');
    await ui.shows('does not say which of its columns');
    expect(await ui.page.getByRole('alert').textContent()).not.toMatch(/columns=|`|\/\w/);
    const table = ui.field('The first roads');
    await ui.field('Tax').selectOption('toll');
    await ui.solve();
    expect(await table.locator('th').allTextContents()).toEqual([
      'Fromfrom',
      'Toto',
      'Taxtoll',
      'Not usedlength',
    ]);
    expect(await table.locator('td').allTextContents()).toEqual(['X', 'Y', '50', '1', 'Y', 'Z', '60', '2']);
    expect(await ui.figure('Profit')).toBe(110);
    await ui.field('Tax').selectOption('length');
    await ui.shows(/^These are of roads.csv, from before/);
    await ui.solve();
    expect(await ui.figure('Profit')).toBe(3);
  });

  it('makes a column of the junctions their group in one click, keeps that for the same file, and lists every group', async () => {
    const ui = await openPage(url);
    await ui.choose('roads.csv', `from,to,tax\n${chain(0, 69)}`);
    const rows = Array.from({ length: 70 }, (_, at) => `Stop ${at},Ward ${at}\n`).join('');
    await ui.choose('sites.csv', `id,district\n${rows}`, 'Add a junctions file');
    await ui.button('Use “district” as the group').click();
    await ui.unfold('Money, rules');
    await ui.fill({ 'Fewest in Ward 69': 1 });
    await ui.choose('sites.csv', `id,district\n${rows}\n`, 'Choose another junctions file');
    await ui.solve();
    expect(await ui.page.getByRole('group', { name: 'Ward 69' }).locator('b').textContent()).toBe('1');
    expect(await ui.field('At most (K)').inputValue()).toBe('');
  });

  it('keeps the chosen encoding through an edit', async () => {
    const ui = await openPage(url);
    // In Windows-1251, А and Б.
    await ui.choose('roads.csv', Buffer.from('from,to,tax\n\xc0,\xc1,70\n\xc1,C,50\n', 'latin1'));
    await ui.shows('could not be read');
    await ui.unfold('Options for reading');
    await ui.fill({ Encoding: 'windows-1251', 'At most (K)': 1 });
    await ui.shows('3 junctions');
    await ui.field('Roads as text').press('Control+End');
    await ui.page.keyboard.insertText('Б,D,5');
    await ui.solve();
    expect([await ui.cameras(), await ui.figure('Profit')]).toEqual([['Б'], 125]);
  });

  it('adds a long paste to the roads, and says that a file is empty', async () => {
    const ui = await openPage(url);
    await ui.shows('23 junctions');
    await ui.page.evaluate((text) => navigator.clipboard.writeText(text), chain(0, 6000));
    await ui.field('Roads as text').press('Control+End');
    await ui.page.keyboard.press('Control+v');
    await ui.shows('6,024 junctions');
    await ui.field('Roads as text').fill(chain(6000, 6002));
    await ui.button('Add 2 lines to the roads').click();
    await ui.shows('6,026 junctions');
    await ui.choose('nothing.csv', '');
    await ui.shows('nothing.csv is empty');
  });
});
