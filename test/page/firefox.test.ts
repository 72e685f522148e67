import { expect, it } from 'vitest';
import { findFirefox, startFirefox } from '../../harness/browser.js';
import { solve } from '../../src/index.js';
import { DESKTOP, openPage, TOWN } from '../support/page.js';
import { describeWith } from '../support/programs.js';
import { startTestServer } from '../support/server.js';

const { url } = await startTestServer();

describeWith('firefox', findFirefox())('in Firefox', () => {
  it('solves, draws the cameras, and keeps the plan through an example and a reload', async () => {
    const ui = await openPage(url, DESKTOP, startFirefox);
    const { cameras, score } = solve(TOWN, { k: 3 });
    await ui.fill({ 'At most (K)': 3 });
    await ui.solve();
    expect(await ui.spots()).toHaveLength(3);
    await ui.button('Grid').click();
    await ui.shows('400 junctions');
    await ui.reload();
    await ui.button('Undo replacing town.csv').click();
    await ui.shows('23 junctions');
    await ui.shows('Proved optimal');
    expect([await ui.figure('Profit'), await ui.cameras()]).toEqual([score.profit, cameras.toSorted()]);
  });

  it('reads a layer from disk, and asks which field is its tax', async () => {
    const ui = await openPage(url, DESKTOP, startFirefox);
    await ui.page.getByLabel('Choose a file').setInputFiles('examples/city.geojson');
    await ui.button('Use “aadt” as the tax').click();
    await ui.fill({ 'At most (K)': 6 });
    await ui.solve();
    expect(await ui.cameras()).toContain('Cedar Street & 8th Avenue');
  });
});
