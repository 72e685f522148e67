import type { Random } from '../../../instance/random.js';
import type { Slices } from '../../model/slices.js';

const BISECTIONS = 50;

/** Estimates the largest eigenvalue of a symmetric matrix, from below. It proves nothing. */
export function* largestEigenvalue(
  size: number,
  steps: number,
  random: Random,
  multiply: (vector: Float64Array) => Slices<Float64Array>,
): Slices<number> {
  const diagonal: number[] = [];
  const beside: number[] = [];
  const previous = new Float64Array(size);
  const vector = previous.map(() => (random.below(2) ? 1 : -1) / Math.sqrt(size));
  for (let length = 0; diagonal.length < Math.min(steps, size);) {
    const product = yield* multiply(vector);
    let along = 0;
    for (let index = 0; index < size; index++) along += product[index] * vector[index];
    diagonal.push(along);
    beside.push(length);
    let squares = 0;
    for (let index = 0; index < size; index++)
      squares += (product[index] -= along * vector[index] + length * previous[index]) ** 2;
    length = Math.sqrt(squares);
    if (!(length > 1e-9)) break;
    previous.set(vector);
    for (let index = 0; index < size; index++) vector[index] = product[index] / length;
  }
  return largestOfTridiagonal(diagonal, beside);
}

/** Bisects for the least shift at which every pivot is positive. */
function largestOfTridiagonal(diagonal: readonly number[], beside: readonly number[]): number {
  let low = Math.max(...diagonal);
  let high = low + 2 * Math.max(...beside);
  for (let bisection = 0; bisection < BISECTIONS; bisection++) {
    const shift = (low + high) / 2;
    let pivot = 1;
    if (diagonal.every((entry, index) => (pivot = shift - entry - beside[index] ** 2 / pivot) > 0))
      high = shift;
    else low = shift;
  }
  return high;
}
