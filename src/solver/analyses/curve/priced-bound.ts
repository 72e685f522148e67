// A bound for every allowance at once. For any price ≥ 0, a set of at most k cameras earns at most
//
//     price · k + the best of (profit − price · count) over all sets
//
// and that best is the optimum of a model with lower gains and no allowance, which the usual proofs bound.
import { Incumbent } from '../../run/incumbent.js';
import type { Context } from '../../run/method.js';
import { magnitude, withPrice } from '../../model/model.js';
import { optimisticBound } from '../../model/optimistic.js';
import { presolve } from '../../model/presolve.js';
import type { Slices } from '../../model/slices.js';
import { forProof } from '../../run/schedule/portfolio.js';
import { prove } from '../../run/schedule/prove.js';
import type { MethodLog } from '../../run/schedule/method-log.js';

/** Reports ever lower bounds on that best. `price` is whole, and `start` is a good set at that price. */
export function* pricedBound(
  context: Omit<Context, 'bounds'>,
  log: MethodLog,
  price: number,
  start: Uint8Array,
  report: (intercept: number) => void,
): Slices {
  const { arena, model: whole } = context;
  // Beyond this the lowered gains would not add up exactly.
  if (2 * magnitude(whole) + price * whole.n >= 2 ** 52) return;
  const reduction = presolve(arena, withPrice(arena, whole, price), new Uint8Array(whole.n));
  const { model, offset } = reduction;
  const bounds = new Incumbent(arena, model);
  bounds.tighten(optimisticBound(arena, model), 'optimistic');
  yield 10 * whole.roadCount + 60 * whole.n + bounds.suggest(reduction.restrict(start), 'start');
  for (const work of prove(forProof({ ...context, model, bounds }, log), log)) {
    report(offset + bounds.upperBound);
    yield work;
  }
  report(offset + bounds.upperBound);
}
