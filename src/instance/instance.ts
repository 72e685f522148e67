/**
 * A valid road network: no loops, no repeated roads, junctions counted from 0.
 * Road `r` joins `from[r]` and `to[r]`.
 */
export interface Instance {
  readonly n: number;
  /** The allowance as it was sent, which may exceed `n`. */
  readonly k: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** Whole numbers of units. Their sizes add up to less than `MAX_TAX_UNITS`, so every sum is exact. */
  readonly tax: Float64Array;
  /** By junction: what a camera there earns or loses, in units. Its sizes count with those of the taxes. */
  readonly value?: Float64Array;
  /** One unit is 10^-decimals. */
  readonly decimals: number;
}

export const MAX_TAX_UNITS = 2 ** 52;
