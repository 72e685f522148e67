import { Incumbent } from '../../run/incumbent.js';
import type { Limits, ProofContext } from '../../run/method.js';
import { modelOf } from '../../model/model.js';
import { optimisticBound } from '../../model/optimistic.js';
import { presolve } from '../../model/presolve.js';
import type { Slices } from '../../model/slices.js';
import type { Terms } from './part.js';

/**
 * Gives a part to all the methods, as a network of its own in the annex `context.arena`. It starts from `chosen` and leaves
 * its best set there. Returns a proved bound, which is the set's value if `workLimit` was enough.
 */
export function* solveApart(
  context: ProofContext,
  terms: Terms,
  chosen: Uint8Array,
  workLimit: number,
): Slices<{ bound: number; work: number }> {
  const { arena, random } = context;
  const { constant, gain, tax } = terms;
  const n = gain.length;
  if (!arena.renew({ n, m: tax.length })) {
    const positives = gain.reduce((sum, own) => sum + Math.max(0, own), constant);
    return { bound: tax.reduce((sum, own) => sum + Math.max(0, -own), positives), work: 0 };
  }
  const [from, to] = [Int32Array.from(terms.from), Int32Array.from(terms.to)];
  // A road with no tax is left out, but its ends must exist.
  const whole = modelOf(arena, {
    n,
    k: n,
    from,
    to: to.map((end) => Math.min(end, n - 1)),
    tax,
    decimals: 0,
  });
  whole.gain.set(gain);
  const reduction = presolve(arena, whole, new Uint8Array(n));
  const { model } = reduction;
  const bounds = new Incumbent(arena, model);
  let work = 20_000 + 40 * (n + tax.length) + bounds.suggest(reduction.restrict(chosen), 'start');
  bounds.tighten(optimisticBound(arena, model), 'optimistic');
  yield work;

  const limits: Limits = {
    workLeft: () => Math.max(workLimit - work, workLimit / 10),
    spentShare: () => work / workLimit,
    patience: context.limits.patience,
    goal: Infinity,
  };
  const slices = context.nested.solve({ arena, model, bounds, random, limits });
  while (!bounds.isProved && work < workLimit) {
    const slice = slices.next();
    if (slice.done) break;
    work += slice.value;
    yield slice.value;
  }
  chosen.set(reduction.expand(bounds.chosen));
  return { bound: constant + reduction.offset + bounds.upperBound, work };
}
