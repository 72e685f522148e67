// GeoJSON, GraphML and node-link JSON.
import { describe, expect, test } from 'vitest';
import { collectionOf, featureOf, graphmlOf } from '../../harness/files.js';
import { convert as convertWith, refusal, warningCodes } from '../support/tasks.js';

const convert = (content, query = {}) => convertWith(content, { k: 1, ...query });
const detailOf = (content, query = {}) => refusal(content, { k: 1, ...query }).detail;

describe('GeoJSON', () => {
  const [A, B, C, BEND] = [
    [4.9, 52.3],
    [4.91, 52.3],
    [4.91, 52.31, 12],
    [4.905, 52.299],
  ];
  const line = (coordinates, properties) => featureOf('LineString', coordinates, properties);

  test('lines join where their ends meet, and nowhere else', () => {
    const nearB = [B[0] + 1e-9, B[1]];
    const parts = featureOf(
      'MultiLineString',
      [
        [nearB, [4.92, 52.3]],
        [[4.92, 52.3], C],
      ],
      { toll: 7 },
    );
    const { roads, warnings } = convert(
      collectionOf([line([A, BEND, B], { toll: 5 }), featureOf('Point', A), parts]),
    );
    expect(roads).toEqual([
      ['4.9 52.3', '4.91 52.3', 5],
      ['4.91 52.3', '4.91 52.31', 7],
    ]);
    expect(warningCodes({ warnings })).toEqual(['skipped_features']);
  });

  test('named ends are placed where their lines meet, even if a line is drawn backwards', () => {
    const features = [line([B, A], { u: 1, v: 2, tax: 5 }), line([B, C], { u: 2, v: 3, tax: 7 })];
    expect(convert(collectionOf(features)).junctions).toEqual([
      { id: 1, x: 4.9, y: 52.3 },
      { id: 2, x: 4.91, y: 52.3 },
      { id: 3, x: 4.91, y: 52.31 },
    ]);
  });

  test('`columns` can prefer the geometry, and the coordinate system is kept', () => {
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::4258' } };
    const features = [line([A, B], { from: 'High St', to: 'Low St', tax: 5 })];
    const read = convert({ type: 'FeatureCollection', crs, features }, { columns: 'geometry,geometry,tax' });
    expect([read.roads, read.crs]).toEqual([[['4.9 52.3', '4.91 52.3', 5]], 'EPSG:4258']);
  });

  const TWO_LINES = [line([A, B], { tax: 1 }), line([B, C], { tax: 2 })];

  test('its type decides, and foreign members are neither a format nor options', () => {
    const foreign = { links: [{ rel: 'self' }], roads: 2, gap: 0, alternatives: [{}] };
    expect(convert({ ...foreign, features: TWO_LINES, type: 'FeatureCollection' }).roads).toHaveLength(2);
    expect(convert({ roads: [], features: TWO_LINES, type: 'FeatureCollection' }).roads).toHaveLength(2);
  });

  test.each([
    { exceededTransferLimit: true },
    { properties: { exceededTransferLimit: true } },
    { numberMatched: 3 },
    { totalFeatures: 3 },
    { links: [{ rel: 'next' }] },
  ])('a download with %j is refused as cut short', (sign) => {
    expect(detailOf({ type: 'FeatureCollection', features: TWO_LINES, ...sign })).toMatch(
      /cut this download short/,
    );
  });

  test('a download with all that was matched is whole', () => {
    const whole = {
      numberMatched: 2,
      totalFeatures: 'unknown',
      exceededTransferLimit: false,
      links: [{ rel: 'next' }],
    };
    expect(convert({ type: 'FeatureCollection', features: TWO_LINES, ...whole }).roads).toHaveLength(2);
  });

  test.each([
    [[featureOf('Point', A)], /no lines.*`junctions`/],
    [[line([A, B], { tax: 1 }), line([B, C], { tax: null })], /\/features\/1\/properties\/tax.*missing/],
    [[{ properties: { tax: 1 }, geometry: null }], /\/features\/0.*No feature has a line/],
    [[line([A, [4.9, 'north']], { tax: 1 })], /\/features\/0.*no number/],
    [[line([A, B], { name: 'High St' })], /no tax.*columns=geometry,geometry/],
  ])('names the cause of a refusal (%#)', (features, cause) => {
    expect(detailOf(collectionOf(features))).toMatch(cause);
  });
});

describe('GraphML', () => {
  const key = (id, owner, name, inside = '') =>
    `<key id="${id}" for="${owner}" attr.name="${name}">${inside}</key>\n`;
  const data = (id, value) => `<data key="${id}">${value}</data>`;
  const WEIGHT = key('w', 'edge', 'weight', '<default>1.5</default>');
  const EDGE = `<edge source="a" target="b">${data('w', 5)}</edge>\n`;

  test('takes coordinates from the nodes, and never a value or a cost', () => {
    const keys = ['x', 'y', 'value', 'cost'].map((name) => key(name[0], 'node', name)).join('');
    const node = `<node id="a">${data('x', 4.9)}${data('y', '5.23e1')}${data('v', 9)}${data('c', 9)}</node>`;
    const graph = `${EDGE}${node}<node id="b"/><node id="A &amp; &#66;"/><edge source="b" target="A &amp; B"/>`;
    const { roads, junctions } = convert(graphmlOf(keys + WEIGHT, graph));
    expect(roads).toEqual([
      ['a', 'b', 5],
      ['b', 'A & B', 1.5],
    ]);
    expect(junctions).toEqual([{ id: 'a', x: 4.9, y: 52.3 }]);
  });

  test('reads on past a DOCTYPE, CDATA, prefixes and the markup of an editor', () => {
    const drawn = data('g', '<y:Edge><y:data key="w">9</y:data></y:Edge>');
    const edge = `<g:edge source = 'é' target='b'><g:data key='w'><![CDATA[5]]></g:data>${drawn}</g:edge>`;
    const content = `<!DOCTYPE graphml>\n<g:graphml>${WEIGHT}<g:graph>${edge}</g:graph></g:graphml>`;
    expect(convert(content).roads).toEqual([['é', 'b', 5]]);
  });

  test('honours the encoding that it declares', () => {
    const content = graphmlOf(WEIGHT, EDGE.replace('"a"', '"\xcc"')).replace('UTF-8', 'windows-1251');
    expect(convert(Buffer.from(content, 'latin1')).roads).toEqual([['М', 'b', 5]]);
  });

  const laughs = Array.from({ length: 30 }, (_, level) => `<!ENTITY e${level + 1} "&e${level};&e${level};">`);
  const withEntities = (entities, name) =>
    `<!DOCTYPE graphml [${entities}]><graphml><graph><node id="&${name};"/></graph></graphml>`;

  test.each([
    ['nested entities', withEntities(`<!ENTITY e0 "ha">${laughs.join('')}`, 'e30'), /not expanded/],
    ['an external entity', withEntities('<!ENTITY file SYSTEM "package.json">', 'file'), /not expanded/],
    ['deep nesting', `<graphml>${'<a>'.repeat(1e5)}`, /limit is 64/],
    ['an endless comment', `<graphml><!--${'x'.repeat(2e6)}`, /one text or tag/],
    ['very many faults', graphmlOf(WEIGHT, '<edge/>'.repeat(1e5)), /at least 20 faults/],
    ['a file cut short', graphmlOf(WEIGHT, EDGE).slice(0, -25), /not valid.*whole/],
    ['a bad tax', graphmlOf(WEIGHT, EDGE + EDGE.replace('5', 'five')), /Line 6.*"five"/],
    ['a hyperedge', graphmlOf('', '<hyperedge/>'), /hyperedge/],
    ['a second graph', graphmlOf(WEIGHT, `${EDGE}</graph><graph>`), /second <graph>/],
  ])('refuses %s', (_, content, cause) => expect(detailOf(content)).toMatch(cause));
});

describe('node-link JSON', () => {
  test.each([
    [
      "networkx's edges",
      { nodes: [{ id: 'a' }, { id: 'b' }], edges: [{ source: 'a', target: 'b', weight: 5, key: 0 }] },
    ],
    [
      "d3's places in the list",
      { nodes: [{ name: 'a' }, { name: 'b' }], links: [{ source: 0, target: 1, value: 5 }] },
    ],
    [
      "d3's nodes in place of ids",
      { links: [{ source: { id: 'a' }, target: { id: 'b' }, value: 5, index: 0 }] },
    ],
    [
      "graphology's attributes",
      {
        nodes: [{ key: 'a' }, { key: 'b' }],
        edges: [{ source: 'a', target: 'b', attributes: { weight: 5 } }],
      },
    ],
    [
      'own members before nested ones, in any order',
      {
        nodes: [
          { attributes: { id: 7 }, key: 'a' },
          { key: 'b', attributes: { id: 8 } },
        ],
        edges: [
          {
            attributes: { weight: 5, source: 'survey' },
            source: 'a',
            target: 'b',
            metadata: { target: 'a' },
          },
        ],
      },
    ],
  ])('reads %s', (_, graph) => expect(convert({ directed: false, ...graph }).roads).toEqual([['a', 'b', 5]]));

  const numbered = (...ends) => ({
    nodes: [1, 2, 3, 4].map((name) => ({ name })),
    links: ends.map(([source, target]) => ({ source, target, weight: 1 })),
  });

  test('ends are names or places for the whole file', () => {
    expect(convert(numbered([1, 2], [1, 4])).roads).toEqual([
      [1, 2, 1],
      [1, 4, 1],
    ]);
    expect(convert(numbered([1, 2], [0, 3])).roads).toEqual([
      [2, 3, 1],
      [1, 4, 1],
    ]);
    expect(detailOf(numbered([1, 2], [1, 3]))).toMatch(/names, or their places/);
    expect(detailOf(numbered([0, 2], [1, 4]))).toMatch(/\/links\/0\/source: The nodes do not list 0/);
  });

  test("keeps a node's coordinates and a node without roads, but no value or group", () => {
    const nodes = [{ id: [0, 1], pos: [1, 2], value: 9, group: 3 }, { id: 'b' }, { id: 'c' }];
    const { junctions } = convert({ nodes, links: [{ source: [0, 1], target: 'b', weight: 5 }] });
    expect(junctions).toEqual([{ id: '(0, 1)', x: 1, y: 2 }, { id: 'c' }]);
  });
});
