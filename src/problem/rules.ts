// What a set must obey beside the allowance. Junctions and groups count from 0, and money is in whole units.

export interface Money {
  /** By junction. Their sizes add up to less than 2^52. */
  readonly cost: Float64Array;
  readonly budget: number;
}

export interface Quotas {
  /** By junction, or −1. */
  readonly group: Int32Array;
  /** By group. */
  readonly min: Int32Array;
  readonly max: Int32Array;
}

export interface Pins {
  readonly required?: readonly number[];
  readonly forbidden?: readonly number[];
  /** The present plan. */
  readonly start?: readonly number[];
}

export interface Rules {
  readonly money?: Money;
  readonly quotas?: Quotas;
  /** Any two cameras are at least this many roads apart, unless both are required. */
  readonly minHops?: number;
  /** Pairs, end to end, that may not both have a camera. */
  readonly apart?: Int32Array;
  /** Only these, and the required junctions, may have a camera. */
  readonly candidates?: Int32Array;
  /** At most this many cameras of `start` may go. */
  readonly maxRemoved?: number;
}

/** One rule, as a refusal or the judge names it. */
export type Rule =
  | {
      readonly name: 'k' | 'required' | 'forbidden' | 'moneyBudget' | 'minHops' | 'candidates' | 'maxRemoved';
    }
  | { readonly name: 'min' | 'max'; readonly group: number }
  | { readonly name: 'apart'; readonly pair: number };
