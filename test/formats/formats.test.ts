// What holds for every entry of the table of formats.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FORMATS } from '../../src/formats/readers/index.js';
import { WRITERS, zipOf } from '../../harness/files.js';
import { rounds } from '../support/models.js';
import { convert, pairsOf, refusal, TOWN, towns } from '../support/tasks.js';

const roadsIn = (content, query = {}, more = {}) => pairsOf(convert(content, { k: 1, ...query }, more).roads);

test('each format has a writer, which puts it in these tests, the fuzzing and the benchmark', () => {
  expect(Object.keys(WRITERS).sort()).toEqual(FORMATS.map(({ name }) => name).sort());
});

describe.each(FORMATS)('$name', ({ name, mediaTypes, options }) => {
  const file = WRITERS[name](TOWN);
  const roads = pairsOf(TOWN.roads);

  test('any network is recognised, and reads back as it was written', () => {
    const property = fc.property(towns, (town) => {
      const { roads, reading } = convert(WRITERS[name](town), { k: 1, decimal: 'point' });
      expect([reading.format, pairsOf(roads)]).toEqual([name, pairsOf(town.roads)]);
    });
    fc.assert(property, { seed: 1, numRuns: rounds(name === 'geopackage' ? 5 : 40) });
  });

  test('so does one that is longer than any sample or cache', () => {
    const points = Array.from({ length: 250 }, (_, index) => [index / 8, index % 7]);
    const roads = points.slice(1).map((_, road) => [road + 1, road + 2, road + 0.5]);
    expect(roadsIn(WRITERS[name]({ points, roads }))).toEqual(pairsOf(roads));
  });

  test('is read under its name and its types, and packed', () => {
    expect(roadsIn(file, { format: name })).toEqual(roads);
    for (const contentType of mediaTypes.slice(0, 1))
      expect(roadsIn(file, {}, { contentType })).toEqual(roads);
    expect(roadsIn(gzipSync(file))).toEqual(roads);
    if (typeof file === 'string')
      expect(roadsIn(zipOf({ 'data/roads': file, 'README.md': '' }))).toEqual(roads);
  });

  if (typeof file === 'string')
    test('is read as Windows saves it', () => {
      const windows = `\ufeff${file.replaceAll('\n', '\r\n')}`;
      expect(roadsIn(windows)).toEqual(roads);
      expect(roadsIn(Buffer.from(windows, 'utf16le'))).toEqual(roads);
    });

  test('keeps to the limits on roads and junctions', () => {
    expect(refusal(file, { k: 1 }, { limits: { roads: 4 } }).detail).toMatch(/roads, and the limit is 4/);
    expect(refusal(file, { k: 1 }, { limits: { junctions: 3 } }).detail).toMatch(
      /junctions, and the limit is 3/,
    );
  });

  test('never ignores `columns` or `sheet`', () => {
    const expected = (option) => ({ code: 'invalid_option', errors: [{ path: `/${option}` }] });
    expect(refusal(file, { k: 1, format: name, sheet: 'Other' })).toMatchObject(expected('sheet'));
    const columns = options.includes('columns') ? 'no,such,fields' : '1,2,3';
    expect(refusal(file, { k: 1, format: name, columns })).toMatchObject(expected('columns'));
  });
});

const bytes = (text) => Buffer.from(text, 'latin1');

test.each([
  ['Pajek', '% made by hand\n*Vertices 2\n1 "a"\n2 "b"\n*Edges\n1 2 5\n'],
  ['METIS', '4 4\n2 3 4\n1 3\n1 2\n1\n'],
  ['METIS', '3 2 1\n2 5\n1 5 3 7\n2 7\n'],
  ['GML', 'graph [\n  node [ id 1 ]\n]\n'],
  ['GEXF', '<?xml version="1.0"?>\n<gexf version="1.3"></gexf>'],
  ['DOT', 'graph G {\n a -- b\n}\n'],
  ['TopoJSON', '{"type":"Topology","arcs":[]}'],
  ['OpenStreetMap', '<?xml version="1.0"?>\n<osm version="0.6"/>'],
  ['Shapefile', bytes('\0\0\x27\x0a\0\0\0\0')],
  ['GeoJSON sequence', '\x1e{"type":"Feature"}\n'],
  ['GeoJSON sequence', '{"type":"Feature","geometry":null}\n{"type":"Feature","geometry":null}\n'],
  ['MATSim', '<?xml version="1.0"?>\n<network>\n<nodes/>\n</network>'],
  ['SUMO', '<?xml version="1.0"?>\n<!-- generated -->\n<net version="1.9"></net>'],
  ['Parquet', bytes('PAR1\x15\x04')],
  ['.xls', bytes('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1')],
  ['.ods', zipOf({ mimetype: '', 'content.xml': '' })],
])('%s is refused by name, with a form to export instead (%#)', (name, content) => {
  const { status, detail } = refusal(content, { k: 1 });
  expect([status, detail]).toEqual([415, expect.stringContaining(name)]);
  expect(detail).toMatch(/CSV|GraphML|GeoPackage|zip/);
});
