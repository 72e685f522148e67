// Branch and bound on the ranked bound, for few cameras or few junctions. It is exact at any size of tax.
import { rank } from '../bounds/ranked.js';
import { SLICE_WORK, type Context, type Slices } from '../method.js';

const METHOD = 'branching';

export function* rankedBranch(context: Context): Slices {
  const { arena, model, standing } = context;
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
  const tree = kernel.createRankedTree(
    stride,
    k,
    matrix.byteOffset,
    bonus.byteOffset,
    gains.byteOffset,
    path.byteOffset,
  );
  yield 6 * model.roadCount + n * k;

  while (!standing.isProved) {
    const work = kernel.exploreRankedTree(tree, standing.profit, SLICE_WORK);
    const depth = kernel.rankedTreeDepth(tree);
    if (depth > 0 && kernel.rankedTreeProfit(tree) > standing.profit) {
      const chosen = new Uint8Array(n);
      for (const place of path.subarray(0, depth)) chosen[order[place]] = 1;
      standing.offer(chosen, METHOD);
    }
    standing.tighten(kernel.rankedTreeBound(tree), METHOD);
    yield work + 1000;
  }
}
