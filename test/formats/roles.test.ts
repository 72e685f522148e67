// No guess decides the ends or the tax, and every reply says what was read.
import { describe, expect, test } from 'vitest';
import { read, refusal, roadsOf, run, SAMPLE } from '../support/tasks.js';

const table = (header, ...rows) => [header, ...rows].join('\n');
const faultOf = (content) => refusal(content, { k: 1 }).errors[0];

test.each([
  ['three plain columns', table('1,2,30', '2,3,40'), [1, 2, 3]],
  ['three columns without names', table('V1,V2,V3', '1,2,30', '2,3,40'), ['V1', 'V2', 'V3']],
  ['a third column in any language', table('von;nach;Maut', '1;2;30', '2;3;40'), ['von', 'nach', 'Maut']],
  [
    'two columns that share their names',
    table('toll,here,there', '30,a,b', '40,b,c'),
    ['here', 'there', 'toll'],
  ],
  ['the only amount', table('id,source,target,lat,weight', '7,a,b,52.1,30'), ['source', 'target', 'weight']],
  ['`tax` among other amounts', table('from,to,toll,Tax (€)', 'a,b,1,30'), ['from', 'to', 'Tax (€)']],
  ['`c` beside `u` and `v`', table('u,v,c,length', 'a,b,30,1'), ['u', 'v', 'c']],
])('%s leave no second reading', (_, content, columns) => {
  const task = read(content, { k: 1 });
  expect([task.reading.columns, roadsOf(task)[0][2]]).toEqual([columns, 30]);
});

test.each([
  [table('source,target,weight,toll', 'a,b,1,2'), ['source,target,weight', 'source,target,toll']],
  [table('from;to;weight (t);tax 2026 (€)', 'a;b;1;2'), ['from,to,weight (t)', 'from,to,tax 2026 (€)']],
  [table('from,to,Tax (2025),tax 2026', 'a,b,1,2'), ['from,to,Tax (2025)', 'from,to,tax 2026']],
  [table('from,to,aadt,length', 'a,b,,2', 'b,c,900,3'), ['from,to,aadt', 'from,to,length']],
  [table('from,to,tax,tax', 'a,b,1,2'), ['from,to,3', 'from,to,4']],
  [table('u,v,from,to,toll', '1,2,a,b,5'), ['u,v,toll', 'from,to,toll']],
  [table('id,from,to,name,speed', '1,a,b,High St,50'), ['from,to,speed']],
  [table('station1,station2,line', '1,2,11', '2,3,11'), ['station1,station2']],
  [table('n,from,to', '1,a,b', '2,b,c', '3,c,d', '4,d,e'), ['from,to']],
  [table('from,to,latitude', 'a,b,52.1'), ['from,to']],
  ['7 8 1289241911\n8 9 1289241941\n', ['1,2']],
])("%j is refused with its readings, in the file's order", (content, readings) => {
  const suggested = faultOf(content).suggestions.map((query) => new URLSearchParams(query).get('columns'));
  expect(suggested).toEqual(readings);
  for (const columns of suggested) read(content, { k: 1, columns, emptyTax: 'zero' });
});

test.each([
  ['counting stations', table('station,direction,count', 'A1,north,900', 'A2,south,800'), /nothing says/],
  ['numbered counting stations', table('sensor,lanes,volume', '1,2,900', '2,1,800'), /nothing says/],
  ['points', table('site,lat,lon,aadt', '1,52.1,4.1,900'), /coordinates/],
  ['coordinates', table('from_lat,from_lon,to_lat,to_lon,weight', '52.1,4.1,52.2,4.1,5'), /ends/],
  ['periods', table('site,start,end,count', '7,2026-01-01,2026-01-31,900'), /dates/],
  ['mileposts', table('route,from,to,aadt', 'A1,0.5,1.25,900', 'A1,1.25,3.5,800'), /mileposts/],
  [
    'cross streets',
    table('street,from,to,tax', '1st Ave,Ash St,Elm St,9', '2nd Ave,Ash St,Elm St,8'),
    /cross streets/,
  ],
  ['four columns without a header', table('1,2,3,40', '2,3,4,50'), /nothing says/],
])('a table of %s gets its fields, and no suggestion', (_, content, cause) => {
  const { message, fields, suggestions } = faultOf(content);
  expect([message, fields.length, suggestions]).toEqual([
    expect.stringMatching(cause),
    content.split('\n')[0].split(',').length,
    undefined,
  ]);
});

describe.each([
  ['a table', (roads) => table('from,to,length,aadt', ...roads.map((road) => Object.values(road).join()))],
  ['JSON', (roads) => ({ roads })],
])('in %s, a field that is empty in the first hundreds of roads', (_, write) => {
  const content = write(
    Array.from({ length: 300 }, (_, from) => ({
      from,
      to: from + 1,
      length: 5,
      aadt: from === 290 ? 900 : undefined,
    })),
  );

  test('is still a second reading', () => {
    const { suggestions, fields } = faultOf(content);
    expect(suggestions).toEqual(['columns=from,to,length', 'columns=from,to,aadt']);
    expect(fields.at(-1)).toMatchObject({ name: 'aadt', isNumeric: true, emptyCount: 299 });
  });

  test('can be the tax, and a misspelt one cannot', () => {
    expect([...read(content, { k: 1, columns: 'aadt', emptyTax: 'drop' }).instance.tax]).toEqual([900]);
    expect(refusal(content, { k: 1, columns: 'adt', emptyTax: 'zero' }).errors[0].path).toBe('/columns');
  });
});

test('a name that fits two columns chooses neither', () => {
  const content = table('from,to,Toll (2025),Toll (2026)', 'a,b,1,2');
  expect(refusal(content, { k: 1, columns: 'toll' }).detail).toMatch(/more than one column "toll"/);
});

test.each([
  ['solve', {}],
  ['curve', {}],
  ['score', { cameras: 'a' }],
])('the reply of %s says what was read', (kind, query) => {
  const content = table('from;to;note;tax', 'a;b;;1,5', 'b;c;shut;2');
  expect(run(content, { k: 1, ...query }, { kind }).reading).toEqual({
    format: 'table',
    delimiter: 'semicolon',
    decimal: 'comma',
    columns: ['from', 'to', 'tax'],
    unread: ['note'],
    fields: [
      {
        name: 'from',
        position: 1,
        firstCells: ['a', 'b'],
        examples: ['a', 'b'],
        isNumeric: false,
        emptyCount: 0,
      },
      {
        name: 'to',
        position: 2,
        firstCells: ['b', 'c'],
        examples: ['b', 'c'],
        isNumeric: false,
        emptyCount: 0,
      },
      {
        name: 'note',
        position: 3,
        firstCells: ['', 'shut'],
        examples: ['shut'],
        isNumeric: false,
        emptyCount: 1,
      },
      {
        name: 'tax',
        position: 4,
        firstCells: ['1,5', '2'],
        examples: ['1,5', '2'],
        isNumeric: true,
        emptyCount: 0,
      },
    ],
  });
});

test('the plain call gains nothing', () => {
  for (const content of [SAMPLE, { k: 1, roads: [[1, 2, 3]] }])
    expect(run(content)).not.toHaveProperty('reading');
});
