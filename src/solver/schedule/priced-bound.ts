// A bound for every allowance at once. For any price ≥ 0, a set of at most k cameras earns at most
//
//     price · k + the best of (profit − price · count) over all sets
//
// and that best is the optimum of a model with lower gains and no allowance, which the usual proofs bound.
import { Incumbent } from '../core/incumbent.js';
import type { Context } from '../core/method.js';
import { magnitude, withPrice } from '../core/model.js';
import { optimisticBound } from '../core/optimistic.js';
import { presolve } from '../core/presolve.js';
import type { Slices } from '../core/slices.js';
import { forProof } from './portfolio.js';
import { prove } from './prove.js';
import type { Roster } from './roster.js';

/** Reports ever lower bounds on that best. `price` is whole, and `start` is a good set at that price. */
export function* pricedBound(
  context: Omit<Context, 'standing'>,
  roster: Roster,
  price: number,
  start: Uint8Array,
  report: (intercept: number) => void,
): Slices {
  const { arena, model: whole } = context;
  // Beyond this the lowered gains would not add up exactly.
  if (2 * magnitude(whole) + price * whole.n >= 2 ** 52) return;
  const reduction = presolve(arena, withPrice(arena, whole, price), new Uint8Array(whole.n));
  const { model, offset } = reduction;
  const standing = new Incumbent(arena, model);
  standing.tighten(optimisticBound(arena, model), 'optimistic');
  yield 10 * whole.roadCount + 60 * whole.n + standing.suggest(reduction.restrict(start), 'start');
  for (const work of prove(forProof({ ...context, model, standing }, roster), roster)) {
    report(offset + standing.upperBound);
    yield work;
  }
  report(offset + standing.upperBound);
}
