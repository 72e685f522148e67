// A model without its rows, each of which has a price instead, and with its conflicts as penalties. For any prices λ ≥ 0, a
// legal set obeys A·x ≤ b, and so earns
//
//     profit(x)  ≤  profit(x) + λ·(b − A·x)  ≤  λ·b + the best of Σ (gain − λA) x − Σ tax x x over at most k cameras
//
// and that best is bounded by the usual proofs. They need whole numbers, so everything is scaled by a power of two, and
// each junction's price is rounded down, which can only raise the bound.
import type { Arena } from '../../kernel/arena.js';
import type { Uint8Span } from '../../kernel/spans.js';
import { constraintsOf, magnitude, type Model, typicalSpread, withAllowance } from '../../model/model.js';
import { optimisticBound } from '../../model/optimistic.js';
import { presolve } from '../../model/presolve.js';
import { withPenalties } from '../../model/rival-roads.js';
import { roundingMargin } from '../../model/rounding.js';
import { Meter, type Slices } from '../../model/slices.js';
import { AimedBounds } from '../../run/bounds.js';
import { Incumbent } from '../../run/incumbent.js';
import type { Limits, ProofContext } from '../../run/method.js';

/** Taxes are scaled up to about this size, so that rounding the prices costs next to nothing. */
const SCALED_TAX = 256;
const EXACT_BELOW = 2 ** 50;
/** The search at one set of prices, in passes over the network. */
const SEARCH_PASSES = 20;
const MEMORY_SHARE = 0.8;

export interface Pricing {
  /** By row. */
  readonly prices: Float64Array;
  /** As a `Domain` has propagated them. */
  readonly fixings: Uint8Array;
  readonly start: Uint8Array;
}

export class PricedModel {
  /** How far other cameras typically move a junction's gain, or the gains' own size if that is larger. */
  readonly spread: number;
  private readonly model: Model;
  private readonly scale: number;
  private readonly set: Uint8Span;
  private readonly passWork: number;

  /** Nothing, if there is not enough memory. */
  static of(context: ProofContext): PricedModel | undefined {
    const { n, roadCount, constraints } = context.model;
    const arena = context.arena.annex(MEMORY_SHARE);
    const m = roadCount + Math.min(constraints?.conflicts?.maxPairs ?? 0, roadCount + n);
    return arena.renew({ n, m: 2 * m }) ? new PricedModel(context, arena) : undefined;
  }

  private constructor(
    private readonly context: ProofContext,
    private readonly arena: Arena,
  ) {
    const { n, k, gain, roadCount } = context.model;
    const meanGain = gain.reduce((sum, own) => sum + Math.abs(own), 1) / (n + 1);
    const meanTax = (magnitude(context.model) - n * meanGain) / (roadCount + 1);
    const scale = (this.scale =
      2 ** Math.max(0, Math.round(Math.log2(SCALED_TAX / Math.max(1, meanTax + meanGain / n)))));
    const penalised = withPenalties(arena, context.model, new Meter());
    const scaled = (name: 'gain' | 'tax' | 'positive' | 'negative') => {
      const copy = arena.float64(penalised[name].length);
      copy.set(penalised[name].map((own) => scale * own));
      return copy;
    };
    const arrays = {
      gain: scaled('gain'),
      tax: scaled('tax'),
      positive: scaled('positive'),
      negative: scaled('negative'),
    };
    this.model = withAllowance(arena, { ...penalised, ...arrays }, k);
    this.spread = Math.max(typicalSpread(context.model), meanGain);
    this.set = arena.uint8(n);
    this.passWork = 200 + 2 * (n + this.model.roadCount + constraintsOf(context.model).rows.size);
  }

  /** With the penalties for any rivals in it. */
  profitOf(chosen: Uint8Array): number {
    this.set.set(chosen);
    return this.arena.kernel.evaluate(this.model.address, this.set) / this.scale;
  }

  /** A good set at these prices, after a descent and, if it `isThorough`, a little of the usual search. */
  *search(pricing: Pricing, isThorough: boolean): Slices<Uint8Array> {
    const mark = this.arena.mark();
    const priced = this.price(pricing);
    yield priced?.work ?? this.passWork;
    if (!priced) return pricing.start;
    const { reduction, part } = priced;
    const work = SEARCH_PASSES * this.passWork;
    let spent = 0;
    const limits = { ...part.limits, workLeft: () => work, spentShare: () => spent / work };
    for (const slice of isThorough && !part.bounds.isProved
      ? this.context.nested.search({ ...part, limits })
      : []) {
      yield slice;
      if ((spent += slice) >= work) break;
    }
    const found = reduction.expand(part.bounds.chosen);
    this.arena.rewind(mark);
    return found;
  }

  /**
   * Reports ever lower bounds on the legal sets, until one prunes them or the priced network is solved. With `onlyToPrune` it
   * also ends at a set that no such bound would cover. Returns the best set that it met.
   */
  *bound(
    pricing: Pricing,
    onlyToPrune: boolean,
    report: (bound: number) => void,
  ): Slices<{ chosen: Uint8Array; isSolved: boolean }> {
    const mark = this.arena.mark();
    const priced = this.price(pricing);
    if (!priced) return { chosen: pricing.start, isSolved: false };
    const { reduction, part, constant } = priced;
    const [incumbent, whole] = [part.bounds, this.context.bounds];
    const toBeat = () => Math.ceil((whole.cutoff - constant) * this.scale) - reduction.offset - 2;
    const bounds = new AimedBounds(part.model, incumbent, toBeat);
    const reportBound = () => report(constant + (reduction.offset + bounds.upperBound) / this.scale);
    bounds.tighten(incumbent.upperBound, 'optimistic');
    yield priced.work;
    for (const slice of this.context.nested.prove({ ...part, bounds })) {
      reportBound();
      yield slice;
      if (bounds.isProved || (onlyToPrune && incumbent.profit > toBeat())) break;
    }
    reportBound();
    const result = { chosen: reduction.expand(incumbent.chosen), isSolved: bounds.isProved };
    this.arena.rewind(mark);
    return result;
  }

  /** Gives nothing, and allocates nothing, if the sums would not be exact. */
  private price({ prices, fixings, start }: Pricing) {
    const { arena, scale } = this;
    const { random, limits } = this.context;
    const { n, rows, columns } = constraintsOf(this.context.model);
    let [constant, size] = [0, magnitude(this.model) / scale];
    for (let row = 0; row < rows.count; row++) {
      if (prices[row] === 0) continue;
      constant += prices[row] * rows.limit[row];
      size +=
        prices[row] *
        (Math.abs(rows.limit[row]) + rows.largestFactor(row) * (rows.first[row + 1] - rows.first[row]));
    }
    if (!(scale * size < EXACT_BELOW)) return undefined;
    // Without prices nothing is rounded, so the bound can meet the best set exactly.
    if (prices.some(Boolean)) constant += roundingMargin(2 * rows.count, size);

    const gain = arena.float64(n);
    for (let junction = 0; junction < n; junction++) {
      let price = 0;
      for (let at = columns.first[junction]; at < columns.first[junction + 1]; at++)
        price += prices[columns.row[at]] * columns.factor[at];
      gain[junction] = this.model.gain[junction] - Math.floor(scale * price);
    }
    const reduction = presolve(arena, withAllowance(arena, { ...this.model, gain }, this.model.k), fixings);
    const { model } = reduction;
    const bounds = new Incumbent(arena, model);
    bounds.tighten(optimisticBound(arena, model), 'optimistic');
    const work = 10_000 + 3 * this.passWork + bounds.suggest(reduction.restrict(start), 'start');
    const own: Limits = {
      workLeft: () => limits.workLeft(),
      spentShare: () => limits.spentShare(),
      patience: limits.patience,
      goal: Infinity,
    };
    return { reduction, part: { arena, model, bounds, random, limits: own }, constant, work };
  }
}
