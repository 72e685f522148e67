// Which fields become the ends and the tax, and what a refusal suggests.
import { describe, expect, test } from 'vitest';
import { read, refusal, roadsOf, warningCodes } from '../support/tasks.js';

const readRoads = (content, query = {}) => roadsOf(read(content, { k: 1, ...query }));
const detailOf = (content, query = {}) => refusal(content, { k: 1, ...query }).detail;
const ROADS = [
  ['a', 'b', 3],
  ['b', 'c', 4],
];

test.each([
  ['a mark in a cell of its own', '#\tfrom\tto\tweight\na\tb\t3\nb\tc\t4\n'],
  ['a mark between spaces', '% from to weight\na b 3\nb c 4\n'],
  ['indented rows', 'from\tto\tweight\n\ta\tb\t3\n\tb\tc\t4\n'],
  ['an indented header', '\tfrom\tto\tweight\na\tb\t3\nb\tc\t4\n'],
  ["R's row names, sorted", '"from" "to" "weight"\n"7" "a" "b" 3\n"2" "b" "c" 4\n'],
  ["R's row names, as words", 'from;to;weight\nhigh;a;b;3\nlow;b;c;4\n'],
  ["pandas' index", ',from,to,weight\n0,a,b,3\n1,b,c,4\n'],
  ['a delimiter that ends the header', 'from,to,tax,\na,b,3\nb,c,4\n'],
  ['the tax first', 'toll,start_node,end_node\n3,a,b\n4,b,c\n'],
  ['a tax beside a weight', 'source,target,weight,tax\na,b,9,3\nb,c,9,4\n'],
  ['an id beside the ends', 'link_id,from_node_id,to_node_id,toll\n1,a,b,3\n2,b,c,4\n'],
  ['a row of units', 'from,to,tax\njunction,junction,EUR/day\na,b,3\nb,c,4\n'],
  ['a total with both names', 'from,to,tax\na,b,3\nb,c,4\nTotal,All roads,7\n'],
  ['a total in another language', 'from,to,tax\na,b,3\nb,c,4\nИтого,2,7\n'],
])('reads a table with %s', (_, content) => expect(readRoads(content)).toEqual(ROADS));

test('a place called Total is a junction if a road meets it', () => {
  expect(readRoads('from,to,tax\na,b,3\nb,c,4\nTotal,Esso,7\nEsso,a,1\n')).toContainEqual([
    'Total',
    'Esso',
    7,
  ]);
});

test('a last row that adds up the others is refused, whatever it is called', () => {
  expect(detailOf('from,to,tax\na,b,3\nb,c,4\nKaikki,tiet,7\n')).toMatch(/Line 4.*sum of all others/);
  expect(readRoads('from,to,tax\na,b,3\nKaikki,tiet,7\nb,c,4\n')).toHaveLength(3);
});

test('`columns` chooses among the keys of JSON, and the items of its lists', () => {
  const roads = ROADS.map(([source, target, toll]) => ({ source, target, weight: 1, toll }));
  expect(readRoads({ roads }, { columns: 'source,target,toll' })).toEqual(ROADS);
  expect(readRoads({ roads }, { columns: 'toll' })).toEqual(ROADS);
  expect(readRoads({ roads }, { columns: 'target,source' })[0]).toEqual(['b', 'a', 1]);
  expect(readRoads({ roads: [[3, 'a', 'b', 0]] }, { columns: '2,3,1' })).toEqual([ROADS[0]]);
});

describe('a refusal', () => {
  test('names at once all the options that the chosen columns need, and each way to give them', () => {
    const content = 'u;v;length\n1;2;1.250\n2;1;1.250\n2;2;4.000\n';
    const { detail, errors } = refusal(content);
    expect(detail).toMatch(/needs 4 options: `decimal`, `k`, `loops`, `duplicates`/);
    expect(errors[0].suggestions).toHaveLength(8);
    const query = Object.fromEntries(new URLSearchParams(errors[0].suggestions[0]));
    expect(query).toEqual({ decimal: 'point', loops: 'drop', duplicates: 'twoWay' });
    expect(readRoads(content, query)).toEqual([['1', '2', 1.25]]);
  });

  test.each([
    [{ roads: [{ to: 'b', tax: 3 }] }, /\/roads\/0.*no "from"/],
    [
      {
        roads: [
          { from: 'a', to: 'b', tax: 1 },
          { to: 'b', tax: 3 },
        ],
      },
      /\/roads\/1.*no "from"/,
    ],
    ['{"roads":[[1,2,NaN]]}', /\/roads\/0\/2.*tax is missing/],
    ['3 2 1\n1 2 5\n2 3 1e999\n', /Line 3.*1e999/],
    ['from,to,tax\na,#N/A,1\n', /Line 2.*spreadsheet's error/],
    ['from,to,tax\n1.20457E+11,5,1\n', /Line 2.*rounded/],
    ['node_id,x_coord,y_coord\n1,4.9,52.3\n', /list of junctions/],
    [{ roads: [], costs: [1] }, /"junctions": \[/],
  ])('of %j names the place and the cause', (content, cause) => expect(detailOf(content)).toMatch(cause));

  test('offers no option that is another word altogether', () => {
    expect(detailOf({ roads: [], colums: 1 })).toMatch(/Did you mean `columns`/);
    expect(detailOf({ roads: [], holiday: 1 })).not.toMatch(/Did you mean/);
  });
});

describe('small taxes', () => {
  const unitsOf = (...taxes) => {
    const task = read({ k: 1, roads: taxes.map((tax, road) => [road, road + 1, tax]) });
    return [[...task.instance.tax], task.instance.decimals, ...warningCodes(task)];
  };

  test('are scaled exactly, even beside large ones', () => {
    expect(unitsOf(1.65e-7, -2e-9)).toEqual([[165, -2], 9]);
    expect(unitsOf('1.0000001', '1.0000002')).toEqual([[10000001, 10000002], 7]);
    expect(unitsOf(1e6, 1e-9, 2e-9)).toEqual([[1e15, 1, 2], 9]);
  });

  test('keep three digits where long ones must be rounded', () => {
    expect(unitsOf(1 / 3, 2 / 3, 1e-7 / 3)).toEqual([[3333333333, 6666666667, 333], 10, 'rounded_taxes']);
    expect(unitsOf(0.1 + 0.2, 1.1, 1e-17)).toEqual([[3, 11, 0], 1, 'rounded_taxes']);
  });

  test('are refused where rounding would wipe most of them out', () => {
    expect(() => unitsOf(1e9, 1e-9 / 3, 2e-9)).toThrow(/rounding could change the answer/);
    expect(() => unitsOf(1e-30, 2e-30)).toThrow(/power of ten/);
  });
});

test.each([
  ['u,v,lanes,length\n1,2,2,80\n2,3,1,20\n', 2],
  ['from,to,tax\na,b,1\nb,a,1\n', 2],
  ['from,to,tax\na,a,1\n', 2],
  ['from;to;tax\na;b;1,234\n', 2],
  ['[{"u": 1, "v": 2, "größe & wert": 3, "höhe, ca. (m)": 4}]', 2],
])('each suggestion makes the file readable (%#)', (content, count) => {
  const { suggestions } = refusal(content, { k: 1 }).errors[0];
  expect(suggestions).toHaveLength(count);
  for (const query of suggestions) readRoads(content, Object.fromEntries(new URLSearchParams(query)));
});

test('K is asked for, but no value is suggested', () => {
  expect(refusal('from,to,tax\na,b,1\n').errors[0]).not.toHaveProperty('suggestions');
  expect(refusal('from,to,tax\na,a,1\n').errors[0].suggestions).toEqual(['loops=drop', 'loops=keep']);
});

test.each([
  'no,town,A,B,C\n1,A,0,5,0\n2,B,5,0,7\n3,C,0,7,0\n',
  'zone,name,1,2,3\n1,Mill,0,5,0\n2,Inn,5,0,7\n3,Gate,0,7,0\n',
  'town,region,A,B,C\nA,n,0,5,0\nB,n,5,0,7\nC,s,0,7,0\nTotal,,5,12,7\n',
])('a matrix with a second column of labels is refused as that (%#)', (content) => {
  expect(detailOf(content)).toMatch(/matrix with further columns/);
});
