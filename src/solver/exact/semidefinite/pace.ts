// How the mixing method is run. The more vectors there are, the slower their slowest motions, so a large node wants more
// momentum, longer rounds and gentler multipliers than a small one. The small end was tuned for the work of a proof on
// random networks and Biq Mac instances of 100 to 250 junctions, and the large one for the gap after a second at 300 and 500.

const SMALL = {
  size: 100,
  /** How far a vector overshoots its pull. */
  momentum: 0.2,
  /** Of a cut's multiplier. It must fall as the momentum rises, or the two oscillate. */
  step: 2.5,
  /** The share of the latest iteration in a cut's average weight. */
  recency: 0.11,
  barrier: 0.006,
  sweeps: 12,
  /** With the multipliers held still, for an estimate of their bound. */
  settlingSweeps: 4,
  /** New ones in a round, for each index. */
  triangles: 2.4,
};
export type Pace = typeof SMALL;

export const LARGE: Pace = {
  size: 500,
  momentum: 0.6,
  step: 1.8,
  recency: 0.018,
  barrier: 0.032,
  sweeps: 36,
  settlingSweeps: 14,
  triangles: 23,
};

export function paceFor(size: number): Pace {
  const share = Math.min(1, Math.max(0, Math.log(size / SMALL.size) / Math.log(LARGE.size / SMALL.size)));
  const pace = { ...SMALL };
  for (const name of Object.keys(pace) as (keyof Pace)[]) pace[name] *= (LARGE[name] / SMALL[name]) ** share;
  return pace;
}
