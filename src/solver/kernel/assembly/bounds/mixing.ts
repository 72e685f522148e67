// The mixing method for  max Σ_{a<b} M_ab v_a · v_b  over unit vectors, in single precision. Nothing here is trusted:
// it only proposes multipliers, which `cholesky.ts` then checks. Matrix rows are `stride` long, a multiple of four.
import { sumOfFloats } from '../lanes';
import { Span } from '../memory';

/** The length of each vector: six SIMD registers. */
export const RANK = 24;

function dot(left: Span<f32>, right: Span<f32>): f32 {
  let sums = f32x4.splat(0);
  for (let lane = 0; lane < RANK; lane += 4)
    sums = f32x4.add(sums, f32x4.mul(left.vector(lane), right.vector(lane)));
  return sumOfFloats(sums);
}

/** pull = Σ_b weights_b v_b */
function combine(vectors: Span<f32>, weights: Span<f32>, size: i32, pull: Span<f32>): void {
  let sum0 = f32x4.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  let sum4 = sum0;
  let sum5 = sum0;
  let vector = vectors.address(0);
  for (
    let weight = weights.address(0), end = weights.address(size);
    weight < end;
    weight += 4, vector += 4 * RANK
  ) {
    const factor = v128.load32_splat(weight);
    sum0 = f32x4.add(sum0, f32x4.mul(factor, v128.load(vector, 0)));
    sum1 = f32x4.add(sum1, f32x4.mul(factor, v128.load(vector, 16)));
    sum2 = f32x4.add(sum2, f32x4.mul(factor, v128.load(vector, 32)));
    sum3 = f32x4.add(sum3, f32x4.mul(factor, v128.load(vector, 48)));
    sum4 = f32x4.add(sum4, f32x4.mul(factor, v128.load(vector, 64)));
    sum5 = f32x4.add(sum5, f32x4.mul(factor, v128.load(vector, 80)));
  }
  pull.setVector(0, sum0);
  pull.setVector(4, sum1);
  pull.setVector(8, sum2);
  pull.setVector(12, sum3);
  pull.setVector(16, sum4);
  pull.setVector(20, sum5);
}

/**
 * Turns the vectors from `first` up to `end` towards the pull on them, overshooting by `momentum`,
 * and notes the size of each pull in `strength`. `pull` is scratch space.
 */
export function mixVectors(
  matrix: Span<f32>,
  size: i32,
  stride: i32,
  vectors: Span<f32>,
  strength: Span<f32>,
  pull: Span<f32>,
  first: i32,
  end: i32,
  momentum: f32,
): void {
  for (let index = first; index < end; index++) {
    const vector = vectors.from(index * RANK);
    combine(vectors, matrix.from(index * stride), size, pull);
    const length = sqrt(dot(pull, pull));
    strength[index] = length;
    if (!(length > 1e-15)) continue;
    const cosine = dot(pull, vector) / length;
    const ahead = momentum + 1;
    const norm = sqrt(ahead * ahead + momentum * momentum - ahead * momentum * cosine * 2);
    const pullShare = f32x4.splat(ahead / (length * norm));
    const oldShare = f32x4.splat(momentum / norm);
    // The tiny term keeps dying components out of the subnormal range, which is slow.
    const floor = f32x4.splat(1e-12);
    for (let lane = 0; lane < RANK; lane += 4) {
      const turned = f32x4.sub(
        f32x4.mul(pullShare, pull.vector(lane)),
        f32x4.mul(oldShare, vector.vector(lane)),
      );
      vector.setVector(lane, f32x4.add(turned, floor));
    }
  }
}

/** The length of Σ weights_a v_a. */
export function lengthOfSum(vectors: Span<f32>, weights: Span<f32>, size: i32, pull: Span<f32>): f32 {
  combine(vectors, weights, size, pull);
  return sqrt(dot(pull, pull));
}

/** matrix = objective − factor · weights weightsᵀ, off the diagonal. */
export function subtractOuterProduct(
  matrix: Span<f32>,
  objective: Span<f32>,
  size: i32,
  stride: i32,
  weights: Span<f32>,
  factor: f32,
): void {
  for (let row = 0; row < size; row++) {
    const scale = f32x4.splat(factor * weights[row]);
    const source = objective.from(row * stride);
    const target = matrix.from(row * stride);
    for (let column = 0; column < size; column += 4) {
      target.setVector(column, f32x4.sub(source.vector(column), f32x4.mul(scale, weights.vector(column))));
    }
    target[row] = 0;
  }
}

/** Row `row` of the Gram matrix, up to the diagonal. */
export function fillGramRow(gram: Span<f32>, stride: i32, vectors: Span<f32>, row: i32): void {
  for (let column = 0; column < row; column++) {
    gram[row * stride + column] = dot(vectors.from(row * RANK), vectors.from(column * RANK));
  }
}

// A triangle is three literals, each 2 · index plus 1 for a minus sign, and says (±s_a ± s_b ± s_c)² ≥ 1.

function signOf(literal: i32): f32 {
  return reinterpret<f32>((literal << 31) | reinterpret<i32>(f32(1)));
}

function addSymmetric(matrix: Span<f32>, stride: i32, first: i32, second: i32, weight: f32): void {
  const signed = weight * signOf(first ^ second);
  matrix[(first >> 1) * stride + (second >> 1)] += signed;
  matrix[(second >> 1) * stride + (first >> 1)] += signed;
}

/**
 * Moves each triangle's multiplier by `step` · `steps` times its violation, and adds it to the matrix one such
 * step further on.
 */
export function pressTriangles(
  matrix: Span<f32>,
  stride: i32,
  vectors: Span<f32>,
  literals: Span<i32>,
  multipliers: Span<f32>,
  steps: Span<f32>,
  count: i32,
  step: f32,
): void {
  for (let triangle = 0; triangle < count; triangle++) {
    const first = literals[3 * triangle];
    const second = literals[3 * triangle + 1];
    const third = literals[3 * triangle + 2];
    const firstVector = vectors.from((first >> 1) * RANK);
    const secondVector = vectors.from((second >> 1) * RANK);
    const thirdVector = vectors.from((third >> 1) * RANK);
    const secondFlip = i32x4.splat((first ^ second) << 31);
    const thirdFlip = i32x4.splat((first ^ third) << 31);
    let squares = f32x4.splat(0);
    for (let lane = 0; lane < RANK; lane += 4) {
      const others = f32x4.add(
        v128.xor(secondVector.vector(lane), secondFlip),
        v128.xor(thirdVector.vector(lane), thirdFlip),
      );
      const sum = f32x4.add(firstVector.vector(lane), others);
      squares = f32x4.add(squares, f32x4.mul(sum, sum));
    }
    const change: f32 = step * steps[triangle] * 0.5 * (1 - sumOfFloats(squares));
    const multiplier = atLeastZero(multipliers[triangle] + change);
    const weight = atLeastZero(multiplier + change);
    multipliers[triangle] = multiplier;
    addSymmetric(matrix, stride, first, second, weight);
    addSymmetric(matrix, stride, first, third, weight);
    addSymmetric(matrix, stride, second, third, weight);
  }
}

function atLeastZero(value: f32): f32 {
  return 0.5 * (value + abs(value));
}

/**
 * For each `second` below `first`, lists the most violated triangle with a third index below both, if its violation
 * is above `threshold`. Appends from `count`, and returns the new count.
 */
export function findTriangles(
  gram: Span<f32>,
  stride: i32,
  first: i32,
  threshold: f32,
  literals: Span<i32>,
  violations: Span<f64>,
  count: i32,
): i32 {
  const firstRow = gram.from(first * stride);
  for (let second = 1; second < first; second++) {
    const secondRow = gram.from(second * stride);
    const between = firstRow[second];
    let worst = threshold;
    for (let block = 0; block < second; block += 4) {
      const left = firstRow.vector(block);
      const right = secondRow.vector(block);
      const alike = f32x4.sub(f32x4.abs(f32x4.add(left, right)), f32x4.splat(1 + between));
      const unlike = f32x4.sub(f32x4.abs(f32x4.sub(left, right)), f32x4.splat(1 - between));
      let hits = i32x4.bitmask(f32x4.gt(f32x4.pmax(alike, unlike), f32x4.splat(worst)));
      for (; hits && block + ctz(hits) < second; hits &= hits - 1) {
        const third = block + ctz(hits);
        for (let minus = 0; minus < 2; minus++) {
          const sum = firstRow[third] + signOf(minus) * secondRow[third];
          const violation = abs(sum) - 1 - signOf(minus) * between;
          if (violation <= worst) continue;
          worst = violation;
          literals[3 * count] = 2 * first;
          literals[3 * count + 1] = 2 * second + minus;
          literals[3 * count + 2] = 2 * third + i32(sum > 0);
        }
      }
    }
    if (worst > threshold) violations[count++] = worst;
  }
  return count;
}
