// Cameras that stand, what a plan covers, and a present plan that is older than the roads.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { decodeTask, encodeTask } from '../../src/stored/task.js';
import { costOf, render } from '../../src/tasks/kinds/index.js';
import { perform, read, refusal, run } from '../support/tasks.js';

const LANE = {
  roads: [
    ['Mill', 'Inn', 10],
    ['Inn', 'Ford', 20],
    ['Ford', 'Gate', 30],
    ['Gate', 'Moor', 40],
    ['Moor', 'Bog', -5],
  ],
  junctions: [
    { id: 'Mill', group: 'West', rule: 'existing' },
    { id: 'Inn', cost: 9, group: 'West' },
    ...['Ford', 'Gate', 'Moor', 'Bog'].map((id) => ({ id, cost: 2.5, group: 'East' })),
  ],
};

describe('existing cameras', () => {
  it('count in quotas, but not in K, the money or the spacing between them', () => {
    expect(run(LANE, { k: 1, existing: 'Inn', moneyBudget: 2.5, minHops: 2, minPerGroup: 1 })).toMatchObject({
      cameras: ['Mill', 'Inn', 'Gate'],
      existing: ['Mill', 'Inn'],
      instance: { k: 1 },
      totals: { cost: 2.5, groups: [{ cameras: 2 }, { cameras: 1 }] },
      coverage: { share: 1, total: 100, added: { profit: 70, share: 0.7 } },
    });
    expect(run(LANE, { k: 0 }).cameras).toEqual(['Mill']);
  });

  it('belong to the present plan', () => {
    const { changes } = run(LANE, { k: 1, start: 'Ford' });
    expect(changes).toEqual({ kept: ['Mill'], added: ['Gate'], removed: ['Ford'], gain: 20 });
  });

  it('are named where they clash, or are left out of an answer', () => {
    expect(() => run(LANE, { k: 1, required: 'Inn', minHops: 2 })).toThrow(
      '"Mill" and "Inn" are 1 road apart, but cameras must be 2 roads apart; both must have a camera',
    );
    expect(() => run(LANE, { k: 1, quotas: 'West::0' })).toThrow('a camera stands at "Mill"; "West" may');
    expect(refusal(LANE, { k: 1, forbidden: 'Mill' }).detail).toMatch(/`existing` and `forbidden` both/);
    const reasonFor = (cameras) => run(LANE, { k: 1, cameras }, { kind: 'score' }).reason;
    expect(reasonFor('Gate')).toBe('The set breaks `existing`: "Mill" has no camera.');
    expect(reasonFor('Mill,Gate,Bog')).toBe('There are too many new cameras: 2, where K is 1.');
  });
});

it('keeps two required cameras side by side only in a job that an earlier release stored', () => {
  const [roads, query] = ['3 2 3\n1 2 5\n2 3 7\n', { required: '1,2', minHops: 2 }];
  expect(() => perform(decodeTask(encodeTask(read(roads, query))))).toThrow('No set can meet these rules');
  // The same request, as release 1.1.0 stored it.
  const stored = decodeTask(readFileSync(new URL('../stored/required-side-by-side.bin', import.meta.url)));
  for (const task of [stored, decodeTask(encodeTask(stored))])
    expect(perform(task)).toMatchObject({ cameras: [1, 2], score: { profit: 12 }, status: 'optimal' });
});

it('gives `coverage` where there is something to cover', () => {
  const body = {
    n: 3,
    k: 1,
    roads: [
      [1, 2, 6.5],
      [2, 3, -4],
    ],
    junctions: [
      { id: 3, value: 1.5 },
      { id: 2, value: -9 },
    ],
  };
  expect(run(body).coverage).toEqual({ share: 6.5 / 8, total: 8 });
  expect(run(body, { cameras: 3 }, { kind: 'score' }).coverage.share).toBe(-2.5 / 8);
  expect(run(body, {}, { kind: 'curve' }).points[0].coverage.share).toBe(6.5 / 8);
  expect(run('2 1 1\n1 2 -4\n').coverage).toBeUndefined();
  expect(run(body, { objective: 'cut' }).coverage).toBeUndefined();
});

describe('a camera of `start` whose junction is gone', () => {
  const plain = { roads: LANE.roads };
  it.each([
    [plain, ['Gate', 'Old Mill', 'Old Mill'], ['Old Mill']],
    [plain, 'Gate,Weir', ['Weir']],
    [{ roads: [[10, 20, 5]] }, '10,30', [30]],
    ['2 1 1\n1 2 5\n', '1,7', [7]],
  ])('is removed, beside those that `maxRemoved` allows: %#', (body, start, removed) => {
    const task = decodeTask(encodeTask(read(body, { k: 1, start, maxRemoved: 0 })));
    expect(perform(task)).toMatchObject({
      changes: { removed, added: [] },
      warnings: [{ code: 'vanished_cameras' }],
    });
  });

  it.each([
    [plain, 'gate', /Did you mean "Gate"/],
    [{ roads: [['Gate', 'Gate, east', 1]] }, 'Gate, west', /repeat the option/],
    ['2 1 1\n1 2 5\n', 'Mill', /numbered 1 to 2/],
    ['2 1 1\n1 2 5\n', '0', /numbered 1 to 2/],
  ])('is refused if it looks like a slip: %#', (body, start, detail) => {
    expect(refusal(body, { k: 1, start }).detail).toMatch(detail);
  });
});

describe('minDistance', () => {
  // Three junctions in a row, 100 m apart on the ground.
  const row = (place, crs) => ({
    ...{
      n: 3,
      k: 3,
      crs,
      roads: [
        [1, 2, 1],
        [2, 3, 1],
      ],
    },
    junctions: [1, 2, 3].map((id) => ({ id, value: 10, x: place(id)[0], y: place(id)[1] })),
  });
  const inDegrees = row((id) => [10 + id / 558, 60]);

  it.each([
    ['degrees', inDegrees],
    ["the web's Mercator", row((id) => [1e6 + 199.5 * id, 8399738], 'EPSG:3857')],
    ['feet', row((id) => [985000 + 328.08 * id, 200000], 'EPSG:2263')],
  ])('is in metres on the ground, for coordinates in %s', (_, body) => {
    const counts = [99.5, 100.5, 199.5, 200.5, 1e9].map(
      (minDistance) => run(body, { minDistance }).cameras.length,
    );
    expect(counts).toEqual([3, 2, 2, 1, 1]);
  });

  it('follows the surface over long ways', () => {
    const quarter = row((id) => [90 * id - 90, 0], 'EPSG:4326');
    expect([1e7, 1.01e7].map((minDistance) => run(quarter, { minDistance }).cameras.length)).toEqual([3, 2]);
  });

  it('is named by the judge and in a clash', () => {
    expect(run(inDegrees, { minDistance: 150, cameras: '2,3' }, { kind: 'score' }).reason).toMatch(
      /`minDistance`: 2 and 3 are (99\.9|100) m apart, but cameras must be 150 m apart/,
    );
    expect(() => run(inDegrees, { minDistance: 150, required: '1,2' })).toThrow(
      /1 and 2 are .* must be 150 m apart/,
    );
  });

  it('needs a known system, a place for each site, and a bounded number of pairs', () => {
    expect(
      refusal(
        row((id) => [500_000 + id, 4e6]),
        { minDistance: 5 },
      ).detail,
    ).toMatch(/the option `crs`/);
    const partly = { ...inDegrees, crs: 'EPSG:4326', junctions: inDegrees.junctions.slice(1) };
    expect(refusal(partly, { minDistance: 5 }).detail).toMatch(/1 of 3 lack them: 1\./);
    expect(run(partly, { minDistance: 5, forbidden: 1 }).cameras).toEqual([2, 3]);
    const junctions = Array.from({ length: 50 }, (_, at) => ({ id: at + 1, x: 5, y: 50 }));
    const limits = { junctions: 100, roads: 100 };
    expect(refusal({ ...partly, n: 50, junctions }, { minDistance: 5 }, { limits })).toMatchObject({
      code: 'too_large',
      errors: [{ path: '/minDistance' }],
    });
  });
});

it('writes a table with what is known of each junction, what changes, and the alternatives', () => {
  const junctions = LANE.junctions.map((junction, at) => ({
    ...junction,
    x: at,
    y: 0.5,
    label: `=${junction.id}`,
  }));
  const task = read({ ...LANE, junctions }, { k: 1, start: 'Ford,Weir', alternatives: 1, explain: true });
  const bytes = render(task, perform(task), 'text/csv');
  expect(Buffer.from(bytes).toString().split('\n')).toEqual([
    'junction,roads,lossIfRemoved,label,x,y,cost,group,status,alternative,planProfit',
    "Mill,1,10,'=Mill,0,0.5,,West,existing,0,80",
    "Gate,2,70,'=Gate,3,0.5,2.5,East,added,0,80",
    "Ford,,,'=Ford,2,0.5,2.5,East,removed,0,80",
    'Weir,,,,,,,,removed,0,80',
    "Mill,,,'=Mill,0,0.5,,West,existing,1,60",
    "Ford,,,'=Ford,2,0.5,2.5,East,kept,1,60",
    'Weir,,,,,,,,removed,1,60',
    '',
  ]);
  expect(bytes.length).toBeLessThanOrEqual(costOf(task, 'text/csv').replyBytes);
});
