// What is known of junctions: how it is read, and how it counts.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { costOf, render } from '../../src/tasks/kinds/index.js';
import { collectionOf, featureOf } from '../../harness/files.js';
import { rounds } from '../support/models.js';
import { convert, perform, read, refusal, run, warningCodes } from '../support/tasks.js';

const ROADS = 'from,to,tax\nMill,Inn,10\nInn,Gate,-2.5\n';
const MILL = { id: 'Mill', x: 4.9, y: 52.37, cost: 25.5, value: -3.125, group: 'North', rule: 'required' };
const { x, y, ...TRAITS } = MILL;

test.each([
  ['a list', [MILL]],
  ['a table', 'id,x,y,cost,value,group,rule\nMill,4.9,52.37,25.5,-3.125,North,required\n'],
  ['a German table', 'Name;Lat;Lon;Cost;Value;Group;Rule\nMill;52,37;4,9;25,50 €;-3,1250;North;Required\n'],
  ['points', collectionOf([featureOf('Point', [x, y], TRAITS)])],
  [
    'unusual headers',
    'No,E,N,Price,Bonus,Ward,rule\nMill,4.9,52.37,25.5,-3.125,North,required\n',
    { junctionColumns: 'id=No,x=E,y=N,cost=Price,value=Bonus,group=Ward' },
  ],
])('reads junctions as %s', (_, junctions, query = {}) => {
  const converted = convert(ROADS, { k: 1, ...query }, { junctions });
  expect([converted.junctions, converted.warnings]).toEqual([[MILL], []]);
  expect(convert(converted).junctions).toEqual([MILL]);
});

test.each([
  ['TNTP', 'Node\tX\tY\t;\n1\t4.9\t52.37\t;\n2\t5\t52\t;\n3\t5\t53\t;\n'],
  ['DIMACS', 'p aux sp co 3\nv 1 4900000 52370000\n'],
])('reads the coordinates of %s', (_, junctions) => {
  expect(convert('3 1 1\n1 2 5\n', {}, { junctions }).junctions[0]).toEqual({ id: 1, x, y });
});

test.each([
  ['id,cost,valeu\nMill,1,3\n', 'unread_fields'],
  ['id,x,y\nMill,1,2\nBarn,3,4\n', 'junctions_without_roads'],
  ['id,value\nMill,1\nInn,1\nGate,1\nBarn,1\n', 'junctions_without_roads'],
])('%j gets the warning %s', (junctions, code) => {
  expect(warningCodes(read(ROADS, { k: 1 }, { junctions }))).toEqual([code]);
});

describe('the id of a junction', () => {
  const NUMBERED = 'from,to,tax\n1,2,10\n2,3,5\n';
  const suggestionsFor = (junctions) => refusal(NUMBERED, { k: 1 }, { junctions }).errors[0].suggestions;

  test.each(['node_id', 'Kreuzung'])('is not taken from a row number beside %s', (header) => {
    const junctions = `id,${header},rule\n1,2,forbidden\n2,3,\n3,1,\n`;
    expect(suggestionsFor(junctions)).toEqual(['junctionColumns=id=id', `junctionColumns=id=${header}`]);
    expect(
      read(NUMBERED, { k: 1, junctionColumns: `id=${header}` }, { junctions }).options.forbidden,
    ).toEqual([1]);
  });

  test('is in the one field that holds the ids of the roads', () => {
    const { options, reading } = read(
      ROADS,
      { k: 1 },
      { junctions: 'id,name,rule\n1,Inn,forbidden\n2,Mill,\n' },
    );
    expect([options.forbidden, reading.junctions.columns]).toEqual([[1], { id: 'name', rule: 'rule' }]);
  });

  test('needs a header, or `junctionColumns`', () => {
    expect(suggestionsFor('1,25,3\n2,30,4\n')).toEqual(['junctionColumns=id=1,x=2,y=3']);
  });

  test("does not land on a new junction for want of the roads' zeros", () => {
    const request = (query) => [
      'from,to,tax\n011,012,5\n',
      { k: 1, ...query },
      { junctions: 'id,rule\n12,forbidden\n' },
    ];
    expect(refusal(...request()).detail).toMatch(/"012" and "12"/);
    expect(run(...request({ spelling: 'loose' })).cameras).toEqual(['011']);
  });
});

test('rounded costs rule out no set that is within the budget', () => {
  const junctions = ['Mill', 'Inn', 'Gate'].map((id) => ({ id, cost: 5000 / 3 }));
  const { cameras } = run(ROADS, { moneyBudget: 5000, required: ['Mill', 'Inn', 'Gate'] }, { junctions });
  expect(cameras).toHaveLength(3);
});

test("TNTP's zones get no cameras, though a file of nodes lists them", () => {
  const links = '<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 3\n~ init term toll ;\n1 2 99 ;\n3 1 99 ;\n2 3 5 ;\n';
  const task = read(links, { k: 1 }, { junctions: 'Node X Y ;\n1 0 0 ;\n2 0 1 ;\n3 1 1 ;\n' });
  expect([task.instance.n, [...task.instance.tax], warningCodes(task)]).toEqual([2, [5], ['dropped_zones']]);
});

test.each([
  ['id,value\nMill,1\nMill,2\n', /Line 3.*listed twice/],
  ['id,value\nMil,3\n', /Line 2.*"Mil".*lacks some.*"Mill"/],
  ['id,group\nMill,North\nInn,north\n', /"North" and "north"/],
  ['id,district\nMill,North\n', /junctionColumns=group=district/],
  ['id,cost,costs\nMill,1,2\n', /cost=cost, or junctionColumns=cost=costs/],
  ['id,x,y\nMill,4.9,\n', /Line 2.*y is missing/],
  ['id,rule\nMill,maybe\n', /Line 2.*required, forbidden, existing/],
  ['id,cost\nInn,NA\nMill,-1\n', /Line 3.*negative/],
  ['stop_no,x,y\nMill,1,2\n', /junctionColumns=id=stop_no/],
  [[{ id: 'Mill', value: 'much' }], /\/0\/value.*not a number/],
])('refuses the junctions %j', (junctions, cause) => {
  const { detail } = refusal(ROADS, { k: 1 }, { junctions });
  expect(detail).toMatch(/^In the file of junctions/);
  expect(detail).toMatch(cause);
});

test('a rule binds a solve, a curve and the judge, and a cost does not count against the profit', () => {
  const more = {
    junctions: [
      { id: 'Gate', rule: 'required', cost: 99 },
      { id: 'Mill', rule: 'forbidden' },
    ],
  };
  expect(run(ROADS, { k: 2 }, more)).toMatchObject({ cameras: ['Inn', 'Gate'], score: { profit: 7.5 } });
  expect(run(ROADS, { k: 2 }, { ...more, kind: 'curve' }).points.map(({ profit }) => profit)).toEqual([
    -2.5, 7.5,
  ]);
  const reasonOf = (...cameras) => run(ROADS, { k: 2, cameras }, { ...more, kind: 'score' }).reason;
  expect([reasonOf('Gate'), reasonOf('Inn'), reasonOf('Gate', 'Mill')]).toEqual([
    undefined,
    'The set breaks `required`: "Gate" has no camera.',
    'The set breaks `forbidden`: "Mill" has a camera.',
  ]);
  expect(refusal(ROADS, { k: 2, required: 'Mill' }, more).detail).toMatch(/Mill/);
});

test('any QUBO is an instance, for the solver, the curve and the judge', () => {
  const n = 7;
  const tenths = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: n * n, maxLength: n * n });
  const property = fc.property(tenths, (q) => {
    const ids = Array.from({ length: n }, (_, index) => index);
    const pairs = ids.flatMap((i) => ids.slice(i + 1).map((j) => [i, j, q[n * i + j]]));
    const worth = (has) =>
      pairs.reduce(
        (sum, [i, j, c]) => sum + c * has(i) * has(j),
        ids.reduce((sum, i) => sum + q[n * i + i] * has(i), 0),
      );
    const best = Math.max(...Array.from({ length: 2 ** n }, (_, set) => worth((i) => (set >> i) & 1))) / 10;
    const valueOf = (id) =>
      pairs.reduce((sum, [i, j, c]) => sum + (i === id || j === id ? c : 0), q[n * id + id]);
    const body = {
      k: n,
      roads: pairs.map(([i, j, c]) => [i, j, -c / 10]),
      junctions: ids.map((id) => ({ id, value: valueOf(id) / 10 })),
    };
    const { cameras, score, upperBound } = run(body);
    expect([score.profit, upperBound, worth((i) => Number(cameras.includes(i))) / 10]).toEqual([
      best,
      best,
      best,
    ]);
    expect(run(body, { cameras }, { kind: 'score' }).score.profit).toBe(best);
    expect(run(body, {}, { kind: 'curve' }).points.at(-1).profit).toBe(best);
  });
  fc.assert(property, { seed: 1, numRuns: rounds(25) });
});

describe('a map', () => {
  const GEOJSON = 'application/geo+json';
  const mapOf = (task) => JSON.parse(Buffer.from(render(task, perform(task), GEOJSON)));

  test('has the cameras as points and the roads as lines, and says what it cannot place', () => {
    const map = mapOf(read(ROADS, { k: 1 }, { junctions: [MILL, { id: 'Inn', x: 5, y: 52 }] }));
    const { id: junction, ...traits } = TRAITS;
    expect(map.features).toEqual([
      featureOf('Point', [x, y], { kind: 'camera', junction, ...traits }),
      featureOf(
        'LineString',
        [
          [x, y],
          [5, 52],
        ],
        { kind: 'road', from: 'Mill', to: 'Inn', tax: 10, watched: true },
      ),
      {
        type: 'Feature',
        geometry: null,
        properties: { kind: 'road', from: 'Inn', to: 'Gate', tax: -2.5, watched: false },
      },
    ]);
    expect([map.score.profit, warningCodes(map)]).toEqual([6.875, ['missing_coordinates']]);
  });

  test('can be read again', () => {
    const junctions = [MILL, { id: 'Inn', x: 5, y: 52 }];
    const map = mapOf(read(ROADS, { k: 1, alternatives: 1 }, { junctions }));
    expect(convert(map, { k: 1 }).roads).toEqual(convert(ROADS, { k: 1 }).roads);
  });

  test('and a conversion are never larger than their cost says', () => {
    const name = (id) => `${'\x01"€'.repeat(80)}${id}`;
    const junctions = Array.from({ length: 400 }, (_, id) => ({
      id: name(id),
      ...{
        x: -1e-7 / 3,
        y: -1e-7 / 3,
        cost: 1e-6 + id,
        value: 1e6 + 1e-6,
        group: name(id % 2),
      },
      rule: 'required',
    }));
    const roads = junctions.slice(1).map(({ id }) => [name(0), id, -123456.654321]);
    for (const [kind, type, query] of [
      ['solve', GEOJSON, { explain: true }],
      ['convert', 'application/json', {}],
    ]) {
      const task = read({ k: 400, roads, junctions }, query, { kind });
      expect(render(task, perform(task), type).length).toBeLessThan(costOf(task, type).replyBytes);
    }
  });
});
