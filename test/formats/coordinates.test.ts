// A layer's coordinate system, and distances in metres.
import { describe, expect, test } from 'vitest';
import { scaleOf } from '../../src/formats/geometry/ground.js';
import { groundPlaces } from '../../src/formats/network/coordinates.js';
import { zipOf } from '../../harness/files.js';
import { geoJsonOf, shapefileParts } from '../../harness/layers.js';
import { read } from '../support/tasks.js';
import { at, convert, faultOf, layerOf, line, UTM, UTM_DEFINITION } from '../support/layers.js';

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
