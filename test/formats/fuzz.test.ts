// Any bytes give a valid instance or a problem for the caller, never another error.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { problemSchema } from '../../schemas/problem.js';
import { Problem } from '../../src/errors.js';
import { FORMAT_NAMES } from '../../src/formats/readers/index.js';
import {
  collectionOf,
  featureOf,
  featuresOf,
  LAYER_WRITERS,
  workbookParts,
  WRITERS,
  zipOf,
} from '../../harness/files.js';
import { shapefileParts } from '../../harness/layers.js';
import { rounds } from '../support/models.js';
import { read, roadsOf, SAMPLE, TOWN } from '../support/tasks.js';

const SEEDS = [
  SAMPLE,
  'from,to,tax\nMill,Inn,10\nInn,"Gate, old",-2.5\nWell,Mill,30\n',
  'Survey\nA;B;1,5\nB;C;1.000,25 €\n',
  '{"n":3,"k":1,"roads":[[1,2,10],{"u":2,"v":3,"c":"4.5"}],"required":[1]}',
];
const PIECES = [
  ...'\n\r\t ,;|"#-.0129e([]{}:/\\$é\0\ufeff',
  'from,to,tax',
  '"roads":',
  'null',
  '1e999',
  '__proto__',
  '\n\n',
];

const piece = fc.constantFrom(...PIECES);
const splice = (text, [at, removed, inserted]) =>
  text.slice(0, at % (text.length + 1)) + inserted + text.slice((at % (text.length + 1)) + removed);
const edits = fc.array(fc.tuple(fc.nat(200), fc.nat(4), fc.oneof(piece, fc.constant(''))), { maxLength: 4 });
const field = fc.oneof(fc.nat(4), fc.jsonValue({ maxDepth: 1 }));

const bodies = {
  'random bytes': fc.uint8Array({ maxLength: 60 }),
  'random syntax': fc.string({ unit: piece, maxLength: 40, size: 'max' }),
  'damaged files': fc
    .tuple(fc.constantFrom(...SEEDS), edits)
    .map(([seed, list]) => list.reduce(splice, seed)),
  'odd JSON': fc.record(
    {
      n: field,
      k: field,
      start: field,
      columns: field,
      roads: fc.array(fc.oneof(field, fc.tuple(field, field, field))),
    },
    { requiredKeys: ['roads'] },
  ),
};
const queries = fc.oneof(
  fc.constant({ k: '1' }),
  fc.record(
    {
      k: fc.constantFrom('0', '2'),
      header: fc.constantFrom('true', 'false'),
      decimal: fc.constantFrom('point', 'comma'),
      delimiter: fc.constantFrom('comma', 'tab'),
      duplicates: fc.constantFrom('sum', 'once'),
      columns: fc.constantFrom('1,2,3', 'to,from,tax', '0,1,9'),
    },
    { requiredKeys: [] },
  ),
);
const contentTypes = fc.constantFrom(undefined, undefined, 'text/csv', 'application/json');

function expectValid({ n, k, from, to, tax, value = [] }) {
  const pairs = Array.from(from, (u, road) => [u, to[road]].sort((a, b) => a - b));
  expect(pairs.every(([u, v]) => u >= 0 && u < v && v < n)).toBe(true);
  expect(new Set(pairs.map(String)).size).toBe(tax.length);
  expect([k, ...tax, ...value].every(Number.isSafeInteger)).toBe(true);
}

/** Returns whether the request was accepted. */
function expectValidOrRefused(...request) {
  let task;
  try {
    task = read(...request);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    expect(problemSchema.parse(error.toJSON()).status).toBeLessThan(500);
    return false;
  }
  expectValid(task.instance);
  return true;
}

/** A reader that refused everything would pass the property alone, so the cases are counted too. */
function check(arbitraries, isAccepted, runs, leastShare = 0.02) {
  const counts = { true: 0, false: 0 };
  const property = fc.property(...arbitraries, (...values) => void counts[isAccepted(...values)]++);
  fc.assert(property, { seed: 1, numRuns: rounds(runs) });
  expect(counts.true).toBeGreaterThanOrEqual(leastShare * rounds(runs));
  expect(counts.false).toBeGreaterThan(0);
}

test.each(Object.entries(bodies))('%s', (name, body) => {
  const attempt = (content, query, contentType) => expectValidOrRefused(content, query, { contentType });
  check([body, queries, contentTypes], attempt, 1500, name.startsWith('random') ? 0 : 0.005);
});

const MARKUP = [
  '<',
  '>',
  '&',
  '=',
  '~',
  '%',
  '{}',
  '[]',
  'NaN',
  '-1',
  '99',
  '4294967297',
  '<edge/>',
  '<c r="C9"/>',
];
const anyPiece = fc.constantFrom(...PIECES, ...MARKUP, '');
/** Whole words are replaced too, which leaves the syntax sound and so reaches further into a reader. */
const damaged = (text) => {
  const words = [...text.matchAll(/[\w.-]+/g)].map(({ index, 0: word }) => [index, word.length]);
  const span = fc.oneof(fc.constantFrom(...words), fc.tuple(fc.nat(text.length), fc.nat(12)));
  const edit = fc.tuple(span, anyPiece).map(([[at, removed], inserted]) => [at, removed, inserted]);
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((list) => list.reduce(splice, text));
};
const parts = workbookParts({ Notes: [['Tolls']], Roads: [['from', 'to', 'tax'], ...TOWN.roads] });
const workbooks = fc
  .constantFrom(...Object.keys(parts))
  .chain((name) => damaged(parts[name]).map((part) => zipOf({ ...parts, [name]: part })));
const readingOptions = fc.record(
  {
    k: fc.constant('1'),
    loops: fc.constantFrom('drop', 'keep'),
    split: fc.constantFrom('share', 'repeat'),
    duplicates: fc.constantFrom('sum', 'twoWay'),
    columns: fc.constantFrom(undefined, undefined, undefined, '1,2', 'u,v', 'tax', 'geometry,geometry'),
  },
  { requiredKeys: ['k'] },
);

const flipped = (file) =>
  fc.array(fc.tuple(fc.nat(file.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 }).map((changes) => {
    const copy = Buffer.from(file);
    for (const [at, byte] of changes) copy[at] = byte;
    return copy;
  });
const LINES = featuresOf(TOWN, false);
const shapefileFiles = shapefileParts('roads', LINES);
const BINARY = {
  workbook: workbooks,
  shapefile: fc
    .constantFrom('roads.shp', 'roads.dbf')
    .chain((name) => flipped(shapefileFiles[name]).map((part) => zipOf({ ...shapefileFiles, [name]: part }))),
  geopackage: flipped(WRITERS.geopackage(TOWN)),
};

test.each([
  ...FORMAT_NAMES.map((name) => [name, BINARY[name] ?? damaged(WRITERS[name](TOWN))]),
  ...['geojson', 'table'].map((name) => [name, damaged(LAYER_WRITERS[name](LINES))]),
])('damaged %s, detected or under any name (%#)', (name, files) => {
  const formats = fc.oneof(fc.constant(undefined), fc.constant(name), fc.constantFrom(...FORMAT_NAMES));
  const attempt = (content, query, format) => expectValidOrRefused(content, { ...query, format });
  check([files, readingOptions, formats], attempt, name === 'geopackage' ? 30 : 400, 0.005);
});

test.each([
  'id,x,y,cost,value,group,rule\n1,4.9,52.3,25,-3.5,North,required\n2,5,52,,1,South,\n',
  '[{"id":1,"x":4.9,"y":52.3,"cost":25,"value":-3.5,"group":"North","rule":"forbidden"},{"id":2}]',
  collectionOf([featureOf('Point', [4.9, 52.3], { id: 1, value: 2 })]),
  'Node X Y ;\n1 4.9 52.3 ;\n2 5 52 ;\n3 5 53 ;\n',
  'p aux sp co 2\nv 1 4900000 52300000\nv 2 5 52\n',
])('damaged junctions (%#)', (text) => {
  const networks = fc.constantFrom(SAMPLE, WRITERS.graphml(TOWN));
  const attempt = (content, junctions) => expectValidOrRefused(content, { k: 2 }, { junctions });
  check([networks, damaged(text)], attempt, 300);
});

test('a table with any names and taxes reads back as it was written', () => {
  const name = fc
    .string({ unit: fc.constantFrom(...'ab7é ,;\t|"\'=#'), maxLength: 5 })
    .map((text) => `n${text}m`);
  const cents = fc.integer({ min: -1e9, max: 1e9 });
  const styles = fc.constantFrom(
    [',', 'en-US'],
    [';', 'de-DE'],
    ['\t', 'fr-FR'],
    ['|', 'de-CH'],
    [';', 'en-IN'],
    [';', 'sv-SE'],
  );
  const spokes = fc.uniqueArray(fc.tuple(name, cents), { minLength: 1, selector: ([text]) => text });
  const property = fc.property(spokes, styles, (list, [delimiter, locale]) => {
    const money = new Intl.NumberFormat(locale, {
      style: 'currency',
      currency: 'EUR',
      currencySign: 'accounting',
    });
    const roads = list.map(([text, amount]) => [text, 'hub', amount / 100]);
    const rows = [['from', 'to', 'tax'], ...roads.map(([u, v, tax]) => [u, v, money.format(tax)])];
    const content = rows
      .map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(delimiter))
      .join('\r\n');
    expect(roadsOf(read(content, { k: '1', spelling: 'exact' }))).toEqual(roads);
  });
  fc.assert(property, { seed: 1, numRuns: rounds(300) });
});
