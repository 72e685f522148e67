// Branch and bound on the ranked bound, for few cameras or few junctions. It is exact at any size of tax.
import type { Context, ExactMethod } from '../run/method.js';
import { FAVOURED_PROOF } from '../run/proof-stats.js';
import { SLICE_WORK, type Slices } from '../model/slices.js';
import { rank } from '../bounds/ranked.js';

const METHOD = 'branching';
/** Its matrix then takes 8 MB. */
const MAX_JUNCTIONS = 1000;

export const branching: ExactMethod = {
  name: METHOD,
  kind: 'exact',
  whyNot(context) {
    if (!context.stats.isDepthFirst) return 'the ranked bound is too far off';
    return context.model.n > MAX_JUNCTIONS ? `its matrix is for up to ${MAX_JUNCTIONS} junctions` : undefined;
  },
  bytes: ({ n, k }) => 8 * (n + 2) * (n + 3 * k + 8),
  weight: () => FAVOURED_PROOF,
  run: rankedBranch,
};

function* rankedBranch(context: Context): Slices {
  const { arena, model, bounds } = context;
  const { kernel } = arena;
  const { n, k, gain, firstArc, neighbour, tax } = model;
  const { order, rankOf, stride, bonus } = yield* rank(context);
  const [matrix, gains, path] = [
    arena.float64(stride ** 2),
    arena.float64((k + 1) * stride),
    arena.int32(k + 1),
  ];
  // A rank that only pads the vectors is never picked.
  gains.fill(-Infinity, n, stride);
  for (let junction = 0; junction < n; junction++) {
    const row = rankOf[junction] * stride;
    gains[rankOf[junction]] = gain[junction];
    for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++)
      matrix[row + rankOf[neighbour[arc]]] = tax[arc];
  }
  const tree = kernel.createRankedTree({ n: stride, k, matrix, bonus, gains, path });
  yield 6 * model.roadCount + n * k;

  while (!bounds.isProved) {
    const work = kernel.exploreRankedTree(tree, bounds.profit, SLICE_WORK);
    const depth = kernel.rankedTreeDepth(tree);
    if (depth > 0 && kernel.rankedTreeProfit(tree) > bounds.profit) {
      const chosen = new Uint8Array(n);
      for (const place of path.subarray(0, depth)) chosen[order[place]] = 1;
      bounds.offer(chosen, METHOD);
    }
    bounds.tighten(kernel.rankedTreeBound(tree), METHOD);
    yield work + 1000;
  }
}
