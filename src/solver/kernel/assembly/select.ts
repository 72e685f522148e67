import { Span } from './memory';

/** Reorders `values` so that the `count` largest come first, with the smallest of them last. Hoare's quickselect. */
export function partitionLargest(values: Span<f64>, length: i32, count: i32): void {
  const goal = count - 1;
  let low = 0;
  let high = length - 1;
  let scramble: u32 = 1;
  while (low < high && goal >= low && goal <= high) {
    scramble = scramble * 1664525 + 1013904223;
    const pivot = values[low + i32((u64(scramble) * u64(high - low + 1)) >> 32)];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] > pivot) left++;
      while (values[right] < pivot) right--;
      if (left > right) break;
      const moved = values[left];
      values[left++] = values[right];
      values[right--] = moved;
    }
    if (goal <= right) high = right;
    else low = left;
  }
}
