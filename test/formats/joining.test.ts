// Where the lines of a layer meet, and so which network is on the ground.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { geoJsonOf } from '../../harness/layers.js';
import { rounds } from '../support/models.js';
import { read } from '../support/tasks.js';
import { at, convert, faultOf, layerOf, line, taxesOf } from '../support/layers.js';

describe('ends', () => {
  const apart = (metres) => layerOf(line(1, '0 0, 100 0'), line(1, `${100 + metres} 0, 200 0`));

  test('join within a tenth of a metre, or within `joinWithin`', () => {
    const counts = [[0.0009], [0.09], [0.11], [4, 5], [0.0009, 0]].map(
      ([metres, joinWithin]) => read(apart(metres), { k: 1, joinWithin }).instance.n,
    );
    expect(counts).toEqual([3, 3, 4, 3, 4]);
  });

  test.each([
    ['degrees', undefined, [10, 60], 1 / 55_800],
    ["the web's Mercator", 3857, [1e6, 8_399_738], 2],
    ['feet', 2263, [985_000, 200_000], 3.2808],
  ])('are measured on the ground in %s', (_, code, [x, y], unitsPerMetre) => {
    const east = (...metres) => ({
      properties: { tax: 1 },
      parts: [metres.map((own) => [x + own * unitsPerMetre, y])],
    });
    const content = geoJsonOf([east(0, 100), east(110, 200)], { code });
    expect([9.9, 10.1].map((joinWithin) => read(content, { k: 1, joinWithin }).instance.n)).toEqual([4, 3]);
  });

  test('in no known unit join where they coincide, and no distance is guessed', () => {
    const content =
      'WKT,tax\n"LINESTRING (0 0,10 0)",5\n"linestring(10 0 3,20 0 3,30 10 3)",8\n"LINESTRING (20 0,20 9)",1\n';
    expect(read(content, { k: 1, split: 'none' }).instance.n).toBe(5);
    for (const query of [{ joinWithin: 1, split: 'none' }, { split: 'share' }]) {
      expect(faultOf(content, query).message).toMatch(/system of the coordinates is unknown.*`crs`/);
      read(content, { k: 1, ...query, crs: 32631 });
    }
  });

  test('that mostly meet nothing are refused, until `joinWithin` is given', () => {
    const content = layerOf(
      ...Array.from({ length: 12 }, (_, index) => line(1, `${100 * index} 0, ${100 * index + 97} 0`)),
    );
    expect(faultOf(content).message).toMatch(/Most lines meet no other/);
    expect([0, 5].map((joinWithin) => read(content, { k: 1, joinWithin }).instance.n)).toEqual([24, 13]);
  });
});

describe('a line that another meets at an inner vertex', () => {
  const side = [line(10, '0 0, 25 0, 100 0'), line(9, '25 0.05, 25 80')];
  const crossing = [line(10, '0 0, 25 0, 100 0'), line(9, '25 -40, 25 0, 25 80')];

  test('is refused, shared by length, repeated or left whole', () => {
    for (const features of [side, crossing])
      expect(faultOf(layerOf(...features))).toMatchObject({
        path: '/features/0',
        suggestions: ['split=share', 'split=repeat', 'split=none'],
      });
    expect(taxesOf(layerOf(...side), { split: 'share' })).toEqual([2.5, 7.5, 9]);
    expect(taxesOf(layerOf(...crossing), { split: 'share' })).toEqual([2.5, 7.5, 3, 6]);
    expect(taxesOf(layerOf(...side), { split: 'repeat' })).toEqual([10, 10, 9]);
    expect(read(layerOf(...side), { k: 1, split: 'none' }).instance.n).toBe(4);
  });

  test.each([
    ['its own other direction', [line(5, '0 0, 50 9, 100 0'), line(5, '100 0, 50 9, 0 0')]],
    ['a neighbour, by a vertex beside its end', [line(5, '0 0, 99.95 0, 100 0'), line(5, '100 0, 200 0')]],
    ['a bridge', [line(5, '0 0 0, 50 0 0, 100 0 0'), line(5, '50 -50 7, 50 0 7, 50 50 7')]],
    ['a road that is dropped', [side[0], line({ tax: null }, '25 0, 25 80')]],
  ])('is not met by %s', (_, features) => {
    expect(taxesOf(layerOf(...features), { duplicates: 'twoWay', emptyTax: 'drop' })[0]).toBe(
      features[0].properties.tax,
    );
  });

  test('may be a part of the same feature', () =>
    expect(taxesOf(layerOf(line(18, '0 0, 25 0, 100 0', '25 0, 25 80')), { split: 'repeat' })).toEqual([
      18, 18, 18,
    ]));

  test('may be the line itself, where it ends in a loop', () => {
    const content = layerOf(line(5, '0 0, 100 0, 150 50, 150 -50, 100 0'), line(7, '150 50, 300 50'));
    const { junctions, roads } = convert(content, { split: 'repeat', duplicates: 'sum' });
    expect([junctions.length, roads.map((road) => road[2])]).toEqual([4, [5, 10, 7]]);
  });

  test('and one whose parts lie apart cannot be left whole', () => {
    const content = layerOf(line(9, '0 0, 100 0', '200 0, 400 0'));
    expect(faultOf(content, { split: 'none' }).suggestions).toEqual(['split=share', 'split=repeat']);
    expect(taxesOf(content, { split: 'share' })).toEqual([3, 6]);
  });
});

test('a grid of long streets is one network, however its lines are cut, turned, ordered and shaken', () => {
  const size = 4;
  const drawing = fc.tuple(fc.infiniteStream(fc.nat(99)), fc.integer({ min: 1, max: 1000 }));
  const property = fc.property(drawing, ([stream, tax]) => {
    const roll = () => stream.next().value;
    const shaken = (...point) => point.map((metres) => 100 * metres + (roll() - 50) / 2000).join(' ');
    const features = Array.from({ length: 2 * size }, (_, street) => {
      const pointAt = (step) => (street < size ? [step, street] : [street - size, step]);
      // Ends may miss each other. Inner vertices are shared exactly.
      const parts = [[shaken(...pointAt(0))]];
      for (let step = 1; step < size; step++) {
        const isEnd = step === size - 1 || roll() < 50;
        parts.at(-1).push(
          isEnd
            ? shaken(...pointAt(step))
            : pointAt(step)
                .map((metres) => 100 * metres)
                .join(' '),
        );
        if (isEnd && step < size - 1) parts.push([shaken(...pointAt(step))]);
      }
      const turned = parts.map((part) => (roll() < 50 ? part : part.toReversed()).join(', '));
      return line(tax, ...(roll() < 50 ? turned : turned.toReversed()));
    });
    const { instance, taxes } = read(layerOf(...features), { k: 1, split: 'share' });
    expect([instance.n, instance.tax.length]).toEqual([size * size, 2 * size * (size - 1)]);
    expect(taxes.total).toBe(2 * size * tax * 10 ** instance.decimals);
  });
  fc.assert(property, { seed: 1, numRuns: rounds(100) });
});

describe('named ends', () => {
  const named = (from, to, part) => line({ from, to, tax: 5 }, part);

  test.each([
    ['cross streets', [named('Ash', 'Birch', '0 0, 100 0'), named('Ash', 'Cedar', '0 200, 100 200')]],
    ['house numbers', [named(1, 19, '0 0, 100 0'), named(21, 39, '100 0, 200 0')]],
  ])('that are %s are refused, with the way to use the lines', (_, features) => {
    expect(faultOf(layerOf(...features)).suggestions).toEqual(['columns=geometry,geometry,tax']);
    expect(taxesOf(layerOf(...features), { columns: 'geometry,geometry,tax' })).toEqual([5, 5]);
  });

  test('that are dates are no ends', () => {
    const features = ['0 0, 100 0', '100 0, 200 0'].map((part) => named('2026-01-01', '2026-12-31', part));
    expect(convert(layerOf(...features)).reading).toMatchObject({
      columns: ['geometry', 'geometry', 'tax'],
      unread: ['from', 'to'],
    });
  });

  test('may lie some metres from each other, and turn a line that was drawn backwards', () => {
    const { streets } = convert(
      layerOf(named('a', 'b', '100 0, 50 9, 0 0'), named('b', 'c', '108 0, 200 0')),
    );
    expect(streets[0].shape).toEqual([at([0, 0]), at([50, 9]), at([100, 0])]);
  });
});
