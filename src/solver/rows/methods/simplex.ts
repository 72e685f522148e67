// Branch and cut on the linear relaxation.
import type { Slices } from '../../model/slices.js';
import { aimLower } from '../aim.js';
import { type RowContext, type RowMethod, suggester, tighten, weightByBound } from '../method.js';
import { relaxationBytes } from '../memory.js';
import { Tree } from '../tree.js';

const NAME = 'simplex';
/** Above this the relaxation is far from tight, and needs a row for a large share of the roads. */
const MAX_DEGREE = 60;
/** Within a narrower gap than this, the first trees find the best set sooner than a dive would. */
const DIVING_GAP = 5e-4;
/** Up to this size the tree is small whatever its bounds. */
const FEW_JUNCTIONS = 20;

export const simplex: RowMethod = {
  name: NAME,
  kind: 'exact',
  whyNot: ({ program, memoryBytes }) => whyNotSimplex(program, memoryBytes),
  weight: (context) => weightByBound(context, NAME, context.program.n <= FEW_JUNCTIONS),
  run,
};

export function whyNotSimplex({ n, tax, rows }: RowContext['program'], memoryBytes: number) {
  if (2 * tax.length > MAX_DEGREE * n) return 'it is weak on a dense network';
  const bytes = relaxationBytes({ n, m: tax.length }, rows.size);
  return bytes > memoryBytes ? 'there is not enough memory for it' : undefined;
}

function* run(context: RowContext): Slices {
  const { program, best, shared } = context;
  const tree = new Tree(program);
  const suggest = suggester(context, NAME);
  let rounds = 0;
  yield* tree.solveRoot(best.goal(NAME), (bound, isSolved) => {
    tighten(context, bound, NAME);
    // Rounds 1, 2, 4 and so on.
    return isSolved && (++rounds & (rounds - 1)) === 0 ? suggest(tree.relaxation.point) : undefined;
  });
  tighten(context, tree.rootBound, NAME);
  if (best.isProved) return;
  shared.reducedCost = tree.relaxation.reducedCost.slice(0, program.n);
  yield* suggest(tree.relaxation.point);
  if (best.upperBound - best.profit > DIVING_GAP * Math.abs(best.upperBound))
    yield* suggest(yield* tree.dive());
  yield* aimLower(context, NAME, (goal) => tree.exhaust(goal));
}
