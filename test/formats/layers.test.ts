// Street layers: every format gives the network that is on the ground.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scaleOf } from '../../src/formats/geometry/ground.js';
import { groundPlaces } from '../../src/formats/network/coordinates.js';
import { decodeTask, encodeTask } from '../../src/stored/task.js';
import { costOf, render } from '../../src/tasks/kinds/index.js';
import { LAYER_WRITERS, zipOf } from '../../harness/files.js';
import { esriJsonOf, geoJsonOf, geoPackageOf, shapefileParts, wktTableOf } from '../../harness/layers.js';
import { rounds } from '../support/models.js';
import { convert as convertWith, perform, read, refusal, run, warningCodes } from '../support/tasks.js';

const convert = (content, query = {}, more = {}) => convertWith(content, { k: 1, ...query }, more);
const faultOf = (content, query = {}, more = {}) => refusal(content, { k: 1, ...query }, more).errors[0];
const taxesOf = (...request) => convert(...request).roads.map((road) => road[2]);

/** As ArcGIS writes it, without a code. */
const UTM_DEFINITION =
  'PROJCS["ETRS_1989_UTM_Zone_33N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],' +
  'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],' +
  'PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",15.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';
const UTM = { code: 25833, definition: UTM_DEFINITION.replace(/]$/, ',AUTHORITY["EPSG","25833"]]') };

/** From metres east and north of a corner in Berlin. */
const at = ([x, y, ...z]) => [390_000 + x, 5_820_000 + y, ...z];
/** A part is written "0 0, 100 0". */
const line = (properties, ...parts) => ({
  properties: typeof properties === 'number' ? { tax: properties } : properties,
  parts: parts.map((part) => part.split(', ').map((point) => at(point.split(' ').map(Number)))),
});
const layerOf = (...features) => geoJsonOf(features, UTM);

const STREETS = [
  line({ name: 'Élm Street', tax: 10 }, '0 0, 50 9, 100 0'),
  line({ name: 'Oak Avenue', tax: 7 }, '100 100, 100.04 0.05'),
  line({ name: 'Élm Street', tax: 5 }, '200 0, 150 0', '100 0, 150 0'),
];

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

describe('ends', () => {
  const apart = (metres) => layerOf(line(1, '0 0, 100 0'), line(1, `${100 + metres} 0, 200 0`));

  test('join within a tenth of a metre, or within `joinWithin`', () => {
    const counts = [[0.0009], [0.09], [0.11], [4, 5], [0.0009, 0]].map(
      ([metres, joinWithin]) => read(apart(metres), { k: 1, joinWithin }).instance.n,
    );
    expect(counts).toEqual([3, 3, 4, 3, 4]);
  });

  test.each([
    ['degrees', undefined, [10, 60], 1 / 55_800],
    ["the web's Mercator", 3857, [1e6, 8_399_738], 2],
    ['feet', 2263, [985_000, 200_000], 3.2808],
  ])('are measured on the ground in %s', (_, code, [x, y], unitsPerMetre) => {
    const east = (...metres) => ({
      properties: { tax: 1 },
      parts: [metres.map((own) => [x + own * unitsPerMetre, y])],
    });
    const content = geoJsonOf([east(0, 100), east(110, 200)], { code });
    expect([9.9, 10.1].map((joinWithin) => read(content, { k: 1, joinWithin }).instance.n)).toEqual([4, 3]);
  });

  test('in no known unit join where they coincide, and no distance is guessed', () => {
    const content =
      'WKT,tax\n"LINESTRING (0 0,10 0)",5\n"linestring(10 0 3,20 0 3,30 10 3)",8\n"LINESTRING (20 0,20 9)",1\n';
    expect(read(content, { k: 1, split: 'none' }).instance.n).toBe(5);
    for (const query of [{ joinWithin: 1, split: 'none' }, { split: 'share' }]) {
      expect(faultOf(content, query).message).toMatch(/system of the coordinates is unknown.*`crs`/);
      read(content, { k: 1, ...query, crs: 32631 });
    }
  });

  test('that mostly meet nothing are refused, until `joinWithin` is given', () => {
    const content = layerOf(
      ...Array.from({ length: 12 }, (_, index) => line(1, `${100 * index} 0, ${100 * index + 97} 0`)),
    );
    expect(faultOf(content).message).toMatch(/Most lines meet no other/);
    expect([0, 5].map((joinWithin) => read(content, { k: 1, joinWithin }).instance.n)).toEqual([24, 13]);
  });
});

describe('a line that another meets at an inner vertex', () => {
  const side = [line(10, '0 0, 25 0, 100 0'), line(9, '25 0.05, 25 80')];
  const crossing = [line(10, '0 0, 25 0, 100 0'), line(9, '25 -40, 25 0, 25 80')];

  test('is refused, shared by length, repeated or left whole', () => {
    for (const features of [side, crossing])
      expect(faultOf(layerOf(...features))).toMatchObject({
        path: '/features/0',
        suggestions: ['split=share', 'split=repeat', 'split=none'],
      });
    expect(taxesOf(layerOf(...side), { split: 'share' })).toEqual([2.5, 7.5, 9]);
    expect(taxesOf(layerOf(...crossing), { split: 'share' })).toEqual([2.5, 7.5, 3, 6]);
    expect(taxesOf(layerOf(...side), { split: 'repeat' })).toEqual([10, 10, 9]);
    expect(read(layerOf(...side), { k: 1, split: 'none' }).instance.n).toBe(4);
  });

  test.each([
    ['its own other direction', [line(5, '0 0, 50 9, 100 0'), line(5, '100 0, 50 9, 0 0')]],
    ['a neighbour, by a vertex beside its end', [line(5, '0 0, 99.95 0, 100 0'), line(5, '100 0, 200 0')]],
    ['a bridge', [line(5, '0 0 0, 50 0 0, 100 0 0'), line(5, '50 -50 7, 50 0 7, 50 50 7')]],
    ['a road that is dropped', [side[0], line({ tax: null }, '25 0, 25 80')]],
  ])('is not met by %s', (_, features) => {
    expect(taxesOf(layerOf(...features), { duplicates: 'twoWay', emptyTax: 'drop' })[0]).toBe(
      features[0].properties.tax,
    );
  });

  test('may be a part of the same feature', () =>
    expect(taxesOf(layerOf(line(18, '0 0, 25 0, 100 0', '25 0, 25 80')), { split: 'repeat' })).toEqual([
      18, 18, 18,
    ]));

  test('may be the line itself, where it ends in a loop', () => {
    const content = layerOf(line(5, '0 0, 100 0, 150 50, 150 -50, 100 0'), line(7, '150 50, 300 50'));
    const { junctions, roads } = convert(content, { split: 'repeat', duplicates: 'sum' });
    expect([junctions.length, roads.map((road) => road[2])]).toEqual([4, [5, 10, 7]]);
  });

  test('and one whose parts lie apart cannot be left whole', () => {
    const content = layerOf(line(9, '0 0, 100 0', '200 0, 400 0'));
    expect(faultOf(content, { split: 'none' }).suggestions).toEqual(['split=share', 'split=repeat']);
    expect(taxesOf(content, { split: 'share' })).toEqual([3, 6]);
  });
});

test('a grid of long streets is one network, however its lines are cut, turned, ordered and shaken', () => {
  const size = 4;
  const drawing = fc.tuple(fc.infiniteStream(fc.nat(99)), fc.integer({ min: 1, max: 1000 }));
  const property = fc.property(drawing, ([stream, tax]) => {
    const roll = () => stream.next().value;
    const shaken = (...point) => point.map((metres) => 100 * metres + (roll() - 50) / 2000).join(' ');
    const features = Array.from({ length: 2 * size }, (_, street) => {
      const pointAt = (step) => (street < size ? [step, street] : [street - size, step]);
      // Ends may miss each other. Inner vertices are shared exactly.
      const parts = [[shaken(...pointAt(0))]];
      for (let step = 1; step < size; step++) {
        const isEnd = step === size - 1 || roll() < 50;
        parts.at(-1).push(
          isEnd
            ? shaken(...pointAt(step))
            : pointAt(step)
                .map((metres) => 100 * metres)
                .join(' '),
        );
        if (isEnd && step < size - 1) parts.push([shaken(...pointAt(step))]);
      }
      const turned = parts.map((part) => (roll() < 50 ? part : part.toReversed()).join(', '));
      return line(tax, ...(roll() < 50 ? turned : turned.toReversed()));
    });
    const { instance, taxes } = read(layerOf(...features), { k: 1, split: 'share' });
    expect([instance.n, instance.tax.length]).toEqual([size * size, 2 * size * (size - 1)]);
    expect(taxes.total).toBe(2 * size * tax * 10 ** instance.decimals);
  });
  fc.assert(property, { seed: 1, numRuns: rounds(100) });
});

describe('named ends', () => {
  const named = (from, to, part) => line({ from, to, tax: 5 }, part);

  test.each([
    ['cross streets', [named('Ash', 'Birch', '0 0, 100 0'), named('Ash', 'Cedar', '0 200, 100 200')]],
    ['house numbers', [named(1, 19, '0 0, 100 0'), named(21, 39, '100 0, 200 0')]],
  ])('that are %s are refused, with the way to use the lines', (_, features) => {
    expect(faultOf(layerOf(...features)).suggestions).toEqual(['columns=geometry,geometry,tax']);
    expect(taxesOf(layerOf(...features), { columns: 'geometry,geometry,tax' })).toEqual([5, 5]);
  });

  test('that are dates are no ends', () => {
    const features = ['0 0, 100 0', '100 0, 200 0'].map((part) => named('2026-01-01', '2026-12-31', part));
    expect(convert(layerOf(...features)).reading).toMatchObject({
      columns: ['geometry', 'geometry', 'tax'],
      unread: ['from', 'to'],
    });
  });

  test('may lie some metres from each other, and turn a line that was drawn backwards', () => {
    const { streets } = convert(
      layerOf(named('a', 'b', '100 0, 50 9, 0 0'), named('b', 'c', '108 0, 200 0')),
    );
    expect(streets[0].shape).toEqual([at([0, 0]), at([50, 9]), at([100, 0])]);
  });
});

describe('coordinate systems', () => {
  const named = [line({ u: 1, v: 2, tax: 5 }, '0 0, 100 0')];
  /** The corner, as GDAL transforms it. */
  const [LON, LAT] = [13.37881177, 52.51899531];
  const points = (system, point) =>
    geoJsonOf([{ properties: { id: 1, name: 'Gate' }, parts: [[point]] }], system);

  test.each([
    ['headers that say degrees', `id,name,lon,lat\n1,Gate,${LON},${LAT}\n`],
    ['numbers that fit only as degrees', `id,name,x,y\n1,Gate,${LON},${LAT}\n`],
    ["numbers in the roads' system", 'id,name,x,y\n1,Gate,390000,5820000\n'],
    ['GeoJSON', points({}, [LON, LAT])],
    [
      'a Shapefile',
      zipOf(
        shapefileParts('sites', [{ properties: { id: 1, name: 'Gate' }, parts: [[at([0, 0])]] }], {
          definition: UTM_DEFINITION,
        }),
      ),
    ],
  ])('junctions with %s land on projected roads', (_, junctions) => {
    const { crs, junctions: placed } = convert(layerOf(...named), {}, { junctions });
    expect([crs, placed[0].label]).toEqual(['EPSG:25833', 'Gate']);
    expect(Math.hypot(placed[0].x - 390_000, placed[0].y - 5_820_000)).toBeLessThan(0.2);
  });

  test('junctions that fit in no system are refused, until `crs` names theirs', () => {
    const junctions = 'id,x,y\n1,1489322.51,6894516\n';
    expect(faultOf(layerOf(...named), {}, { junctions })).toMatchObject({
      path: '/crs',
      message: expect.stringMatching(/nowhere near/),
    });
    expect(convert(layerOf(...named), { crs: 3857 }, { junctions }).junctions[0].x).toBeCloseTo(390_000, -1);
  });

  test('`crs` does not override a file that names its system', () => {
    expect(faultOf(layerOf(...named), { crs: 'EPSG:25832' }).message).toMatch(/in EPSG:25833/);
    expect(convert(geoJsonOf(named), { crs: '25833' }).crs).toBe('EPSG:25833');
    expect(faultOf(geoJsonOf(named), { crs: 1 }).message).toMatch(/unknown/);
  });

  test.each([
    'urn:ogc:def:crs,crs:EPSG::25833,crs:EPSG::5783',
    'EPSG:25833+5783',
    `COMPD_CS["both",${UTM.definition},VERT_CS["height",AUTHORITY["EPSG","5783"]]]`,
  ])('a compound system yields the part that is not the height (%#)', (name) =>
    expect(convert({ ...JSON.parse(geoJsonOf(named)), crs: { properties: { name } } }).crs).toBe(
      'EPSG:25833',
    ),
  );

  test('a system without a code keeps its coordinates, and is named by its definition', () => {
    const shapefile = (definition) => zipOf(shapefileParts('roads', named, { definition }));
    const converted = convert(shapefile(UTM_DEFINITION));
    expect([converted.crs, converted.junctions[0]]).toEqual([
      UTM_DEFINITION,
      { id: 1, x: 390_000, y: 5_820_000 },
    ]);
    expect(convert(converted).crs).toBe(UTM_DEFINITION);
    expect(convert(shapefile(UTM_DEFINITION), { crs: 25833 }).crs).toBe('EPSG:25833');
    expect(convert(shapefile('GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984"]]')).crs).toBe('EPSG:4326');
  });

  test.each([
    ['EPSG:2056', [2_540_000, 1_160_000], 1],
    ['EPSG:2263', [1_000_000, 200_000], 0.3048],
  ])('a unit of %s is as long as it is defined, both ways', (crs, point, metres) => {
    const scale = scaleOf(crs, point);
    expect([scale.x(0), scale.y(0)]).toEqual([expect.closeTo(metres, 3), expect.closeTo(metres, 3)]);
  });

  test('places on the ground need a system, or roads too short to be in anything but degrees', () => {
    const metresApart = (x, crs) => {
      const junctions = [
        { id: 1, x: 10, y: 60 },
        { id: 2, x, y: 60 },
      ];
      const places = groundPlaces(read({ k: 1, roads: [[1, 2, 1]], junctions, crs }), 'joinWithin');
      return Math.hypot(...[0, 1, 2].map((axis) => places[axis] - places[3 + axis]));
    };
    expect([metresApart(10.01), metresApart(11, 'EPSG:4326')]).toEqual([
      expect.closeTo(558, 0),
      expect.closeTo(55_799, -1),
    ]);
    expect(() => metresApart(11)).toThrow(/system of the coordinates is unknown/);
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
