// Sums and products of the vectors, in single precision.
import { sumOfFloats } from '../lanes';
import { Span } from '../memory';

/** The length of each vector: eight SIMD registers. */
export const RANK = 32;

/** Its lanes add up to the inner product. */
export function products(left: Span<f32>, right: Span<f32>): v128 {
  let even = f32x4.splat(0);
  let odd = even;
  for (let lane = 0; lane < RANK; lane += 8) {
    even = f32x4.add(even, f32x4.mul(left.vector(lane), right.vector(lane)));
    odd = f32x4.add(odd, f32x4.mul(left.vector(lane + 4), right.vector(lane + 4)));
  }
  return f32x4.add(even, odd);
}

export function innerProduct(left: Span<f32>, right: Span<f32>): f32 {
  return sumOfFloats(products(left, right));
}

export function addMultiple(target: Span<f32>, factor: f32, source: Span<f32>): void {
  for (let lane = 0; lane < RANK; lane += 4)
    target.setVector(
      lane,
      f32x4.add(target.vector(lane), f32x4.mul(f32x4.splat(factor), source.vector(lane))),
    );
}

/** target = the sum of `count` factors, each times the vector of its index */
export function combineVectors(
  target: Span<f32>,
  factors: Span<f32>,
  indices: Span<i32>,
  count: i32,
  vectors: Span<f32>,
): void {
  let sum0 = f32x4.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  let sum4 = sum0;
  let sum5 = sum0;
  let sum6 = sum0;
  let sum7 = sum0;
  let index = indices.address(0);
  for (let next = factors.address(0), end = factors.address(count); next < end; next += 4, index += 4) {
    const factor = v128.load32_splat(next);
    const vector = vectors.address(RANK * load<i32>(index));
    sum0 = f32x4.add(sum0, f32x4.mul(factor, v128.load(vector, 0)));
    sum1 = f32x4.add(sum1, f32x4.mul(factor, v128.load(vector, 16)));
    sum2 = f32x4.add(sum2, f32x4.mul(factor, v128.load(vector, 32)));
    sum3 = f32x4.add(sum3, f32x4.mul(factor, v128.load(vector, 48)));
    sum4 = f32x4.add(sum4, f32x4.mul(factor, v128.load(vector, 64)));
    sum5 = f32x4.add(sum5, f32x4.mul(factor, v128.load(vector, 80)));
    sum6 = f32x4.add(sum6, f32x4.mul(factor, v128.load(vector, 96)));
    sum7 = f32x4.add(sum7, f32x4.mul(factor, v128.load(vector, 112)));
  }
  target.setVector(0, sum0);
  target.setVector(4, sum1);
  target.setVector(8, sum2);
  target.setVector(12, sum3);
  target.setVector(16, sum4);
  target.setVector(20, sum5);
  target.setVector(24, sum6);
  target.setVector(28, sum7);
}
