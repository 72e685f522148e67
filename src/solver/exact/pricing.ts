// A price for each camera in place of the allowance. For any price ≥ 0, every legal set satisfies
//
//     profit ≤ price · k + max over all sets of (profit − price · count)
//
// and the same with one junction forced on both sides. The lowest such bound is usually the optimum or within a hair of
// it, and then the forced bounds decide nearly every junction.
//
// A price need not be whole, so the maximum is taken on a copy of the model in finer units, a power of two. If the taxes
// leave no room for that the units are coarser, with gains rounded up and taxes down. Either way all sums are exact.
import type { ProofContext } from '../run/method.js';
import { mixSets } from '../heuristics/mix.js';
import { largestGain, magnitude, withAllowance, type Model } from '../model/model.js';
import type { Slices } from '../model/slices.js';
import type { Arena } from '../kernel/arena.js';
import type { Float64Span, Uint8Span } from '../kernel/spans.js';

/** Sums of the copy's terms stay this many times below 2^53: flows count them twice, and sign trees 16 times. */
const HEADROOM = 64;
const MAX_PRICES = 40;
/** The search ends once a better price could close no more than this share of the gap. */
const SETTLED_SHARE = 0.05;
/** Until the price is bracketed, its steps aim this far past it, and grow by no more than this factor. */
const [OVERSHOOT, GALLOP] = [1.3, 4];
/** With a count closer to k than this share, the error of the best profit would send Polyak's step much too far. */
const FAR_SHARE = 0.02;
/** While a maximum is unproved its count is rough too, so one within this share of k is close enough. */
const ROUGH_SHARE = 0.005;
/** Between brackets that are more cameras apart than this, the count falls smoothly enough to interpolate. */
const SMOOTH_CAMERAS = 12;

export interface Maximum {
  /** No set earns more, in the copy's units. */
  readonly value: number;
  /** What the best set that was found earns, and its cameras. The set may be fractional. */
  readonly earned: number;
  readonly count: number;
}

/** Maximises the copy, with its gains as they now are and no limit on the count. */
export interface Maximiser {
  /** Writes its best set. Unless it `isThorough`, it spends little on proving what is hard to prove. */
  maximise(chosen: Uint8Span, isThorough: boolean): Slices<Maximum>;
  /**
   * Once, after `maximise`: writes at 2j + x a bound on the sets in which junction j is x. It need not look further
   * than `depth` below the maximum.
   */
  condition(depth: number, best: Float64Span): Slices;
}

/** A maximum at one price. As a function of the price, the bound lies above the line that its set draws. */
interface Tangent extends Maximum {
  readonly price: number;
  readonly chosen: Uint8Array;
}

export function pricingBytes({ n, roadCount }: Model): number {
  return 16 * roadCount + 48 * n + 1024;
}

export class Pricing {
  readonly copy: Model;
  private readonly unit: number;
  /** In the copy's units. Above this the bound only rises. */
  private readonly maxPrice: number;
  private readonly chosen: Uint8Span;
  private tooMany?: Tangent;
  private fewEnough?: Tangent;

  constructor(
    private readonly context: ProofContext,
    private readonly method: string,
  ) {
    const { arena, model } = context;
    const size = magnitude(model);
    const maxPrice = Math.min(largestGain(model), size / Math.max(1, model.k));
    const finest = (HEADROOM * (size + maxPrice * model.n)) / 2 ** 53;
    // Off by less than 1 / 4n, a price moves the bound by less than a quarter.
    this.unit = 2 ** Math.ceil(Math.log2(Math.max(finest, 1 / (8 * model.n + 1))));
    this.maxPrice = Math.ceil(maxPrice / this.unit);
    this.copy = inUnits(arena, model, this.unit);
    this.chosen = arena.uint8(model.n);
  }

  /** Looks for the price with the lowest bound, and for good sets on the way. Then it fixes what junctions it can. */
  *run(maximiser: Maximiser): Slices {
    const { model, bounds, stats } = this.context;
    const guess = model.k === model.n ? 0 : Math.round(stats.price) / this.unit;
    let { last, lowest } = yield* this.search(maximiser, Math.min(Math.round(guess), this.maxPrice), false);
    // Proving the hard parts can at best bring the bound down to the height of their sets.
    const isThorough =
      lowest.earned < lowest.value &&
      this.heightOf(lowest) * this.unit < (bounds.upperBound + bounds.profit) / 2;
    if (isThorough && !bounds.isProved)
      ({ last, lowest } = yield* this.search(maximiser, lowest.price, true));
    if (bounds.isProved) return;
    stats.price = lowest.price * this.unit;
    if (this.gapOf(last) > 1.5 * this.gapOf(lowest))
      last = yield* this.evaluate(maximiser, lowest.price, isThorough);
    yield* this.fix(maximiser, last);
  }

  /** A thorough search ends at the first maximum that it cannot prove, since the next one would fare no better. */
  private *search(
    maximiser: Maximiser,
    start: number,
    isThorough: boolean,
  ): Slices<{ last: Tangent; lowest: Tangent }> {
    const { model, bounds } = this.context;
    this.tooMany = this.fewEnough = undefined;
    let before: Tangent | undefined;
    let last = yield* this.evaluate(maximiser, start, isThorough);
    let lowest = last;
    for (let attempt = 1; attempt < MAX_PRICES && !bounds.isProved; attempt++) {
      if (isThorough && last.earned < last.value) break;
      this[last.count > model.k ? 'tooMany' : 'fewEnough'] = last;
      yield* this.mix();
      const price = bounds.isProved ? undefined : this.nextPrice(last, before, lowest);
      if (price === undefined) break;
      before = last;
      last = yield* this.evaluate(maximiser, price, isThorough);
      if (this.heightOf(last) <= this.heightOf(lowest)) lowest = last;
    }
    return { last, lowest };
  }

  private *mix(): Slices {
    const { model, bounds } = this.context;
    if (!this.tooMany || !this.fewEnough) return;
    yield (
      10 * model.n + bounds.suggest(mixSets(model, this.fewEnough.chosen, this.tooMany.chosen), this.method)
    );
  }

  /** What the bound would be if the tangent's set were the best. */
  private heightOf({ earned, price }: Tangent): number {
    return earned + price * this.context.model.k;
  }

  private gapOf(tangent: Tangent): number {
    return this.boundOf(tangent) - this.context.bounds.profit / this.unit;
  }

  private boundOf({ value, price }: Tangent): number {
    return value + price * this.context.model.k;
  }

  private *evaluate(maximiser: Maximiser, price: number, isThorough: boolean): Slices<Tangent> {
    const { copy, chosen, unit } = this;
    const { model, bounds } = this.context;
    for (let junction = 0; junction < model.n; junction++)
      copy.gain[junction] = Math.ceil(model.gain[junction] / unit) - price;
    const maximum = yield* maximiser.maximise(chosen, isThorough);
    const tangent = { ...maximum, price, chosen: chosen.slice() };
    bounds.tightenAtPrice(this.boundOf(tangent) * unit, price * unit, this.method);
    const isNear =
      Math.abs(maximum.count - model.k) <= SMOOTH_CAMERAS || (price === 0 && maximum.count < model.k);
    if (isNear) bounds.offer(chosen, this.method);
    yield 10 * model.n + (isNear ? bounds.suggest(chosen, this.method) : 0);
    return tangent;
  }

  private nextPrice(last: Tangent, before: Tangent | undefined, lowest: Tangent): number | undefined {
    const { tooMany, fewEnough, unit } = this;
    const { model } = this.context;
    const tolerance = last.earned < last.value ? ROUGH_SHARE * model.k : 0;
    if (Math.abs(last.count - model.k) <= tolerance) return undefined;
    if (!tooMany || !fewEnough) return this.gallop(last, before);
    const [span, cameras] = [fewEnough.price - tooMany.price, tooMany.count - fewEnough.count];
    const crossing = (tooMany.earned - fewEnough.earned - span * fewEnough.count) / cameras;
    const leastHeight = this.heightOf(tooMany) - crossing * (tooMany.count - model.k);
    // Both sets must be best at nearly one price, or mixing them loses more than the bound does.
    const mixingLoss = Math.min(crossing, span - crossing) * cameras;
    const toGain = Math.max(this.heightOf(lowest) - leastHeight, mixingLoss);
    if (toGain <= SETTLED_SHARE * this.gapOf(lowest)) return undefined;
    const secant = last.price + this.secantStep(last, before);
    const isSmooth = cameras > SMOOTH_CAMERAS && secant > tooMany.price && secant < fewEnough.price;
    const aim = isSmooth ? secant : tooMany.price + crossing;
    // A whole price keeps the numbers small for the parts that are solved apart.
    const candidates = [
      Math.round(Math.round(aim * unit) / unit),
      Math.round(aim),
      Math.floor(aim),
      Math.ceil(aim),
    ];
    return candidates.find((price) => price > tooMany.price && price < fewEnough.price);
  }

  /** To where the count would be k if it went on as between the last two prices. Not finite if it stood still. */
  private secantStep(last: Tangent, before = last): number {
    return ((last.price - before.price) * (last.count - this.context.model.k)) / (before.count - last.count);
  }

  /** A step towards a bracket. From afar it is at least Polyak's, to where the tangent's line falls to the best profit. */
  private gallop(last: Tangent, before: Tangent | undefined): number | undefined {
    const { model, bounds } = this.context;
    const { price, count } = last;
    const whole = Math.max(1, 1 / this.unit);
    const excess = Math.abs(count - model.k);
    const reach = (this.heightOf(last) - bounds.profit / this.unit) / excess;
    const step = before
      ? Math.min(GALLOP * Math.abs(price - before.price), OVERSHOOT * Math.abs(this.secantStep(last, before)))
      : Math.min(0.5, excess / (count + model.k)) * price;
    const length = whole * Math.ceil(Math.max(whole, step, excess > FAR_SHARE * model.k ? reach : 0) / whole);
    const next = Math.min(this.maxPrice, Math.max(0, price + Math.sign(count - model.k) * length));
    return next === price ? undefined : next;
  }

  private *fix(maximiser: Maximiser, tangent: Tangent): Slices {
    const { arena, model, bounds, stats } = this.context;
    const best = arena.float64(2 * model.n);
    const depth = Math.ceil(this.boundOf(tangent) - bounds.cutoff / this.unit) + 1;
    yield* maximiser.condition(depth, best);
    const added = tangent.price * model.k;
    for (let index = 0; index < best.length; index++)
      bounds.tightenIf(index >> 1, index & 1, (best[index] + added) * this.unit);
    stats.hasNewFixings = true;
    yield 10 * model.n;
  }
}

/** The model's roads with their taxes rounded down to `unit`, no allowance, and gains that are yet to be written. */
function inUnits(arena: Arena, model: Model, unit: number): Model {
  const { n, roadCount } = model;
  const [gain, positive, negative] = [arena.float64(n), arena.float64(n), arena.float64(n)];
  const tax = arena.float64(2 * roadCount);
  for (let arc = 0; arc < tax.length; arc++) tax[arc] = Math.floor(model.tax[arc] / unit);
  const copy = withAllowance(arena, { ...model, gain, tax, positive, negative }, n);
  arena.kernel.sumTaxesBySign(copy.address, positive, negative);
  return copy;
}
