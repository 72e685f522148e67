/**
 * More than the rounding error of a result that is built from terms whose sizes add up to at most `size`, when no term
 * passes through more than `operations` roundings. The true limit is about operations · size · 2^-53; this is eight times that.
 */
export function roundingMargin(operations: number, size: number): number {
  return (operations + 8) * size * 2 ** -50;
}
