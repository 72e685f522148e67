// How the mixing method is run. The more vectors there are, the slower their slowest motions, so a large node wants more
// momentum, longer rounds and gentler multipliers than a small one. Both ends were tuned on random networks.

const SMALL = {
  size: 100,
  /** How far a vector overshoots its pull. */
  momentum: 0.3,
  /** Of a cut's multiplier. It must fall as the momentum rises, or the two oscillate. */
  step: 2.1,
  /** The share of the latest iteration in a cut's average weight. */
  recency: 0.17,
  barrier: 0.0025,
  sweeps: 16,
  /** With the multipliers held still, for an estimate of their bound. */
  settlingSweeps: 5,
  /** New ones in a round, for each index. */
  triangles: 3.7,
};
export type Pace = typeof SMALL;

export const LARGE: Pace = {
  size: 500,
  momentum: 0.7,
  step: 1.1,
  recency: 0.07,
  barrier: 0.006,
  sweeps: 30,
  settlingSweeps: 16,
  triangles: 10,
};

export function paceFor(size: number): Pace {
  const share = Math.min(1, Math.max(0, Math.log(size / SMALL.size) / Math.log(LARGE.size / SMALL.size)));
  const pace = { ...SMALL };
  for (const name of Object.keys(pace) as (keyof Pace)[]) pace[name] *= (LARGE[name] / SMALL[name]) ** share;
  return pace;
}
