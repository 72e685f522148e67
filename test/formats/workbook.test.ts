import { describe, expect, test } from 'vitest';
import { workbookOf, workbookParts, zipOf } from '../../harness/files.js';
import { convert as convertWith, refusal } from '../support/tasks.js';

const convert = (content, query = {}, more = {}) => convertWith(content, { k: 1, ...query }, more);
const HEADER = ['from', 'to', 'tax'];
const ROADS = [
  ['Mill', 'Inn', 1.234],
  ['Inn', '7', -5],
];
const TABLE = [HEADER, ...ROADS];
const NODES = [
  ['id', 'x', 'y'],
  ['Mill', 4.9, 52.3],
];

test('finds the sheet of roads among others, and its table below a title', () => {
  const rows = [
    ['Tolls'],
    [],
    ...TABLE.map((row) => [undefined, ...row]),
    [undefined, 'Total', undefined, -3.766],
  ];
  const file = workbookOf({ Notes: [['Read me']], Nodes: NODES, Roads: rows });
  const { roads, reading, junctions } = convert(file, {}, { junctions: file });
  expect([roads, reading.sheet, junctions]).toEqual([ROADS, 'Roads', [{ id: 'Mill', x: 4.9, y: 52.3 }]]);
});

test('reads a sheet of junctions beside the roads, and lists the sheets that it passes over', () => {
  const settings = [
    ['Name', 'Value'],
    ['Year', 2026],
  ];
  const file = workbookOf({
    Roads: TABLE,
    Sites: [
      ['id', 'rule'],
      ['Inn', 'forbidden'],
    ],
    Settings: settings,
  });
  expect(convert(file)).toMatchObject({
    junctions: [{ id: 'Inn', rule: 'forbidden' }],
    reading: { sheet: 'Roads', unread: ['Settings'], junctions: { sheet: 'Sites' } },
  });
  expect(convert(file, {}, { junctions: 'id,cost\nInn,5\n' }).reading.unread).toEqual(['Sites', 'Settings']);
});

test('a merged cell holds for each of its rows, and a merged title stays a title', () => {
  const rows = [['Tolls'], HEADER, ['Mill', 'Inn', 5], [undefined, 'Gate'], ['Gate', 'Inn', 1]];
  const merges = ['A1:C1', 'A3:A4', 'C3:C4'].map((ref) => `<mergeCell ref="${ref}"/>`).join('');
  const file = workbookOf({ Roads: rows }, { afterRows: `<mergeCells>${merges}</mergeCells>` });
  expect(convert(file).roads).toEqual([
    ['Mill', 'Inn', 5],
    ['Mill', 'Gate', 5],
    ['Gate', 'Inn', 1],
  ]);
});

test('hidden rows are refused, kept or dropped', () => {
  const parts = workbookParts({ Roads: TABLE });
  parts['xl/worksheets/sheet0.xml'] = parts['xl/worksheets/sheet0.xml'].replace('r="2"', 'r="2" hidden="1"');
  const file = zipOf(parts);
  expect(refusal(file, { k: 1 }).errors[0]).toMatchObject({
    line: 2,
    suggestions: ['hiddenRows=keep', 'hiddenRows=drop'],
  });
  expect(['keep', 'drop'].map((hiddenRows) => convert(file, { hiddenRows }).roads)).toEqual([
    ROADS,
    [ROADS[1]],
  ]);
});

test('the names of parts ignore letter case', () => {
  const { 'xl/sharedStrings.xml': texts, ...parts } = workbookParts({ Roads: TABLE });
  expect(convert(zipOf({ ...parts, 'xl/SharedStrings.xml': texts })).roads).toEqual(ROADS);
});

test('asks for `sheet` where two could be meant', () => {
  const file = workbookOf({ Day: TABLE, 'By night': [HEADER, ['a', 'b', 1]] });
  expect(refusal(file, { k: 1 }).detail).toMatch(/"Day", "By night".*sheet=Day/);
  for (const sheet of ['by night', '2']) expect(convert(file, { sheet }).roads).toEqual([['a', 'b', 1]]);
});

test("a cell's value counts, however it is stored", () => {
  const inline = (text) => `<c t="inlineStr"><is>${text}</is></c>`;
  const rows = [
    `${inline('<r><t>Mi</t></r><r><t>ll</t></r><rPh><t>miru</t></rPh>')}<c><v>1.20457123456E+11</v></c><c s="4"><f>A1*2</f><v>0.30000000000000004</v></c>`,
    `<c t="str"><f>A1</f><v>Mill</v></c>${inline('<t>Inn_x0020_Yard</t>')}${inline('<t>1.234,50 €</t>')}`,
  ];
  const file = workbookOf({ Roads: rows.map((cells) => `<row>${cells}</row>`).join('') });
  expect(convert(file).roads).toEqual([
    ['Mill', '120457123456', 0.3],
    ['Mill', 'Inn Yard', 1234.5],
  ]);
});

test('reads a matrix', () => {
  const file = workbookOf({
    Tolls: [
      [undefined, 'a', 'b'],
      ['a', undefined, 5],
      ['b', 5],
    ],
  });
  expect(convert(file)).toMatchObject({
    roads: [['a', 'b', 5]],
    reading: { format: 'matrix', sheet: 'Tolls' },
  });
});

describe('refuses', () => {
  const cells = (...values) => values.map((value) => `<c><v>${value}</v></c>`).join('');
  const styles =
    '<numFmts><numFmt numFmtId="164" formatCode="d\\. mmm"/><numFmt numFmtId="165" formatCode="[Red]0 &quot;days&quot;"/></numFmts>' +
    `<cellXfs>${[0, 14, 164, 165].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs>`;
  const withTax = (cell, ends = cells(2, 3)) =>
    workbookOf(
      { Roads: `<row>${cells(1, 2)}<c s="3"><v>5</v></c></row><row r="9">${ends}${cell}</row>` },
      { styles, afterSheets: '<calcPr fullCalcOnLoad="1"/>' },
    );
  const bomb = zipOf({
    ...workbookParts({ Roads: TABLE }),
    'xl/worksheets/sheet0.xml': Buffer.alloc(2e6, ' '),
  });
  const understated = Buffer.from(bomb);
  const size = Buffer.from(Uint32Array.of(2e6).buffer);
  for (let at; (at = understated.indexOf(size)) >= 0;) understated.writeUInt32LE(1000, at);
  const sparse = `<row>${cells(1, 2)}<c r="ALL1"><v>1</v></c></row>`.repeat(6000);

  test.each([
    ['an error, with its row', withTax('<c t="e"><v>#DIV/0!</v></c>'), /Line 9.*#DIV\/0!/],
    ['a formula without a value', withTax('<c><f>A1</f></c>'), /Line 9.*never calculated/],
    [
      'a formula with 0 in place of a value',
      withTax('<c><f>50*2</f><v>0</v></c>'),
      /Line 9.*never calculated/,
    ],
    ['a date for a tax', withTax('<c s="1"><v>46143</v></c>'), /^Line 9.*"2026-05-01", is a date/],
    [
      'a date for a name',
      withTax(cells(1), `${cells(2)}<c s="2"><v>46085</v></c>`),
      /^Line 9.*column 2.*is a date/,
    ],
    ['an id with too many digits', withTax(cells(1), cells(2, '9280805980001100')), /Line 9.*rounded/],
    ['an empty workbook', workbookOf({ Roads: [] }), /empty/],
    ['a zip bomb', bomb, /inflates to at least 2\d{6} bytes, and the limit is 1000000/],
    ['a zip bomb that hides its size', understated, /damaged/],
    ['millions of empty cells', workbookOf({ Roads: sparse }), /empty cells/],
    [
      'very many files',
      zipOf(Object.fromEntries(Array.from({ length: 2001 }, (_, id) => [id, '']))),
      /2001 files/,
    ],
    ['an archive of two tables', zipOf({ 'link.csv': '', 'node.csv': '' }), /2 files.*"link.csv"/],
  ])('%s', (_, file, cause) => {
    expect(refusal(file, { k: 1, duplicates: 'sum' }, { limits: { bodyBytes: 1e6 } }).detail).toMatch(cause);
  });
});

test('no damaged byte changes what is read', () => {
  const file = workbookOf({ Roads: TABLE });
  let refused = 0;
  for (let at = 4; at < file.length; at++) {
    const damaged = Buffer.from(file);
    damaged[at] ^= 1 << (at % 8);
    let roads = ROADS;
    try {
      ({ roads } = convert(damaged));
    } catch (error) {
      expect(error.toJSON().status).toBeLessThan(500);
      refused++;
    }
    expect(roads).toEqual(ROADS);
  }
  expect(refused).toBeGreaterThan(file.length / 3);
});
