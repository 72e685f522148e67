import { expect, test } from 'vitest';
import { profitOf } from '../../src/instance/profit.js';
import { toInstance } from '../support/models.js';

test('a road with cameras at both ends counts once', () => {
  const roads = [
    [0, 1, 10],
    [1, 2, -20],
    [2, 3, 30],
  ];
  expect(profitOf(toInstance({ n: 4, k: 2, roads }), [0, 1])).toBe(-10);
});
