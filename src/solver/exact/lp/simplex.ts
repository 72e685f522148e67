// Branch and cut on the linear relaxation. A depth-first tree proves nothing until it ends. One that looks only for sets
// close to the bound ends soon, and if it finds none the bound falls to its aim. So trees are aimed ever lower.
import { suggestRounded } from '../../heuristics/rounding.js';
import { averageDegree, constraintsOf, type Model } from '../../model/model.js';
import type { Slices } from '../../model/slices.js';
import { AimedBounds } from '../../run/bounds.js';
import type { Context, ExactMethod, ProofContext } from '../../run/method.js';
import { BranchAndCut, type Solved } from './branch-and-cut.js';

const METHOD = 'simplex';
/** Above this the relaxation is far from tight, and needs a row for a large share of the roads. */
const MAX_DEGREE = 60;
/** The first aim is this share of the gap below the bound. */
const FIRST_SHARE = 1 / 16;
/** Each tree should take about this many times the work of the last, so that all the earlier ones cost little. */
const GROWTH = 4;
/** Spacing makes the program slow. On more junctions it is counted on only within this share of the bound. */
const HOPEFUL = { junctions: 1500, gap: 0.01 };

export const simplex = {
  name: METHOD,
  kind: 'exact',
  readsConstraints: true,
  whyNot: ({ model }: Pick<Context, 'model'>) =>
    averageDegree(model) > MAX_DEGREE ? 'it is weak on a dense network' : undefined,
  // The program is on the JavaScript heap, but counts against the same memory.
  bytes: (model: Model) => 2 ** 20 + 500 * (model.n + model.roadCount) + 120 * constraintsOf(model).rows.size,
  weight: ({ stats, bounds }) => (bounds.boundBy === 'prices' && !stats.untried.has(METHOD) ? 1 : 4),
  run: (context) =>
    isHopeful(context) ? context.stats.committed(METHOD, cutAndAim(context)) : cutAndAim(context),
} satisfies ExactMethod;

function isHopeful({ model, bounds }: Context): boolean {
  const { upperBound, profit } = bounds.outermost;
  const isClose = upperBound - profit <= HOPEFUL.gap * Math.abs(upperBound);
  return isClose || model.n <= HOPEFUL.junctions || model.constraints?.conflicts?.maxPairs !== Infinity;
}

function* cutAndAim(context: ProofContext): Slices {
  const tree = new BranchAndCut(context.model, METHOD);
  function* round(count = 1): Slices {
    // Rounds 1, 2, 4 and so on.
    if ((count & (count - 1)) === 0) yield suggestRounded(context, tree.program.point, METHOD);
  }
  const root = yield* tree.solveRoot(context.bounds, round);
  tree.record(context.bounds, root);
  if (context.bounds.isProved) return;
  yield* round();
  const arena = context.arena.annex();
  arena.renew({ n: 0, m: 0 });
  yield* aimLower({ ...context, arena }, tree, root);
}

function* aimLower(context: Context, tree: BranchAndCut, root: Solved): Slices {
  const { model, bounds, limits } = context;
  let lastWork = 0;
  for (let stride = FIRST_SHARE * (bounds.upperBound - bounds.profit); !bounds.isProved;) {
    const { upperBound, profit } = bounds;
    // The last stretch is not worth a tree of its own.
    const toBeat =
      upperBound - 1.5 * stride > bounds.cutoff ? Math.floor(upperBound - stride) - 1 : -Infinity;
    let work = 0;
    for (const slice of tree.exhaust(
      { ...context, bounds: new AimedBounds(model, bounds, () => toBeat) },
      root,
    )) {
      yield slice;
      if ((work += slice) > GROWTH * limits.patience && bounds.profit === profit) return;
    }
    bounds.tighten(toBeat, METHOD);
    const growth = Math.max(1.01, work / lastWork);
    if (lastWork > 0) stride *= Math.min(2.5, Math.max(0.5, Math.log(GROWTH) / Math.log(growth)));
    lastWork = work;
  }
}
