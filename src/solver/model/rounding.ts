/**
 * More than the rounding error of a result that is built from terms whose sizes add up to at most `size`, when no term
 * passes through more than `operations` roundings. The true limit is about operations · size · 2^-53; this is eight times that.
 */
export function roundingMargin(operations: number, size: number): number {
  return (operations + 8) * size * 2 ** -50;
}

/** The largest multiple of the whole `step` that is at most `value`. A remainder is exact, so this is too. */
export function floorTo(value: number, step: number): number {
  const remainder = value % step;
  return value - remainder - (remainder < 0 ? step : 0);
}

export function greatestCommonDivisor(first: number, second: number): number {
  return second === 0 ? first : greatestCommonDivisor(second, first % second);
}
