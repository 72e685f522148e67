// A bound for every allowance at once. For any price ≥ 0, a set of at most k cameras earns at most
//
//     price · k + the best of (profit − price · count) over all sets
//
// and that best is the optimum of a model with lower gains and no allowance, which the usual proofs bound.
import type { Context, Slices } from '../method.js';
import { magnitude, withPrice } from '../model.js';
import { presolve } from '../presolve.js';
import { freshOutlook } from '../proof/outlook.js';
import { prove } from '../proof/prove.js';
import { Best } from '../standing.js';
import { optimisticBound } from './optimistic.js';

/** Reports ever lower bounds on that best. `price` is whole, and `start` is a good set at that price. */
export function* pricedBound(
  context: Omit<Context, 'standing'>,
  price: number,
  start: Uint8Array,
  report: (intercept: number) => void,
): Slices {
  const { arena, model: whole } = context;
  // Beyond this the lowered gains would not add up exactly.
  if (2 * magnitude(whole) + price * whole.n >= 2 ** 52) return;
  const reduction = presolve(arena, withPrice(arena, whole, price), new Uint8Array(whole.n));
  const { model, offset } = reduction;
  const standing = new Best(arena, model);
  standing.tighten(optimisticBound(arena, model), 'optimistic');
  yield 10 * whole.roadCount + 60 * whole.n + standing.suggest(reduction.restrict(start), 'start');
  const outlook = freshOutlook();
  for (const work of prove({ ...context, model, standing }, outlook)) {
    report(offset + standing.upperBound);
    yield work;
  }
  report(offset + standing.upperBound);
}
