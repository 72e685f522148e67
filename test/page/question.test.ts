import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../harness/processes.js';
import { solve } from '../../src/index.js';
import { inBrowser, openPage, PATIENT, PHONE, TOWN, TOWN_JUNCTIONS } from '../support/page.js';
import { eventually, startTestServer } from '../support/server.js';

const { url } = await startTestServer();
const chain = (roads) =>
  `from,to,tax\n${Array.from({ length: roads }, (_, at) => `Stop ${at},Stop ${at + 1},${at % 97}\n`).join('')}`;

inBrowser('the question', () => {
  it('outlives an edit, a reading option, a key, a reload and an example, and so does its answer', async () => {
    const ui = await openPage(url);
    await ui.shows('23 junctions');
    await ui.field('At most (K)').fill('4');
    await ui.button('Tannery is free').click();
    await ui.solve();
    const profit = await ui.figure('Profit');

    await ui.field('Roads as text').press('Control+End');
    await ui.page.keyboard.type('Tannery,Pier,77');
    await ui.unfold('Options for reading');
    await ui.page.getByLabel('Loops').selectOption('drop');
    await ui.unfold('API key');
    await ui.page.getByLabel('Key, if').fill('any');
    await ui.page.keyboard.press('Enter');
    const expectKept = async () => {
      for (const text of ['24 junctions', 'Tannery: required', 'Loops: leave out ×', /^Out of date$/])
        await ui.shows(text);
      expect([await ui.field('At most (K)').inputValue(), await ui.figure('Profit')]).toEqual(['4', profit]);
    };
    await expectKept();
    await ui.reload();
    await expectKept();
    await ui.button('Grid').click();
    await ui.shows('400 junctions');
    await ui.reload();
    await ui.button('Undo replacing town.csv').click();
    await expectKept();
    await ui.solve();
    expect(await ui.figure('Profit')).toBe(
      solve(`${TOWN}Tannery,Pier,77`, { k: 4, required: ['Tannery'] }).score.profit,
    );
  });

  it('reads pasted roads afresh, and says which rules have come along', async () => {
    const ui = await openPage(url);
    await ui.choose('wide.csv', 'from,to,length,toll\nX,Y,1,50\nY,Z,2,60\nY,X,3,70\n');
    await ui.button('Use “toll” as the tax').click();
    await ui.button('Use Repeated roads: add up').click();
    await ui.button('X is free').click();
    await ui.paste('from,to,tax\nA,B,5\nB,A,6\n');
    await ui.shows('repeats line 2');
    await ui.button('Use Repeated roads: add up').click();
    await ui.shows('K and the rules are kept from the last roads');
    await ui.button('Solve').click();
    await ui.shows('Required: the roads have no junction “X”');
    await ui.button('Leave that out').click();
    await ui.solve();
    expect(await ui.figure('Profit')).toBe(11);
    expect(await ui.page.getByText('X: required').count()).toBe(0);
  });

  it('reads judge text that was saved as CSV in one way, whatever K is', async () => {
    const [ui, folder] = [await openPage(url), scratchFolder()];
    const file = join(folder, 'my "roads"; 1.csv');
    writeFileSync(file, '5,4,1\n1,2,10\n2,3,20\n3,4,30\n1,5,40\n');
    await ui.page.getByLabel('Choose a file').setInputFiles(file);
    await ui.shows('5 junctions, 4 roads');
    await ui.field('At most (K)').fill('5');
    await ui.solve();
    expect(await ui.figure('Profit')).toBe(100);
    expect(await ui.runCurl(folder)).toMatchObject({ score: { profit: 100 }, instance: { m: 4, k: 5 } });
  });

  it('lets a faulty file be mended in the page or on disk, and keeps its options', async () => {
    const [ui, file] = [await openPage(url), join(scratchFolder(), 'roads.csv')];
    const pick = () => ui.page.getByLabel('Choose a file').setInputFiles(file);
    writeFileSync(file, 'from;to;tax\r\nA;B;1,5\r\nB;A;2,5\r\nB;C;much\r\nC;D;1\r\n');
    await pick();
    await ui.shows('could not be read');
    expect(await ui.field('Roads as text').inputValue()).toContain('B;C;much');
    writeFileSync(file, 'from;to;tax\nA;B;1,5\nB;A;2,5\n');
    await ui.unfold('Options for reading');
    await ui.page.getByLabel('Repeated roads').selectOption('sum');
    await ui.field('Line 4').fill('B;C;3');
    await ui.button('Mend').click();
    await ui.shows('4 junctions, 3 roads');
    await pick();
    await ui.shows('2 junctions, 1 road');

    const dataTransfer = await ui.page.evaluateHandle(
      (text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], 'long.csv'));
        return transfer;
      },
      `${chain(6000)}Stop 0,Depot,much\n`,
    );
    await ui.page.dispatchEvent('body', 'drop', { dataTransfer });
    await ui.field('Line 6002').fill('Stop 0,Depot,9');
    await ui.page.keyboard.press('Enter');
    await ui.shows('6,002 junctions');
  });

  it('takes the options beside the roads of a JSON instance for its own', async () => {
    const ui = await openPage(url);
    const roads = [
      ['A', 'B', 5],
      ['B', 'C', 7],
      ['C', 'D', 1],
    ];
    await ui.paste(JSON.stringify({ k: 1, roads, timeBudgetMs: 300, explain: true, forbidden: ['B'] }));
    await ui.solve();
    expect([await ui.cameras(), await ui.field('Time budget (ms)').inputValue()]).toEqual([['C'], '300']);
    await ui.button('Remove B: forbidden').click();
    await ui.solve();
    expect([await ui.cameras(), (await ui.runCurl()).cameras]).toEqual([['B'], ['B']]);
  });

  it('takes candidate sites and pairs to keep apart, also before the roads are read', async () => {
    const ui = await openPage(url);
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await ui.page.route('**/v1/convert*', (route) => held.then(() => route.continue()));
    await ui.paste('from,to,tax\n"Mill, old",B,9\nC,D,7\nE,F,5\nG,H,20\n');
    await ui.field('At most (K)').fill('2');
    await ui.unfold('Money, rules');
    await ui.field('Candidate sites').fill('Mill, old\nC\nE');
    await ui.field('Never both').fill('Mill, old; C');
    release();
    await ui.solve();
    expect(await ui.figure('Profit')).toBe(14);
  });

  it('reads lists and money as they are typed, and never solves with a part left out', async () => {
    const ui = await openPage(url);
    await ui.choose('sites.csv', TOWN_JUNCTIONS, 'Add a junctions file');
    await ui.unfold('Money, rules');
    const start = ['Bridge', 'Chapel', 'Inn', 'Market'];
    await ui.fill({
      'Present plan': `${start.join(', ')}, Nowhere`,
      'Most to remove': 1,
      'Money budget': '1.000',
    });
    await ui.button('Solve').click();
    await ui.shows('“1.000” could be 1 or 1,000');
    await ui.shows('Present plan: the roads have no junction “Nowhere”');
    expect(await ui.page.getByText('Your plans').count()).toBe(0);

    await ui.fill({ 'Present plan': start.join(', ') });
    for (const [typed, moneyBudget] of [
      ['10k', 10_000],
      ['1.000.000', 1_000_000],
    ]) {
      await ui.fill({ 'Money budget': typed });
      await ui.solve();
      const expected = solve(TOWN, { junctions: TOWN_JUNCTIONS, start, maxRemoved: 1, moneyBudget });
      expect([await ui.figure('Profit'), await ui.field('At most (K)').inputValue()]).toEqual([
        expected.score.profit,
        '',
      ]);
    }
  });

  it.each(['Town', 'Grid', 'Contest sample', 'Largest contest size', 'City'])(
    'copies a curl command that asks the same of the example %s',
    async (example) => {
      const ui = await openPage(url);
      await ui.button(example).click();
      await ui.page
        .getByRole('status')
        .getByText(/\d junctions/)
        .waitFor();
      await ui.fill({ 'At most (K)': 2, ...PATIENT });
      if (example === 'City') {
        await ui.unfold('Money, rules');
        await ui.fill({ 'Money budget': 5000 });
      }
      await ui.solve();
      expect((await ui.runCurl()).score.profit).toBe(await ui.figure('Profit'));
    },
  );

  it('copies a curl command that asks the same under each kind of rule', async () => {
    const ui = await openPage(url);
    await ui.page.getByLabel('Choose a file').setInputFiles('examples/town.csv');
    await ui.page.getByLabel('Add a junctions file').setInputFiles('examples/town-junctions.csv');
    await ui.unfold('Money, rules');
    await ui.fill({ 'At most (K)': 5, ...PATIENT });
    await ui.solve();
    const free = await ui.figure('Profit');
    const [first, second] = await ui.cameras();
    for (const rule of [
      { 'Money budget': 6000 },
      { 'Metres apart': 450 },
      { 'Roads apart': 3 },
      { 'Existing cameras': 'Orchard' },
      { 'Candidate sites': 'Orchard, Mill, Café' },
      { Required: 'Orchard' },
      { Forbidden: first },
      { 'Never both': `${first}; ${second}` },
      { 'Most in each group': 1 },
      { 'Fewest in North': 3 },
      { 'Present plan': 'Orchard, North Gate', 'Most to remove': 0 },
      { 'At most (K)': 23, 'Fewest cameras': 22 },
    ]) {
      await ui.fill(rule);
      await ui.solve();
      const [profit, { score }] = [await ui.figure('Profit'), await ui.runCurl('examples')];
      expect([score.profit, profit === free], JSON.stringify(rule)).toEqual([profit, false]);
      for (const name of Object.keys(rule)) await ui.field(name).fill('');
    }
  });

  it('copies a curl command that runs after a long paste', async () => {
    const ui = await openPage(url);
    await ui.paste(chain(4000));
    await ui.field('At most (K)').fill('3');
    await ui.solve();
    expect(await ui.runCurl(scratchFolder())).toMatchObject({
      score: { profit: await ui.figure('Profit') },
      instance: { m: 4000 },
    });
  });

  it('shows an error on a phone where it is seen, in the words of its field', async () => {
    const ui = await openPage(url, PHONE);
    await ui.unfold('Generate an instance');
    await ui.page.getByLabel('Shape').selectOption('grid');
    await ui.field('Roads').fill('9');
    await ui.button('Generate').click();
    const alert = ui.page.getByRole('alert');
    expect(await alert.textContent()).toMatch(/not 9\. Leave out “Roads”\./);
    await eventually(async () => expect(await ui.isOnScreen(alert)).toBe(true));
    await ui.button('Go to Roads').click();
    await ui.page.keyboard.press('Control+a');
    await ui.page.keyboard.press('Delete');
    await ui.page.keyboard.press('Enter');
    await ui.shows('60 junctions');

    await ui.field('Roads as text').fill('3 0 1');
    await ui.field('Time budget (ms)').fill('99999999');
    await ui.button('Solve').click();
    await ui.button('Go to Time budget (ms)').waitFor();
    await eventually(async () => expect(await ui.isOnScreen(alert)).toBe(true));
    await ui.field('Time budget (ms)').fill('50');
    await ui.solve();
    await ui.shows('3 junctions, 0 roads');
  });

  it('tells a wrong API key from none, and keeps the key out of the curl command', async () => {
    const ui = await openPage((await startTestServer({ API_KEYS: 'opensesame' })).url);
    for (const [notice, key] of [
      ['needs an API key', 'opensalami'],
      ['was not accepted', 'opensesame'],
    ]) {
      await ui.shows(notice);
      await ui.page.getByLabel('Key, if').fill(key);
      await ui.page.keyboard.press('Enter');
    }
    await ui.solve();
    const command = await ui.page.locator('.command').textContent();
    expect(command).toContain('Bearer $API_KEY');
    expect(command).not.toContain('opensesame');
  });
});
