import { describe, expect, it } from 'vitest';
import { geometryOf } from '../../src/page/map/geometry.js';
import { camerasLesson, pointsOf } from '../../src/page/model/curve.js';
import { inPageWords } from '../../src/page/model/messages.js';
import { networkOf, scaleToUnits } from '../../src/page/model/network.js';
import { progressRangeOf } from '../../src/page/model/progress.js';
import { savingsOf } from '../../src/page/model/savings.js';
import { textOf } from '../../src/page/model/source.js';
import { readJunctions, readNumber } from '../../src/page/model/typed.js';
import { verdictOf } from '../../src/page/model/verdict.js';

const points = (...rows) => rows.map(([limit, profit, upperBound]) => ({ limit, profit, upperBound }));
const NAMES = ['Mill', 'Inn', 'Old Gate', 'Ford, north', 'Café', 'Pier'];
const network = await networkOf(
  JSON.stringify({
    k: 1,
    roads: NAMES.slice(1).map((name) => ['Mill', name, 1]),
    reading: { format: 'json' },
    warnings: [],
  }),
);

describe('the charts', () => {
  it.each([95, 104])('end the curve in the answer, where its own search found %i', (found) => {
    const curve = { points: points([10, 60, 130], [20, found, 130]), ownLimit: 20 };
    expect(pointsOf(curve, { profit: 100, upperBound: 110 })).toEqual(points([10, 60, 110], [20, 100, 110]));
  });

  it('state the fewest cameras as exactly as the bounds allow', () => {
    const lessonAt = (bound) =>
      camerasLesson(points([10, 60, 70], [19, 85, bound], [20, 91, 95], [30, 100, 100]), network, {});
    expect(lessonAt(89)).toBe('90% of this profit takes 20 cameras.');
    expect(lessonAt(92)).toBe('90% of this profit takes 11 to 20 cameras.');
    expect(camerasLesson(points([1, 0, 0]), network, {})).toBeUndefined();
    expect(camerasLesson(points([5, 95, 95], [6, 100, 100]), network, { required: NAMES.slice(1) })).toBe(
      '90% of this profit takes 5 cameras.',
    );
  });

  it('leave a loose first bound above the chart', () => {
    const history = [
      [1, 95, 9000],
      [500, 100, 120],
      [1000, 100, 105],
    ].map(([elapsedMs, profit, upperBound]) => ({ elapsedMs, profit, upperBound }));
    const [least, most] = progressRangeOf(history);
    expect([least < 95, most > 120, most < 150]).toEqual([true, true, true]);
  });
});

describe('what is typed', () => {
  it.each([
    ['1.000.000', 'money', 1_000_000],
    ['10k', 'money', 10_000],
    ['1,5 million', 'money', 1_500_000],
    ['€ 12 500', 'money', 12_500],
    ['10,000', 'money', 10_000],
    ['0.4 km', 'metres', 400],
    ['1.000', 'count', undefined],
    ['1.000', 'money', undefined],
    ['10 cats', 'money', undefined],
    ['2.5', 'count', undefined],
    ['-1', 'money', undefined],
  ])('reads %s of %s as %s, or says why not', (text, quantity, value) => {
    expect(readNumber(text, quantity)).toEqual(value ? { value } : { fault: expect.any(String) });
  });

  it.each([
    ['Mill, Inn', ['Mill', 'Inn']],
    ['mill inn', ['Mill', 'Inn']],
    ['Old Gate,Ford, north, Pier', ['Old Gate', 'Ford, north', 'Pier']],
    ['Café;"Pier"\tInn\r\n', ['Café', 'Pier', 'Inn']],
    ['Mill, New Gate', ['Mill', 'New Gate']],
  ])('reads the list %j', (text, ids) => expect(readJunctions(text, network)).toEqual(ids));
});

describe('how sure a plan is', () => {
  const best = { cameras: NAMES, profit: 420_000, upperBound: 420_000 };

  it('tells a site that saves next to nothing from a certain one, and both from one that is undecided', () => {
    const losses = [
      [9000, 9500],
      [0.1, 0.1],
      [0, 9000],
    ];
    const sensitivity = losses.map(([lossAtLeast, lossAtMost], at) => ({
      junction: NAMES[at],
      lossAtLeast,
      lossAtMost,
    }));
    const savings = savingsOf({ network, best, reply: { sensitivity } }, 0);
    expect([...savings.values()].map(({ verdict }) => verdict)).toEqual([
      'certain',
      'replaceable',
      'undecided',
    ]);
  });

  it('says which alternatives are not proved', () => {
    const alternatives = [400_000, 410_000].map((upperBound) => ({ profit: 400_000, upperBound }));
    const badges = [1, 2].map((rank) => verdictOf({ network, best, reply: { alternatives } }, rank).badge);
    expect(badges).toEqual(['Proved alternative', 'Unproved alternative']);
  });
});

describe('places', () => {
  const roadsOf = (n, pairs) => ({
    n,
    from: Int32Array.from(pairs, ([u]) => u),
    to: Int32Array.from(pairs, ([, v]) => v),
  });
  const nowhere = (n) => ({ x: new Float64Array(n).fill(NaN), y: new Float64Array(n).fill(NaN) });
  const distanceIn =
    ({ x, y }) =>
    (u, v) =>
      Math.hypot(x[u] - x[v], y[u] - y[v]);

  it('unfold a grid, and keep other parts and lone junctions clear of it', () => {
    const grid = Array.from({ length: 400 }, (_, at) => [
      ...(at % 20 < 19 ? [[at, at + 1]] : []),
      ...(at < 380 ? [[at, at + 20]] : []),
    ]).flat();
    const distance = distanceIn(geometryOf(roadsOf(404, [...grid, [400, 401]]), nowhere(404)));
    expect(Math.max(...grid.map(([u, v]) => distance(u, v)))).toBeLessThan(2);
    const closest = Array.from({ length: 404 }, (_, u) =>
      Math.min(...Array.from({ length: u }, (_, v) => distance(u, v))),
    );
    expect(Math.min(...closest)).toBeGreaterThan(0.5);
  });

  it('leave a stray line at 0, 0 out of the view', () => {
    const town = Array.from({ length: 20 }, (_, at) => [
      13.4 + (at % 5) / 1000,
      52.5 + Math.floor(at / 5) / 1000,
    ]);
    const places = [...town, [0, 0], [0.001, 0]];
    const [x, y] = [0, 1].map((axis) => Float64Array.from(places, (place) => place[axis]));
    const roads = roadsOf(22, [...town.slice(1).map((_, at) => [at, at + 1]), [20, 21]]);
    const { bounds, strayCount } = geometryOf(roads, { x, y });
    expect([strayCount, Math.round(bounds.right - bounds.left)]).toEqual([2, 4]);
  });

  it('keep north up, shorten degrees of longitude, and put a junction without coordinates beside its neighbour', () => {
    const given = { x: Float64Array.of(10, 10.02, 10, NaN), y: Float64Array.of(60, 60, 60.01, NaN) };
    const geometry = geometryOf(
      roadsOf(4, [
        [0, 1],
        [0, 2],
        [2, 3],
      ]),
      given,
    );
    const distance = distanceIn(geometry);
    expect(distance(0, 1) / distance(0, 2)).toBeCloseTo(1, 2);
    expect(geometry.y[2]).toBeLessThan(geometry.y[0]);
    expect(distance(2, 3)).toBeLessThan(1);
  });
});

it("rewords the service's messages, but not the names in them", () => {
  const message = 'The road "loops=keep `m`" repeats. Add the option duplicates=sum, or `columns`.';
  expect(inPageWords(message)).toBe(
    'The road "loops=keep `m`" repeats. Add “Repeated roads: add up”, or “Columns”.',
  );
});

it('sums amounts exactly', () => {
  const amounts = Float64Array.of(0.1, 0.2, -0.3, 1.65e-7);
  expect([scaleToUnits(amounts), ...amounts]).toEqual([9, 1e8, 2e8, -3e8, 165]);
});

it('shows a file in its own encoding, and no archive', () => {
  const read = (content, charset) => textOf({ content }, charset);
  expect(read(Buffer.from('\ufeffCafé', 'utf16le'))).toBe('Café');
  expect([read(Buffer.from('Café', 'latin1')), read(Buffer.from([0xc0]), 'windows-1251')]).toEqual([
    undefined,
    'А',
  ]);
  expect(read(Buffer.from([0x1f, 0x8b, 8, 0]))).toBeUndefined();
});
