import { describe, expect, test } from 'vitest';
import { read, refusal, roadsOf, warningCodes } from '../support/tasks.js';

const ROADS = [
  ['Mill', 'Crêperie', 1250.5],
  ['Crêperie', 'Old Gate', -20],
  ['Old Gate', 'Well', 3],
  ['Well', 'Mill', 0],
];
const table = (header, writeRow) =>
  [header, ...ROADS.map(writeRow)].filter((row) => row !== undefined).join('\n') + '\n';
const CLEAN = table('from,to,tax', (road) => road.join(','));
const BODY = CLEAN.slice(CLEAN.indexOf('\n') + 1);
const withTaxes = (delimiter, taxes) =>
  table(['from', 'to', 'tax'].join(delimiter), ([u, v], road) => [u, v, taxes[road]].join(delimiter));
const readTable = (content, query, more) => read(content, { k: '2', ...query }, more);
const refuse = (content, query) => refusal(content, { k: '2', ...query }, { contentType: 'text/csv' });

describe.each(['text/csv', undefined])('sent as %s, reads as the clean file does', (contentType) => {
  test.each([
    ['clean', CLEAN, []],
    [
      'mixed line ends',
      `\ufeff${CLEAN.replace('\n', '\r\n').replace('5\n', '5\r').replace('3\n', '3\r\r\n')}`,
      [],
    ],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le'), []],
    ['decomposed accents', CLEAN.replace('ê', 'e\u0302'), []],
    ['padded cells', CLEAN.replaceAll(',', ' ,\u00a0 '), []],
    ['every cell quoted', table('"from","to","tax"', (road) => `"${road.join('" , "')}"`), []],
    ['no header', BODY, []],
    ['no final line end', CLEAN.trim(), []],
    ['trailing delimiters', CLEAN.replaceAll('\n', ',,\n'), []],
    ['an empty first column', BODY.replace(/^(?=.)/gm, ','), []],
    [
      'columns reordered and extra',
      table(',Weight,Note,TARGET,Source', ([u, v, c], id) => [id, c, '', v, u].join()),
      [],
    ],
    ['notes on some rows only', CLEAN.replace('tax', 'tax,note').replace('-20', '-20,"shut,\nmostly"'), []],
    ['a unit in the header', table('Tax (€),From,To,Length', ([u, v, c]) => [c, u, v, 7].join()), []],
    ['an unknown tax header first', table('revenue,from,to', ([u, v, c]) => [c, u, v].join()), []],
    ['a header behind a comment mark', `# ${CLEAN}`, []],
    ['unknown headers', `here,there,revenue\n${BODY}`, ['skipped_line']],
    ['a title and empty rows', `Survey,north,2026\n,,\n\n${CLEAN},,\n`, ['skipped_line']],
    ['a title above no header', `Survey\n${BODY}`, ['skipped_line']],
    [
      'comments',
      `# by hand\n${CLEAN.replace('\nWell', '\n# Well,Inn,5\n#todo\nWell')}`,
      Array(3).fill('skipped_line'),
    ],
    ['a total and a note', `${CLEAN}Total,,1233.5\n\nSource: the survey\n`, ['skipped_line', 'skipped_line']],
    ['two files joined', CLEAN.replace('\nWell', '\n\ufefffrom,to,tax\nWell'), ['skipped_line']],
    ['the sep= line of Excel', `sep=;\n${CLEAN.replaceAll(',', ';')}`, ['skipped_line']],
    [
      'Markdown',
      table('| from | to | tax |\n|---|:--|--:|', (road) => `| ${road.join(' | ')} |`),
      ['skipped_line'],
    ],
    ['decimal commas', withTaxes(';', ['1250,5', '-20', '3,00', '0']), []],
    ['German money', withTaxes(';', ['1.250,50 €', '-20,00 €', '3,- €', '- €']), []],
    ['French money', withTaxes('\t', ['1\u202f250,5', '−20', '+3', '0']), []],
    ['Swiss money', withTaxes(';', ["CHF 1'250.50", 'CHF -20.00', 'CHF 3', 'CHF 0']), []],
    ['accounting', withTaxes(',', ['" $1,250.50 "', '($20.00)', '$3.00', ' $-   ']), []],
    ['exponents and a trailing minus', withTaxes(',', ['1.2505E+03', '20-', '30e-1', '-0.0']), []],
  ])('%s', (_, content, warnings) => {
    const task = readTable(content, {}, { contentType });
    expect(roadsOf(task)).toEqual(ROADS);
    expect(warningCodes(task)).toEqual(warnings);
  });
});

describe('decides one number format for the column', () => {
  const taxesOf = (...request) => roadsOf(readTable(...request)).map((road) => road[2]);

  test('by a later cell', () => {
    expect(taxesOf(withTaxes(';', ['1.250', '7', '2,5', '0']))).toEqual([1250, 7, 2.5, 0]);
    expect(taxesOf(withTaxes(';', ['1.250', '7', '0.125', '0']))).toEqual([1.25, 7, 0.125, 0]);
    expect(taxesOf(withTaxes(';', ['1,250', '7', '12,34,567', '0']))).toEqual([1250, 7, 1234567, 0]);
  });

  test('or by the option, where no cell shows it', () => {
    const content = withTaxes(';', ['1.250', '7', '8', '0']);
    expect(refuse(content).detail).toMatch(/Line 2.*"1.250".*decimal=point or decimal=comma/);
    expect(taxesOf(content, { decimal: 'point' })[0]).toBe(1.25);
    expect(taxesOf(content, { decimal: 'comma' })[0]).toBe(1250);
  });

  test('between commas, by the decimal point that goes with them', () => {
    expect(taxesOf(withTaxes(',', ['1.250', '7', '8', '0']))[0]).toBe(1.25);
    expect(refuse(withTaxes(',', ['"1,250"', '7', '8', '0'])).detail).toMatch(/"1,250".*decimal=point/);
  });
});

describe('names stay text', () => {
  test.each([
    '009',
    '__proto__',
    'constructor',
    '=SUM(A1)',
    '#12',
    '5" pipe',
    'a,b',
    'two\nlines',
    'Total',
    '東京',
  ])('%s', (name) => {
    const cell = `"${name.replaceAll('"', '""')}"`;
    expect(roadsOf(readTable(`u,v,c\n${cell},7,1\n7,8,2\n`))).toEqual([
      [name, '7', 1],
      ['7', '8', 2],
    ]);
  });

  test('in a declared character set', () => {
    const content = Buffer.from('from,to,tax\n\xa3\xf3d\xbc,Inn,1\n', 'latin1');
    expect(roadsOf(readTable(content, {}, { contentType: 'text/csv; charset=iso-8859-2' }))[0][0]).toBe(
      'Łódź',
    );
  });
});

describe('an option settles what is ambiguous', () => {
  const WIDE = table('a,b,length,revenue', ([u, v, c]) => [u, v, 9, c].join());

  test('columns', () => {
    expect(refuse(WIDE).detail).toMatch(/4 columns.*"revenue".*`columns`/);
    for (const columns of ['A, b,Revenue', '1,2,4', 'a,2,revenue'])
      expect(roadsOf(readTable(WIDE, { columns }))).toEqual(ROADS);
    expect(refuse(WIDE, { columns: 'a,b,profit' }).detail).toMatch(/no column "profit".*"revenue"/);
    expect(refuse(WIDE, { columns: '1,2,5' }).code).toBe('invalid_option');
    expect(refuse(WIDE, { columns: '1,a,4' }).detail).toContain('different');
    expect(refuse('from,to,tax,tax\nA,B,1,2\n').detail).toContain('`columns`');
  });

  test('delimiter', () => {
    const content = 'Mill, old;Inn;1,5\nMill, new;Inn;2,5\n';
    expect(refuse(content).detail).toContain('delimiter=comma or delimiter=semicolon');
    expect(roadsOf(readTable(content, { delimiter: 'semicolon' }))[0]).toEqual(['Mill, old', 'Inn', 1.5]);
  });

  test('header', () => {
    const content = `start,end,2026\n${BODY}`;
    expect(refuse(content).errors[0].suggestions).toEqual(['header=true', 'header=false']);
    expect(roadsOf(readTable(content, { header: 'true' }))).toEqual(ROADS);
    expect(roadsOf(readTable('1\t2\t5\n2\t3\t6\n', { header: 'false' }))).toHaveLength(2);
    expect(roadsOf(readTable('from\tto\ttax\n1\t2\t5\n2\t3\t6\n'))[0]).toEqual(['1', '2', 5]);
  });

  test('duplicates', () => {
    const content = 'from,to,tax\nA,B,1.5\nB,C,2\nB,A,1.5\n';
    expect(refuse(content).detail).toMatch(/Line 4.*repeats line 2.*duplicates/);
    expect(roadsOf(readTable(content, { duplicates: 'sum' }))).toEqual([
      ['A', 'B', 3],
      ['B', 'C', 2],
    ]);
    expect(roadsOf(readTable(content, { duplicates: 'once' }))).toEqual([
      ['A', 'B', 1.5],
      ['B', 'C', 2],
    ]);
    expect(refuse(`${content}C,B,7\n`, { duplicates: 'once' }).detail).toMatch(
      /Line 5.*line 3, with the tax 7 here but 2 there/,
    );
  });
});

test.each([
  ['an empty tax', `${CLEAN}Inn,Well,\n`, 6, /tax is missing/],
  ['an empty name', `${CLEAN},Well,5\n`, 6, /no name/],
  ['a faulty first road that could pass for a header', `Mill,Inn,1O\n${BODY}`, 1, /header=true/],
  ['a faulty first road that could pass for a title', `Mill,Inn,\n${BODY}`, 1, /no number for a tax/],
  ['a last row cut short', `${CLEAN}Well`, 6, /has only "Well"/],
  ['a row with another delimiter', `${CLEAN}Inn;Barn;5\n`, 6, /has only/],
  ['thousands without quotes', `${CLEAN}Inn,Well,1,250\n`, 6, /4 cells.*quotes/],
  ['two decimal marks', withTaxes(';', ['1.5', '2', '2,5', '0']), 4, /"2,5".*"1.5" \(line 2\)/],
  ['two currencies', withTaxes(',', ['$1', '€2', '3', '0']), 3, /currency/],
  ['a percentage', withTaxes(',', ['1', '2%', '3', '0']), 3, /not a number/],
  ['a spreadsheet error', withTaxes(',', ['1', '#DIV/0!', '3', '0']), 3, /not a number/],
  ['a quote never closed', `${CLEAN}\n"Inn,Well,5\nA,B,1\n`, 7, /never closed/],
  ['a quote closed by a later row', `${CLEAN}"Inn,Well,5\n"A",B,1\n`, 6, /never closed/],
  ['a fault below a cell of two lines', `${CLEAN}"New\nInn",Well,5\nA,A,1\n`, 8, /loop/],
  ['a road behind a comment mark', `${CLEAN}#Inn,Well,5\n`, 6, /a road or a comment/],
  ["pandas' numbers for a header", '0,1,2\n5,6,1\n6,7,1\n', 1, /header=true/],
  ['a rounded id under a decimal comma', 'from;to;tax\n3,1E+12;5;1\n', 2, /rounded/],
  ['two columns', 'from,to\nA,B\n', 1, /no tax/],
  ['the glued lines of curl -d', CLEAN.replaceAll('\n', ''), 1, /--data-binary/],
  ['two encodings', Buffer.concat([Buffer.from(CLEAN), Buffer.from('Crêperie,Inn,1', 'latin1')]), 6, /UTF-8/],
])('refuses %s, naming the line', (_, content, line, cause) => {
  const { code, detail, errors } = refuse(content);
  expect([code, errors[0].line]).toEqual(['invalid_instance', line]);
  expect(detail).toMatch(cause);
});

describe('text that is not UTF-8', () => {
  const polish = Buffer.from('from,to,tax\nInn,\xa3\xf3d\x9f,1\n', 'latin1');

  test('is refused with its line, and with how that reads in the usual encodings', () => {
    const { detail, errors } = refuse(polish);
    expect(detail).toMatch(/Line 2.*Łódź,1" with charset=windows-1250/);
    expect(errors[0].suggestions).toContain('charset=windows-1250');
  });

  test('is read as `charset` says, unless it has a byte-order mark', () => {
    const charset = 'windows-1252';
    const money = Buffer.from(withTaxes(';', ['1250,5 \x80', '\x9620', '3', '0']), 'latin1');
    for (const content of [money, `\ufeff${CLEAN}`])
      expect(roadsOf(readTable(content, { charset }))).toEqual(ROADS);
  });

  test.each(['utf-16le', 'utf-16be'])('needs charset=%s where there is no mark', (charset) => {
    const content = Buffer.from(CLEAN, 'utf16le');
    if (charset === 'utf-16be') content.swap16();
    expect(refuse(content).errors[0].suggestions).toEqual([`charset=${charset}`]);
    expect(roadsOf(readTable(content, { charset }))).toEqual(ROADS);
  });
});

test.each(['LAB2', '12'])('the name %s does not turn the roads above it into titles', (name) => {
  const content = `place,next\nGate,Hall\nGate,Ring\nRing,${name}\nRing,Yard\n`;
  expect(roadsOf(readTable(content, { columns: '1,2', header: 'true' }))).toHaveLength(4);
});

test('needs the option k', () => {
  expect(refusal(CLEAN)).toMatchObject({ code: 'invalid_option', detail: expect.stringContaining('k=3') });
});

test('keeps its place across batches, with and without quotes', () => {
  const rows = Array.from({ length: 6000 }, (_, id) =>
    id % 2000 < 900 ? `"n\n${id}",hub,${id}` : `n ${id},hub,${id}`,
  );
  const content = `from,to,tax\n${rows.join('\n')}\n`;
  expect(roadsOf(readTable(content)).map((road) => road[2])).toEqual(rows.map((_, id) => id));
  expect(refuse(`${content}hub,hub,1`).errors[0].line).toBe(content.split('\n').length);
});
