// Two bounds from one look at each junction. With x_i x_j ≤ (x_i + x_j) / 2 on negative roads, and on positive ones
// either x_i x_j ≥ 0 or x_i x_j ≥ x_i + x_j − 1, the profit is at most a constant plus a sum over the cameras:
//
//     profit ≤ Σ (gain_i + negative_i / 2) x_i
//     profit ≤ Σ positive taxes + Σ (gain_i + negative_i / 2 − positive_i) x_i
//
// The halves are rounded up, so all of it is exact.
import type { Arena } from '../kernel/arena.js';
import type { Model } from './model.js';

/** The two bounds above, each as its constant and the worth of a camera on each junction. */
export function optimisticPlanes({
  n,
  gain,
  positive,
  negative,
}: Model): { constant: number; worth: Float64Array }[] {
  const alone = new Float64Array(n);
  const lastOnItsRoads = new Float64Array(n);
  let positiveTwice = 0;
  for (let junction = 0; junction < n; junction++) {
    const worth = gain[junction] + Math.ceil(negative[junction] / 2);
    alone[junction] = Math.max(0, worth);
    lastOnItsRoads[junction] = Math.max(0, worth - positive[junction]);
    positiveTwice += positive[junction];
  }
  return [
    { constant: 0, worth: alone },
    { constant: positiveTwice / 2, worth: lastOnItsRoads },
  ];
}

export function optimisticBound(arena: Arena, model: Model): number {
  const mark = arena.mark();
  const sorted = arena.float64(model.n);
  const heights = optimisticPlanes(model).map(({ constant, worth }) => {
    sorted.set(worth);
    arena.kernel.partitionLargest(sorted, model.n, model.k);
    let bound = constant;
    for (let place = 0; place < model.k; place++) bound += sorted[place];
    return bound;
  });
  arena.freeSince(mark);
  return Math.min(...heights);
}
