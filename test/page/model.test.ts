import { describe, expect, it } from 'vitest';
import { geometryOf } from '../../src/page/map/geometry.js';
import { curveOf, fewestOf, progressRangeOf } from '../../src/page/model/answer.js';
import { inPageWords } from '../../src/page/model/fields.js';
import { scaleToUnits } from '../../src/page/model/network.js';
import { textOf } from '../../src/page/model/source.js';

const points = (...rows) => rows.map(([k, profit, upperBound]) => ({ k, profit, upperBound }));

describe('the charts', () => {
  it.each([95, 104])('end the curve in the answer, where its own search found %i', (found) => {
    const curve = { points: points([10, 60, 130], [20, found, 130]) };
    expect(curveOf({ best: { profit: 100, upperBound: 110 }, curve })).toEqual(
      points([10, 60, 110], [20, 100, 110]),
    );
  });

  it('state the fewest cameras as exactly as the bounds allow', () => {
    expect(fewestOf(points([10, 60, 70], [19, 85, 89], [20, 91, 95], [30, 100, 100]))).toEqual({
      least: 20,
      most: 20,
    });
    expect(fewestOf(points([10, 60, 70], [19, 85, 92], [20, 91, 95], [30, 100, 100]))).toEqual({
      least: 11,
      most: 20,
    });
    expect(fewestOf(points([1, 0, 0]))).toBeUndefined();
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
    'The road "loops=keep `m`" repeats. Add “Repeated roads: sum”, or “Columns”.',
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
