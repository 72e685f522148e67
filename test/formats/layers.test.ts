// The formats of street layers: each gives the same roads, names and shapes.
import { describe, expect, test } from 'vitest';
import { decodeTask, encodeTask } from '../../src/stored/task.js';
import { costOf, render } from '../../src/tasks/kinds/index.js';
import { LAYER_WRITERS, zipOf } from '../../harness/files.js';
import { esriJsonOf, geoPackageOf, shapefileParts, wktTableOf } from '../../harness/layers.js';
import { perform, read, refusal, run, warningCodes } from '../support/tasks.js';
import { at, convert, faultOf, layerOf, line, STREETS, taxesOf, UTM } from '../support/layers.js';

describe.each(Object.entries(LAYER_WRITERS))('%s', (format, write) => {
  test('gives the same roads, names, shapes and labels', () => {
    const { roads, junctions, streets, crs, reading } = convert(write(STREETS, UTM));
    expect([reading.format, crs]).toEqual([format, 'EPSG:25833']);
    expect(reading.metresPerUnit).toEqual([expect.closeTo(1, 2), expect.closeTo(1, 2)]);
    expect(roads).toEqual([
      ['390000 5820000', '390100 5820000', 10],
      ['390100 5820100', '390100 5820000', 7],
      ['390200 5820000', '390100 5820000', 5],
    ]);
    expect(junctions.map(({ label }) => label)).toEqual([
      'Élm Street',
      'Élm Street & Oak Avenue',
      'Oak Avenue',
      'Élm Street',
    ]);
    expect(streets).toEqual([
      { name: 'Élm Street', shape: STREETS[0].parts[0] },
      { name: 'Oak Avenue' },
      { name: 'Élm Street', shape: [at([200, 0]), at([150, 0]), at([100, 0])] },
    ]);
  });

  test('keeps a bridge off the road beneath it, and joins ends that differ a little in height', () => {
    const crossing = [
      line(1, '0 50 30, 50 50 30'),
      line(1, '50 50 30.4, 99 50 30'),
      line(1, '50 0 36, 50 50 36'),
      line(1, '50 50 36, 50 99 36'),
    ];
    const { roads } = convert(write(crossing, UTM));
    expect([roads[1][0], roads[3][0]]).toEqual(['390050 5820050', '390050 5820050 36']);
    expect([roads[0][1], roads[2][1]]).toEqual([roads[1][0], roads[3][0]]);
  });

  test('is refused wherever it is cut short', () => {
    const file = Buffer.from(write(STREETS, UTM));
    for (const share of format === 'table' ? [0.9] : [0.3, 0.6, 0.95])
      expect(refusal(file.subarray(0, share * file.length), { k: 1 }).status).toBe(400);
  });
});

describe('files with several layers', () => {
  const layers = {
    sites: [{ properties: { id: 1 }, parts: [[at([0, 0])]] }],
    roads: STREETS,
    'rail lines': [line(3, '0 0, 9 9')],
  };
  const zipped = (some) =>
    zipOf(
      Object.assign(
        {},
        ...Object.entries(some).map(([name, features]) => shapefileParts(`city/${name}`, features, UTM)),
      ),
    );

  test.each([
    ['a GeoPackage', (some) => geoPackageOf(some, UTM)],
    ['an archive of Shapefiles', zipped],
  ])('%s needs `layer` only where several hold lines', (_, write) => {
    expect(convert(write({ sites: layers.sites, roads: STREETS })).reading).toMatchObject({
      layer: 'roads',
      unread: expect.arrayContaining(['sites']),
    });
    expect(faultOf(write(layers)).suggestions.sort()).toEqual(['layer=rail%20lines', 'layer=roads']);
    expect(taxesOf(write(layers), { layer: 'Rail Lines' })).toEqual([3]);
  });

  test('a view is not run', () => {
    const endless =
      'DROP TABLE roads; CREATE VIEW roads AS WITH RECURSIVE n(geom) AS (SELECT 1 UNION ALL SELECT 1 FROM n) SELECT * FROM n';
    expect(faultOf(geoPackageOf({ roads: STREETS }, UTM, endless)).message).toMatch(/is a view/);
  });
});

describe('a Shapefile', () => {
  const changed = (change) => {
    const parts = shapefileParts('roads', STREETS, UTM);
    change(parts, parts['roads.dbf']);
    return zipOf(parts);
  };

  test('leaves out the rows that are marked as deleted', () => {
    expect(taxesOf(changed((_, dbf) => dbf.write('*', dbf.readUInt16LE(8))))).toEqual([7, 5]);
  });

  test('is read in the encoding that it or `charset` names, and otherwise as UTF-8', () => {
    const western = (cpg) =>
      changed((parts, dbf) => {
        dbf.write('\xc9lm Street ', dbf.indexOf('Élm'), 'latin1');
        parts['roads.cpg'] = cpg;
      });
    expect(faultOf(western('')).suggestions).toContain('charset=windows-1252');
    for (const [cpg, charset] of [['1252'], ['', 'windows-1252']])
      expect(convert(western(cpg), { charset }).streets[0].name).toBe('Élm Street');
  });

  test.each([
    [(parts) => delete parts['roads.dbf'], /no \.dbf/],
    [(parts) => (parts['roads.shp'] = parts['roads.shp'].subarray(0, -8)), /\.shp is damaged/],
    [(parts, dbf) => (parts['roads.dbf'] = dbf.subarray(0, -3)), /\.dbf is damaged/],
    [(_, dbf) => dbf.writeUInt32LE(2, 4), /differ in their number/],
  ])('with a damaged part is refused (%#)', (change, cause) =>
    expect(faultOf(changed(change)).message).toMatch(cause),
  );
});

test('a measure in Esri JSON is no height, and a download that was cut short is refused', () => {
  const measured = {
    ...JSON.parse(esriJsonOf([line(1, '0 0 0, 100 0 100'), line(1, '100 0 0, 200 0 100')], UTM)),
    hasZ: false,
    hasM: true,
  };
  expect(read(measured, { k: 1 }).instance.n).toBe(3);
  expect(faultOf({ ...measured, exceededTransferLimit: true }).message).toMatch(/cut this download short/);
});

test('a table with lines may have titles, other geometries and no tax', () => {
  const content = `Streets\n${wktTableOf(STREETS, UTM)}"POINT (1 2)",Gate,1\n`;
  expect([taxesOf(content), warningCodes(convert(content))]).toEqual([
    [10, 7, 5],
    ['skipped_line', 'skipped_features'],
  ]);
  expect(faultOf('id;geom\n1;LINESTRING (0 0,1 1)\n2;LINESTRING (1 1,2 0)\n').suggestions).toEqual([
    'columns=geometry,geometry',
  ]);
});

test('names, shapes and labels reach a reply and a map, also by way of a conversion or a stored job', () => {
  const content = layerOf(line({ name: 'Loop', tax: 1 }, '0 0, 9 9, 0 9, 0 0'), ...STREETS);
  const task = read(content, { k: 1, loops: 'drop' });
  expect(run(content, { k: 1, loops: 'drop' }).labels).toEqual(['Élm Street & Oak Avenue']);
  for (const same of [task, read(convert(content, { loops: 'drop' })), decodeTask(encodeTask(task))]) {
    const map = render(same, perform(same), 'application/geo+json');
    expect(map.length).toBeLessThan(costOf(same, 'application/geo+json').replyBytes);
    expect(JSON.parse(Buffer.from(map)).features.slice(0, 2)).toMatchObject([
      { properties: { kind: 'camera', label: 'Élm Street & Oak Avenue' } },
      { properties: { name: 'Élm Street' }, geometry: { coordinates: STREETS[0].parts[0] } },
    ]);
  }
});
