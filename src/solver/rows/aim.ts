// A depth-first tree proves nothing until it ends. One that looks only for sets close to the bound ends soon, and if it
// finds none the bound falls to its aim. So trees are aimed ever lower, and the bound moves long before a proof is in reach.
import type { Slices } from '../model/slices.js';
import { aimed, type Goal } from './best-plan.js';
import { type RowContext, tighten } from './method.js';

/** The first aim is this share of the gap below the bound. */
const FIRST_SHARE = 1 / 16;
/** Each tree should take about this many times the work of the last, so that all the earlier ones cost little. */
const GROWTH = 4;

/** `exhaust` must end only once no legal set is left that reaches the goal's cutoff. */
export function* aimLower(context: RowContext, method: string, exhaust: (goal: Goal) => Slices): Slices {
  const { best, limits } = context;
  let lastWork = 0;
  for (let stride = FIRST_SHARE * (best.upperBound - best.profit); !best.isProved;) {
    const bound = best.upperBound;
    // The last stretch is not worth a tree of its own.
    const aim = bound - 1.5 * stride > best.cutoff ? Math.floor(bound - stride) : -Infinity;
    const startProfit = best.profit;
    let work = 0;
    for (const slice of exhaust(aimed(best.goal(method), aim))) {
      yield slice;
      if ((work += slice) > GROWTH * limits.patience && best.profit === startProfit) return;
    }
    tighten(context, aim - 1, method);
    const growth = Math.max(1.01, work / lastWork);
    if (lastWork > 0) stride *= Math.min(2.5, Math.max(0.5, Math.log(GROWTH) / Math.log(growth)));
    lastWork = work;
  }
}
