// Depth-first branch and bound over ranked junctions; `bounds/ranked.ts` in the solver has the bound. A node picks the
// last-ranked camera of what remains, so its candidates are always a prefix and the bonuses never need recounting.
import { largerOf } from '../lanes';
import { create, Span } from '../memory';

@unmanaged
class RankedTree {
  n: i32;
  k: i32;
  /** Taxes between ranks, n by n. */
  matrix: Span<f64>;
  /** bonus[t · n + i]: the most that rank i can gain from exactly t partners of earlier rank. */
  bonus: Span<f64>;
  /** These two hold n entries for each depth. */
  gains: Span<f64>;
  childBounds: Span<f64>;
  /** For each depth: the rank being tried, the end of the candidates, and the profit so far. */
  path: Span<i32>;
  prefix: Span<i32>;
  profit: Span<f64>;
  bestBefore: Span<f64>;
  depth: i32;

  /** Bounds each child of the node at the current depth. Returns the work done. */
  expand(prefix: i32, profit: f64): i32 {
    const gains = this.gains.from(this.depth * this.n);
    const childBounds = this.childBounds.from(this.depth * this.n);
    const bestBefore = this.bestBefore;
    const picks = min(this.k - this.depth, prefix);
    this.prefix[this.depth] = prefix;
    this.profit[this.depth] = profit;
    this.path[this.depth] = -1;
    for (let rank = 0; rank < prefix; rank++) {
      bestBefore[rank] = profit;
      childBounds[rank] = -Infinity;
    }
    for (let partners = 0; partners < picks; partners++) {
      const bonus = this.bonus.from(partners * this.n);
      let best = f64x2.splat(-Infinity);
      // A rank below `partners` has a bonus of −∞, so starting one early changes nothing.
      for (let rank = partners & ~1; rank < prefix; rank += 2) {
        const bounds = f64x2.add(bestBefore.vector(rank), f64x2.add(gains.vector(rank), bonus.vector(rank)));
        childBounds.setVector(rank, f64x2.pmax(childBounds.vector(rank), bounds));
        bestBefore.setVector(rank, f64x2.pmax(best, f64x2.shuffle(best, bounds, 0, 2)));
        best = f64x2.pmax(best, f64x2.pmax(bounds, f64x2.shuffle(bounds, bounds, 1, 0)));
      }
    }
    return 60 + 2 * prefix + ((picks * (2 * prefix - picks)) >> 2);
  }
}

/** `n` is even. `path` lists the ranks of the current node's cameras, and `gains` starts with the root's. */
export function createRankedTree(
  n: i32,
  k: i32,
  matrix: Span<f64>,
  bonus: Span<f64>,
  gains: Span<f64>,
  path: Span<i32>,
): RankedTree {
  const tree = create<RankedTree>();
  tree.n = n;
  tree.k = k;
  tree.matrix = matrix;
  tree.bonus = bonus;
  tree.gains = gains;
  tree.path = path;
  tree.childBounds = Span.allocate<f64>(n * (k + 1));
  tree.prefix = Span.allocate<i32>(k + 1);
  tree.profit = Span.allocate<f64>(k + 1);
  tree.bestBefore = Span.allocate<f64>(n);
  tree.expand(n, 0);
  return tree;
}

/** Explores until the tree ends, `workLimit` is passed, or the current node earns more than `toBeat`. Returns the work. */
export function exploreRankedTree(tree: RankedTree, toBeat: f64, workLimit: i32): i32 {
  let work = 0;
  while (tree.depth >= 0 && work < workLimit) {
    const depth = tree.depth;
    const childBounds = tree.childBounds.from(depth * tree.n);
    let rank = tree.path[depth] + 1;
    while (rank < tree.prefix[depth] && childBounds[rank] <= toBeat) rank++;
    if (rank >= tree.prefix[depth]) {
      tree.depth--;
      continue;
    }
    tree.path[depth] = rank;
    const gains = tree.gains.from(depth * tree.n);
    const childGains = gains.from(tree.n);
    const taxes = tree.matrix.from(rank * tree.n);
    for (let other = 0; other < rank; other += 2)
      childGains.setVector(other, f64x2.sub(gains.vector(other), taxes.vector(other)));
    const profit = tree.profit[depth] + gains[rank];
    tree.depth++;
    work += tree.expand(rank, profit);
    if (profit > toBeat) break;
  }
  return work;
}

/** The number of cameras at the current node, or −1 once the tree has ended. */
export function rankedTreeDepth(tree: RankedTree): i32 {
  return tree.depth;
}

export function rankedTreeProfit(tree: RankedTree): f64 {
  return tree.profit[tree.depth];
}

/** A bound on the sets that are not yet explored. */
export function rankedTreeBound(tree: RankedTree): f64 {
  let bound = -Infinity;
  if (tree.depth < 0) return bound;
  for (let rank = max(0, tree.path[0]); rank < tree.n; rank++)
    bound = largerOf(bound, tree.childBounds[rank]);
  return bound;
}
