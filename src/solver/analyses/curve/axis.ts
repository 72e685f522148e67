// What a curve varies: K, or the limit on what the cameras cost. Either way a larger limit allows every set of a smaller one.
import type { Arena } from '../../kernel/arena.js';
import { descentOn } from '../../model/descent-on.js';
import type { Descent, GreedyOrder } from '../../model/descent.js';
import { constraintsOf, type Model, withAllowance } from '../../model/model.js';
import { toCameras } from '../../model/prepare.js';
import { Repair } from '../../model/repair.js';
import { floorTo, greatestCommonDivisor, roundingMargin } from '../../model/rounding.js';

/** The profit is −Infinity if the set is not legal. */
interface Polished {
  readonly cameras: Int32Array;
  readonly profit: number;
  readonly work: number;
}

export interface Axis {
  /** The methods put a price on K alone, so only along K does one point's bound carry over to larger limits. */
  readonly isAllowance: boolean;
  /** What a camera here uses of the limit: a whole number, 0 or more. */
  costOf(junction: number): number;
  modelAt(limit: number): Model;
  /** It must come before any `polish`. */
  greedyOrder(limit: number): GreedyOrder;
  polish(chosen: Uint8Array, limit: number): Polished;
  /** For each limit, no less than the most that the `worth` of a set within it adds up to. It may reorder `worth`. */
  mostWorth(worth: Float64Array, limits: readonly number[]): number[];
}

function polished(descent: Descent, chosen: Uint8Array, k?: number): Polished {
  const work = 4 * chosen.length + descent.improve(chosen, k);
  return { cameras: toCameras(descent.chosen), profit: descent.profit, work };
}

export function allowanceAxis(arena: Arena, model: Model): Axis {
  const descent = descentOn(arena, model);
  return {
    isAllowance: true,
    costOf: () => 1,
    modelAt: (k) => withAllowance(arena, model, k),
    greedyOrder: () => descent.greedyOrder(),
    polish: (chosen, k) => polished(descent, chosen, Math.min(k, model.k)),
    mostWorth(worth, limits) {
      const sums = new Float64Array(model.k + 1);
      worth.sort();
      for (let k = 1; k <= model.k; k++) sums[k] = sums[k - 1] + worth[model.n - k];
      return limits.map((k) => sums[Math.min(k, model.k)]);
    },
  };
}

/** `costs` is by junction of the model. */
export function costAxis(arena: Arena, model: Model, costs: Float64Array): Axis {
  const unit = costs.reduce((divisor, cost) => greatestCommonDivisor(divisor, cost), 0) || 1;
  const factors = costs.map((cost) => cost / unit);
  const constraints = constraintsOf(model).withRow(factors);
  const modelAt = (limit: number) => ({
    ...model,
    constraints: constraints.withLimit(constraints.rows.count - 1, floorTo(limit, unit) / unit),
  });
  function withRepair<Result>(limit: number, use: (repair: Repair) => Result): Result {
    const mark = arena.mark();
    const result = use(new Repair(arena, modelAt(limit)));
    arena.rewind(mark);
    return result;
  }
  return {
    isAllowance: false,
    costOf: (junction) => costs[junction],
    modelAt,
    greedyOrder: (limit) => withRepair(limit, (repair) => repair.greedyOrder(costs)),
    polish: (chosen, limit) => withRepair(limit, (repair) => polished(repair, chosen)),
    mostWorth: (worth, limits) => fractionalKnapsack(worth, costs, limits),
  };
}

/** Dantzig's bound: the junctions by worth for their cost, and a fraction of the first that does not fit. `limits` rise. */
function fractionalKnapsack(worth: Float64Array, costs: Float64Array, limits: readonly number[]): number[] {
  const ratio = worth.map((own, junction) => Math.min(Number.MAX_VALUE, own / costs[junction]));
  const order = Int32Array.from(worth.keys()).filter((junction) => worth[junction] > 0);
  order.sort((first, second) => ratio[second] - ratio[first]);
  const total = worth.reduce((sum, own) => sum + own, 0);
  let [taken, earned, spent] = [0, 0, 0];
  return limits.map((limit) => {
    for (; taken < order.length && spent + costs[order[taken]] <= limit; taken++) {
      earned += worth[order[taken]];
      spent += costs[order[taken]];
    }
    const fraction = taken < order.length ? (limit - spent) * ratio[order[taken]] : 0;
    // The margin also covers two ratios that rounding has put in the wrong order.
    return earned + Math.floor(fraction + roundingMargin(4, total));
  });
}
