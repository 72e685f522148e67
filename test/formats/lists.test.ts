// Edge lists, TNTP, DIMACS, Matrix Market and matrices.
import { expect, test } from 'vitest';
import { convert, pairsOf, refusal } from '../support/tasks.js';

const PATH = ['1 2 5', '2 3 7'];
const UNWEIGHTED = ['1 2 1', '2 3 1'];
const MARKET = '%%MatrixMarket matrix';

test.each([
  ['edgeList', 'as networkx writes it', '1 2 5.0\n2 3 7.0\n'],
  [
    'edgeList',
    'with attributes',
    "1 2 {'name': 'High St, north', 'weight': 5}\n2 3 {'weight': np.float64(7.0)}\n",
  ],
  ['edgeList', 'with attributes, between commas', "1,2,{'weight': 5}\n2,3,{'weight': 7}\n"],
  ['edgeList', 'as R writes it', '"from" "to" "weight"\n"1" 1 2 5\n"2" 2 3 7\n'],
  ['edgeList', 'as KONECT writes it', '% sym weighted\n% 2 3 3\n1 2 5 1289241911\n2 3 7 1289241941\n'],
  ['edgeList', 'under N M', '3 2\n1 2 5\n2 3 7\n'],
  ['edgeList', 'under N M, without taxes', '3\t2\n1\t2\n2\t3\n', { columns: '1,2' }, UNWEIGHTED],
  [
    'table',
    'as SNAP writes it',
    '# Nodes: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n',
    { columns: '1,2' },
    UNWEIGHTED,
  ],
  [
    'tntp',
    'with spaces in its headers, and an empty cell',
    '<NUMBER OF LINKS> 3\n<END OF METADATA>\n~ \tInit node \tTerm node \tFree Flow Time\tToll\t;\n\t1\t2\t0.5\t5\t;\n\t2\t3\t0.5\t7\t;\n\t1\t3\t\t0\t;\n',
    { columns: 'init_node,term_node,toll' },
    ['1 2 5', '1 3 0', '2 3 7'],
  ],
  [
    'dimacs',
    'with both directions',
    'c roads\np sp 3 4\na 1 2 5\na 2 1 5\na 2 3 7\na 3 2 7\n',
    { duplicates: 'twoWay' },
  ],
  ['dimacs', 'without weights', 'p edge 3 2\ne 1 2\ne 2 3\n', {}, UNWEIGHTED],
  ['dimacs', 'as PACE writes it', 'c roads\np tw 3 2\n1 2\n2 3\n', {}, UNWEIGHTED],
  [
    'matrixMarket',
    'as scipy writes unsigned numbers',
    `${MARKET} coordinate unsigned-integer general\n3 3 2\n1 2 5\n2 3 7\n`,
  ],
  [
    'edgeList',
    'with a time between its ends and its tax',
    '1 2 1289241911 5\n2 3 1289241941 7\n',
    { columns: '4' },
  ],
  [
    'matrixMarket',
    'that is general but mirrored',
    `${MARKET} coordinate integer general\n3 3 4\n1 2 5\n2 1 5\n2 3 7\n3 2 7\n`,
  ],
  [
    'matrixMarket',
    'as a pattern',
    `${MARKET} coordinate pattern symmetric\n%\n3 3 2\n2 1\n3 2\n`,
    {},
    UNWEIGHTED,
  ],
  ['matrixMarket', 'as a dense triangle', `${MARKET} array real symmetric\n3 3\n0\n5\n0\n0\n7\n0\n`],
  ['matrix', 'of bare numbers', '0 5 0\n5 0 7\n0 7 0\n'],
  ['matrix', 'with its rows in another order', ';1;2;3\n3;;7;-\n1;-;5;\n2;5;-;7\n'],
  ['matrix', 'named above only', '1,2,3\n0,5,0\n5,0,7\n0,7,0\n'],
  ['matrix', 'without its corner, as R writes it', '"1" "2" "3"\n"1" 0 5 NA\n"2" 5 0 7\n"3" NA 7 0\n'],
  ['matrix', 'with totals', ',1,2,3,Total\n1,0,5,0,5\n2,5,0,7,12\n3,0,7,0,7\nTotal,5,12,7,24\n'],
  ['matrix', 'as a triangle', 'town,1,2,3\n1,,5,\n2,,,7\n3,,,\n'],
])('reads %s %s', (format, _, content, query = {}, expected = PATH) => {
  const { reading, roads } = convert(content, { k: 1, ...query });
  expect([reading.format, pairsOf(roads)]).toEqual([format, expected]);
});

test('a tuple is one name', () => {
  expect(convert("(0, 0) (0, 1) {'weight': 2}\n", { k: 1 }).roads).toEqual([['(0, 0)', '(0, 1)', 2]]);
});

test('a matrix may be wider than a table', () => {
  const rows = Array.from({ length: 1100 }, (_, row) =>
    `${'0,'.repeat(row + 1)}1${',0'.repeat(1099)}`.slice(0, 2199),
  );
  expect(convert(rows.join('\n'), { k: 1 }).roads).toHaveLength(1099);
});

test.each([
  ['valid judge text', '3 2 1\n1 2 5\n2 3 7\n', 'judge'],
  ['a list whose first line fits in no way', '1 2 5\n2 3 7\n3 4 1\n4 5 1\n', 'edgeList'],
])('%s is read as such, even with `k`', (_, content, format) => {
  expect(convert(content, { k: 1 }).reading.format).toBe(format);
});

test.each([
  [
    'judge text that lacks a road',
    '3 3 1\n1 2 5\n2 3 7\n',
    /promises 3 roads, but the file has 2.*format=edgeList/,
  ],
  ['judge text with a junction out of range', '3 2 1\n1 2 5\n2 4 7\n', /Line 3: Junction 4 is outside/],
  ['a wrong M under N M', '3 3\n1 2 5\n2 3 7\n', /Line 1.*promises 3 roads, but the file has 2/],
  ['a bipartite KONECT network', '% bip weighted\n1 1 5\n2 1 7\n', /bipartite/],
  ['a road without attributes', "a b {'weight': 1}\nb c {}\nc d {}\n", /Line 2: The tax is missing/],
  ['a TNTP table of trips', '<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 5\nOrigin 1\n', /_net or _flow/],
  ['DIMACS cut in half', 'p sp 3 4\na 1 2 5\na 2 3 7\n', /promises 4 roads/],
  ['DIMACS with a weight on some edges', 'p edge 3 2\ne 1 2\ne 2 3 7\n', /Line 3.*has a weight/],
  ['TNTP cut short', '<NUMBER OF LINKS> 3\n~ from to toll ;\n1 2 5 ;\n', /is 3, but the file has 1 link/],
  [
    'judge text with two mistakes',
    '4 4 1\n1 2 10\n2 5 20\n3 4 30\n',
    /could be a road, or `N M K`.*format=edgeList/,
  ],
  ['judge text that was saved as CSV', '3,2,1\n1,2,5\n2,3,7\n', /format=table or format=judge/],
  ['DIMACS cut short', 'p sp 3 3\na 1 2 5\na 2 3 7\n', /Line 1.*promises 3 roads/],
  ['a matrix that is not square', `${MARKET} coordinate real general\n2 3 1\n1 2 5\n`, /2 by 3/],
  ['a complex matrix', `${MARKET} coordinate complex general\n2 2 1\n1 2 5 1\n`, /banner/],
  ['a matrix that is not symmetric', ',a,b\na,0,5\nb,6,0\n', /Line 3.*6 here but 5 there.*duplicates=sum/],
])('refuses %s', (_, content, cause) => expect(refusal(content, { k: 1 }).detail).toMatch(cause));

test('without `k`, judge text with two mistakes is still refused as judge text', () => {
  expect(refusal('4 4 1\n1 2 10\n2 5 20\n3 4 30\n').detail).toMatch(/promises 4 roads/);
});
