// For dense networks whose taxes are of very different sizes. With a price on the count, a heavy road settles how its ends
// relate, so they are merged. What is left is solved apart, which gives the exact maximum at that price.
import type { ExactMethod, ProofContext } from '../../run/method.js';
import { averageDegree, hasOutliers, type Model } from '../../model/model.js';
import { FEW_JUNCTIONS } from '../../run/proof-stats.js';
import { gathered, type Slices } from '../../model/slices.js';
import type { Arena } from '../../kernel/arena.js';
import type { Float64Span, Uint8Span } from '../../kernel/spans.js';
import { solveApart } from '../elimination/solve-apart.js';
import { Pricing, pricingBytes, type Maximiser, type Maximum } from '../pricing.js';
import { Merger } from './merger.js';

const METHOD = 'contraction';
const MIN_DEGREE = 30;
/** About what contracting takes, for each pair of junctions. */
const PAIR_WORK = 60;
/** With more than this share of the junctions left, the other methods do as well on the whole. */
const MAX_REST_SHARE = 0.7;
/** The share of the work that is left which the rest may have at one price. */
const SOLVE_SHARE = { rough: 1 / 30, thorough: 1 / 2 };

export const contraction: ExactMethod = {
  name: METHOD,
  kind: 'exact',
  whyNot({ model, limits }) {
    if (averageDegree(model) < MIN_DEGREE) return 'cuts and cycles do more on a sparse network';
    if (!hasOutliers(model)) return 'the taxes are of much the same size';
    const isAffordable = PAIR_WORK * model.n ** 2 <= limits.workLeft() / 4;
    return isAffordable ? undefined : 'the budget is too short to compare the junctions';
  },
  bytes: (model) => pricingBytes(model) + Merger.bytes(model.n),
  weight: ({ stats, bounds }) => stats.weightOf(METHOD, bounds),
  run: (context) => context.stats.committed(METHOD, gathered(contractAtPrices(context))),
};

function* contractAtPrices(context: ProofContext): Slices {
  const { n, roadCount } = context.model;
  const pricing = new Pricing(context, METHOD);
  yield 10 * (n + roadCount);
  const maximiser = new Contraction(context, pricing.copy);
  for (const work of pricing.run(maximiser)) {
    yield work;
    if (maximiser.isStuck) return;
  }
}

class Contraction implements Maximiser {
  /** Too many junctions are left at the present price. */
  isStuck = false;
  private readonly merger: Merger;
  private annex?: Arena;
  private value = Infinity;

  constructor(
    private readonly context: ProofContext,
    private readonly copy: Model,
  ) {
    this.merger = new Merger(context.arena, copy.n);
  }

  *maximise(chosen: Uint8Span, isThorough: boolean): Slices<Maximum> {
    const { context, copy, merger } = this;
    const { arena, model, limits, stats } = context;
    yield* merger.contract(copy);
    this.isStuck = merger.rest.length > Math.max(FEW_JUNCTIONS, MAX_REST_SHARE * copy.n);
    yield 0;
    if (model.k === model.n) stats.commitments.set(METHOD, 'proof');
    const part = Uint8Array.from(merger.rest, (junction) => chosen[junction]);
    merger.expand(new Uint8Array(part.length), chosen);
    const terms = { ...(yield* merger.terms()), constant: arena.kernel.evaluate(copy.address, chosen) };
    const apart = { ...context, arena: (this.annex ??= arena.annex()) };
    const workLimit = SOLVE_SHARE[isThorough ? 'thorough' : 'rough'] * limits.workLeft();
    this.value = (yield* solveApart(apart, terms, part, workLimit)).bound;
    merger.expand(part, chosen);
    const earned = arena.kernel.evaluate(copy.address, chosen);
    yield 4 * copy.roadCount;
    return { value: this.value, earned, count: arena.kernel.countChosen(chosen, copy.n) };
  }

  /** Merging keeps one best set, and says nothing of the others. */
  *condition(_: number, best: Float64Span): Slices {
    best.fill(this.value);
    yield best.length;
  }
}
