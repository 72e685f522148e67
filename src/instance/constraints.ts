// All that the solver and the LP file know of rules. Junctions count from 0, and every number is whole.

/** Σ factor · x[junction] ≤ limit, where x is 1 for a camera. A lower limit is the same with every sign turned. */
export interface LinearConstraint {
  readonly kind: 'linear';
  /** Each at most once. */
  readonly junctions: ArrayLike<number>;
  /** One for each of the junctions, or one for all. Their sizes add up to less than 2^52. */
  readonly factors: ArrayLike<number> | number;
  readonly limit: number;
}

interface Spacing {
  /** Cameras that some other constraint requires. This one keeps all others away from them, but does not part two of them. */
  readonly exempt?: readonly number[];
}

/** No pair has two cameras. A pair may be listed twice, and either way round, but its junctions differ. */
export interface PairsConstraint extends Spacing {
  readonly kind: 'pairs';
  /** End to end. */
  readonly pairs: Int32Array;
}

/** Any two cameras are at least `minHops` roads apart. A road counts whatever its tax. */
export interface HopsConstraint extends Spacing {
  readonly kind: 'hops';
  readonly minHops: number;
}

export type Constraint = LinearConstraint | PairsConstraint | HopsConstraint;

export const atMost = (junctions: ArrayLike<number>, count: number): LinearConstraint => ({
  kind: 'linear',
  junctions,
  factors: 1,
  limit: count,
});

export const atLeast = (junctions: ArrayLike<number>, count: number): LinearConstraint => ({
  kind: 'linear',
  junctions,
  factors: -1,
  limit: -count,
});

export const factorAt = ({ factors }: LinearConstraint, place: number): number =>
  typeof factors === 'number' ? factors : factors[place];

export const allJunctions = (n: number): Int32Array => new Int32Array(n).map((_, junction) => junction);
