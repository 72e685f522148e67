// The network without its rows, each of which has a price instead. For any prices λ ≥ 0, a set that obeys A·x ≤ b earns
//
//     profit(x)  ≤  profit(x) + λ·(b − A·x)  ≤  λ·b + the best of Σ (gain − λA) x − Σ tax x x over at most k cameras
//
// and that best is bounded by the usual proofs. They need whole numbers, so everything is scaled by a power of two, and
// each junction's price is rounded down, which can only raise the bound.
import { Incumbent } from '../../../run/incumbent.js';
import { magnitude, type Model, modelOf, typicalSpread, withAllowance } from '../../../model/model.js';
import { optimisticBound } from '../../../model/optimistic.js';
import { presolve } from '../../../model/presolve.js';
import { roundingMargin } from '../../../model/rounding.js';
import type { Slices } from '../../../model/slices.js';
import { Bounds } from '../../../run/bounds.js';
import { PLACED, RULED_OUT, UNDECIDED } from '../../../kernel/exports.generated.js';
import { forProof, portfolio } from '../../../run/schedule/portfolio.js';
import { prove } from '../../../run/schedule/prove.js';
import { MethodLog } from '../../../run/schedule/method-log.js';
import type { RowContext } from '../../method.js';
import { allowanceOf, FREE, passWork } from '../../program.js';

/** Taxes are scaled up to about this size, so that rounding the prices costs next to nothing. */
const SCALED_TAX = 256;
const EXACT_BELOW = 2 ** 50;

export interface Pricing {
  /** By row. */
  readonly prices: Float64Array;
  /** By junction: 0, 1 or `FREE`, as a `Domain` that has been propagated leaves them. */
  readonly value: Uint8Array;
  readonly start: Uint8Array;
}

export class PricedModel {
  readonly k: number;
  /** How far other cameras typically move a junction's gain, or the gains' own size if that is larger. */
  readonly spread: number;
  readonly #model: Model;
  readonly #scale: number;
  readonly #log = new MethodLog();

  constructor(private readonly context: RowContext) {
    const { arena } = context;
    const { n, gain, from, to, tax } = context.program;
    const meanSize = (values: Float64Array) =>
      values.reduce((sum, own) => sum + Math.abs(own), 1) / (values.length + 1);
    const scale = (this.#scale =
      2 ** Math.max(0, Math.round(Math.log2(SCALED_TAX / (meanSize(tax) + meanSize(gain) / n)))));
    this.k = allowanceOf(context.program);
    this.#model = modelOf(arena, { n, k: this.k, from, to, tax: tax.map((own) => scale * own), decimals: 0 });
    this.#model.gain.set(gain.map((own) => scale * own));
    this.spread = Math.max(typicalSpread(this.#model) / scale, meanSize(gain));
  }

  /** A good set at these prices, after a descent and then `work` of the usual search. */
  *search(pricing: Pricing, work: number): Slices<Uint8Array> {
    const mark = this.context.arena.mark();
    const priced = this.#price(pricing);
    if (!priced) return pricing.start;
    const { reduction, incumbent, given } = priced;
    yield priced.work;
    const limits = { ...given.limits, workLeft: () => work, spentShare: () => spent / work };
    let spent = 0;
    for (const slice of work > 0 && !incumbent.isProved
      ? portfolio({ ...given, limits }, this.#log, false)
      : []) {
      yield slice;
      if ((spent += slice) >= work) break;
    }
    const found = reduction.expand(incumbent.chosen);
    this.context.arena.rewind(mark);
    return found;
  }

  /**
   * Reports ever lower bounds on the legal sets, until one is below `cutoff`, or the priced network is solved, or shows a
   * set that no bound below `cutoff` would cover. Returns the best set that it met.
   */
  *bound(pricing: Pricing, cutoff: number | undefined, report: (bound: number) => void): Slices<Uint8Array> {
    const mark = this.context.arena.mark();
    const priced = this.#price(pricing);
    if (!priced) return pricing.start;
    const { reduction, incumbent, given, constant } = priced;
    const boundAt = (scaled: number) => constant + (reduction.offset + scaled) / this.#scale;
    const toBeat =
      cutoff === undefined ? 0 : Math.ceil((cutoff - constant) * this.#scale) - reduction.offset - 2;
    const bounds = new Aimed(reduction.model, incumbent, toBeat);
    bounds.tighten(incumbent.upperBound, 'optimistic');
    yield priced.work;
    for (const slice of prove(forProof({ ...given, bounds }, this.#log), this.#log)) {
      report(boundAt(bounds.upperBound));
      yield slice;
      if (bounds.isProved || (cutoff !== undefined && incumbent.profit > toBeat)) break;
    }
    report(boundAt(bounds.upperBound));
    const found = reduction.expand(incumbent.chosen);
    this.context.arena.rewind(mark);
    return found;
  }

  /** Gives nothing, and allocates nothing, if the sums would not be exact. */
  #price({ prices, value, start }: Pricing) {
    const { arena, program, random, limits } = this.context;
    const { n, rows, columns } = program;
    let [constant, size] = [0, Math.abs(program.offset) + magnitude(this.#model) / this.#scale];
    for (let row = 0; row < rows.count; row++) {
      constant += prices[row] * rows.limit[row];
      size +=
        prices[row] *
        (Math.abs(rows.limit[row]) + rows.largestFactor(row) * (rows.first[row + 1] - rows.first[row]));
    }
    if (!(this.#scale * size < EXACT_BELOW)) return undefined;
    constant += program.offset + roundingMargin(2 * rows.count, size);

    const gain = arena.float64(n);
    const fixings = new Uint8Array(n);
    for (let junction = 0; junction < n; junction++) {
      let price = 0;
      for (let at = columns.first[junction]; at < columns.first[junction + 1]; at++)
        price += prices[columns.row[at]] * columns.factor[at];
      gain[junction] = this.#model.gain[junction] - Math.floor(this.#scale * price);
      fixings[junction] = value[junction] === FREE ? UNDECIDED : value[junction] ? PLACED : RULED_OUT;
    }
    const reduction = presolve(arena, withAllowance(arena, { ...this.#model, gain }, this.k), fixings);
    const { model } = reduction;
    const incumbent = new Incumbent(arena, model);
    incumbent.tighten(optimisticBound(arena, model), 'optimistic');
    const work = 10_000 + 2 * passWork(program) + incumbent.suggest(reduction.restrict(start), 'start');
    const own = { workLeft: () => limits.workLeft(), spentShare: () => limits.spentShare(), goal: Infinity };
    const given = {
      arena,
      model,
      bounds: incumbent,
      random,
      limits: { ...own, patience: limits.patience },
    };
    return { reduction, incumbent, given, constant, work };
  }
}

/** A standing whose proofs are content to show that no set earns more than `toBeat`, whether or not one earns that much. */
class Aimed extends Bounds {
  constructor(
    model: Model,
    private readonly incumbent: Incumbent,
    private readonly toBeat: number,
  ) {
    super(model);
  }

  get profit(): number {
    return Math.max(this.incumbent.profit, this.toBeat);
  }

  offer(chosen: Uint8Array, method: string): boolean {
    return this.incumbent.offer(chosen, method);
  }

  suggest(chosen: Uint8Array, method: string): number {
    return this.incumbent.suggest(chosen, method);
  }
}
