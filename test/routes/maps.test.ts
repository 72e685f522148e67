// Junctions in, and maps out, over HTTP and through GDAL.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../harness/processes.js';
import { WRITERS } from '../../harness/files.js';
import { describeWith, findProgram, runProgram } from '../support/programs.js';
import { expectProblem, SAMPLE, startTestServer } from '../support/server.js';
import { pairsOf, TOWN } from '../support/tasks.js';

const { post } = await startTestServer();
const AS_MAP = { headers: { accept: 'application/geo+json' } };

it('a map needs coordinates', async () => {
  await expectProblem(post('/v1/solve', SAMPLE, AS_MAP), 406, 'not_acceptable', /coordinates/);
});

it("takes a file of junctions, and each part's own charset", async () => {
  const cyrillic = (text) =>
    new File([Buffer.from(text, 'latin1')], 'a.csv', { type: 'text/csv; charset=windows-1251' });
  const form = new FormData();
  form.append('instance', cyrillic('from,to,tax\n\xcc,b,5\n'));
  form.append('junctions', new File(['id,x,y,value\nМ,4.9,52.3,2\nb,5,52,\n'], 'nodes.csv'));
  const response = await post('/v1/solve?k=1', form, AS_MAP);
  expect(response.headers.get('content-type')).toMatch(/^application\/geo\+json/);
  expect(await response.json()).toMatchObject({
    score: { profit: 7 },
    warnings: [],
    features: [
      { properties: { junction: 'М' }, geometry: { coordinates: [4.9, 52.3] } },
      { properties: { watched: true } },
    ],
  });
});

it.each(['text/plain', 'text/csv'])(
  'a reply in %s has its reading and its warnings in headers',
  async (accept) => {
    const { headers } = await post('/v1/solve?k=1&loops=drop', 'Tolls\nfrom,to,Tax (€)\na,b,1\na,a,1\n', {
      headers: { accept },
    });
    expect(headers.get('leafwatch-warnings')).toBe('skipped_line, dropped_loops');
    expect(headers.get('leafwatch-reading')).toBe(
      'format=table&delimiter=comma&columns=from,to,Tax+%28%E2%82%AC%29',
    );
  },
);

describeWith('GDAL', findProgram('ogrinfo'))('GDAL', () => {
  const pathOf = (name) => join(scratchFolder(), name);

  it('opens a map, in its coordinate system', async () => {
    const junctions = TOWN.points.map(([x, y], index) => ({ id: index + 1, x: 1e5 * x, y: 1e5 * y }));
    const body = JSON.stringify({ k: 2, roads: TOWN.roads, junctions, crs: 'EPSG:32631' });
    const path = pathOf('map.geojson');
    writeFileSync(path, await (await post('/v1/solve', body, AS_MAP)).text());
    const { code, stdout, stderr } = await runProgram('ogrinfo', ['-ro', '-al', path]);
    expect([code, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/UTM zone 31N[^]*watched: Integer\(Boolean\)/);
    expect([/^ +POINT /gm, /^ +LINESTRING /gm].map((shape) => stdout.match(shape).length)).toEqual([
      2,
      TOWN.roads.length,
    ]);
  });

  it.each(['xlsx', 'geojson', 'csv'])('writes %s that is read', async (extension) => {
    const [source, copy] = [pathOf('town.geojson'), pathOf(`copy.${extension}`)];
    writeFileSync(source, WRITERS.geojson(TOWN));
    expect((await runProgram('ogr2ogr', [copy, source])).code).toBe(0);
    const { roads } = await (await post('/v1/convert?k=1', readFileSync(copy))).json();
    expect(pairsOf(roads)).toEqual(pairsOf(TOWN.roads));
  });
});
