// Solves the semidefinite relaxation roughly, at a cost linear in the roads. It works in units of the typical spread, and
// claims nothing.
import type { ProofContext } from '../../run/method.js';
import { typicalSpread, type Model } from '../../model/model.js';
import { Meter, type Slices } from '../../model/slices.js';
import { RANK } from '../../kernel/exports.generated.js';
import type { Float32Span, Float64Span, Pointer } from '../../kernel/spans.js';
import type { Proposal } from './certificate.js';
import { largestEigenvalue } from './lanczos.js';

/** The first round moves only the vectors and the price. The later ones double in length, and take ever smaller steps. */
const SWEEPS = { plain: 15, pressing: 20 };
const ROAD_STEP = { first: 2.5, decay: 0.65 };
const PRICE_STEP = 0.1;
const PRICE_GROWTH = { plain: 1.5, pressing: 1.2 };
const MAX_PRICE_GAIN = 100;
/** While the price's steps are magnified by more than this, it is still on its way, and the first round goes on. */
const SETTLED_GAIN = 8;
const MOMENTUM = { pressing: 0.6, settling: 0.7 };
/** A closer bound needs a closer diagonal and shift. */
const settlingSweeps = (round: number) => 16 + 6 * round;
const lanczosSteps = (round: number) => 50 + 15 * round;
/** The estimate of the shift is from below, so this many times it is taken. */
const SHIFT_FACTOR = 1.2;
/** Each junction's share of the shift is its strength, plus this share of the mean. */
const LEAST_SHARE = 0.1;
const WORK = {
  press: { perJunction: 25, perArc: 4 },
  turn: { perJunction: 70, perArc: 2.5 },
  multiply: { perJunction: 25, perArc: 1 },
};
const JUNCTIONS_AT_ONCE = 8;

type Cost = (typeof WORK)['press'];

export interface Settled {
  /** About the bound that the multipliers give. */
  readonly estimate: number;
  /** A proposal whose bound is about `loss` higher, and so the likelier to pass. It holds until the next round. */
  readonly propose: (loss: number) => Proposal;
}

export function firstRoundWork({ n, roadCount }: Model): number {
  const pass = ({ perJunction, perArc }: Cost) => perJunction * n + 2 * perArc * roadCount;
  const { press, turn, multiply } = WORK;
  return 2 * pass(press) + (SWEEPS.plain + settlingSweeps(0)) * pass(turn) + lanczosSteps(0) * pass(multiply);
}

export class Embedding {
  /** All that it has done so far. */
  work = 0;
  private readonly address: Pointer<'Embedding'>;
  private readonly scale: number;
  private readonly vectors: Float32Span;
  private readonly strength: Float32Span;
  private readonly plus: Float32Span;
  private readonly minus: Float32Span;
  private readonly source: Float64Span;
  private readonly product: Float64Span;
  private readonly meter = new Meter();
  /** What the last camera is worth. */
  private price: number;
  private priceGain = 1;
  private lastExcess = 0;

  constructor(private readonly context: ProofContext) {
    const { arena, model, random, stats } = context;
    const { n, roadCount, gain, positive, negative } = model;
    this.scale = typicalSpread(model);
    this.price = model.k < n ? stats.price / this.scale : 0;
    this.vectors = arena.float32(n * RANK);
    this.strength = arena.float32(n);
    [this.plus, this.minus] = [arena.float32(2 * roadCount), arena.float32(2 * roadCount)];
    [this.source, this.product] = [arena.float64(n), arena.float64(n)];
    const { vectors, strength, plus, minus } = this;
    for (let lane = 0; lane < vectors.length; lane++)
      vectors[lane] = (random.below(2) ? 1 : -1) / Math.sqrt(RANK);
    const perTax = 1 / (4 * this.scale);
    const ownField = arena.float32(n);
    for (let junction = 0; junction < n; junction++)
      ownField[junction] = perTax * (2 * gain[junction] - positive[junction] + negative[junction]);
    this.address = arena.kernel.createEmbedding({
      model: model.address,
      perTax,
      vectors,
      strength,
      plus,
      minus,
      ownField,
    });
  }

  static bytes({ n, roadCount }: Model): number {
    return (8 * RANK + 96) * n + 24 * roadCount + 4096;
  }

  *improve(round: number): Slices<Settled> {
    yield* round === 0 ? this.findPrice() : this.relax(round - 1);
    // Settled vectors break the roads' inequalities again, so the next round goes on from these.
    const unsettled = this.vectors.slice();
    const settled = yield* this.settle(round);
    this.vectors.set(unsettled);
    yield this.meter.take();
    return settled;
  }

  private *findPrice(): Slices {
    yield* this.press(0);
    for (let sweep = 0; sweep < SWEEPS.plain * (this.priceGain > SETTLED_GAIN ? 4 : 1); sweep++)
      yield* this.turn(this.movePrice(PRICE_GROWTH.plain), MOMENTUM.settling);
  }

  private *relax(doublings: number): Slices {
    for (let sweep = 0; sweep < SWEEPS.pressing * 2 ** doublings; sweep++) {
      yield* this.press(ROAD_STEP.first * ROAD_STEP.decay ** doublings);
      yield* this.turn(this.movePrice(PRICE_GROWTH.pressing), MOMENTUM.pressing);
    }
  }

  /** Holds the multipliers still, which brings the strengths close to their dual diagonal. */
  private *settle(round: number): Slices<Settled> {
    const { n, k, gain, positive, negative, firstArc } = this.context.model;
    const { scale, plus, minus, vectors } = this;
    const repulsion = this.repulsionAt(this.price);
    yield* this.press(0);
    let doubled = 0;
    for (let sweep = 0; sweep < settlingSweeps(round); sweep++)
      doubled = yield* this.turn(this.price, MOMENTUM.settling);
    const strength = Float64Array.from(this.strength);
    const least = (LEAST_SHARE * strength.reduce((sum, own) => sum + own)) / n + 1e-6;
    const shares = strength.map((own) => own + least);
    const shift =
      SHIFT_FACTOR * Math.max(0, yield* this.leastShift(lanczosSteps(round), repulsion, strength, shares));

    let constant = (scale * repulsion * (k ** 2 - n - (n - k) ** 2)) / 2;
    // The anchor's own entry falls by what is added along the anchor, so only the rest of a shift is lost.
    let lossPerShift = scale * least;
    yield* this.overJunctions(WORK.multiply, (first, end) => {
      for (let junction = first; junction < end; junction++) {
        const lean = vectors[junction * RANK];
        doubled -= repulsion * (n - k) * lean;
        lossPerShift += (scale * shares[junction] * Math.max(0, 1 - lean ** 2)) / 2;
        constant += gain[junction] / 2 - (positive[junction] - negative[junction]) / 8;
      }
      let sum = 0;
      for (let arc = firstArc[first]; arc < firstArc[end]; arc++) sum += plus[arc] + minus[arc];
      doubled += sum;
    });
    return {
      estimate: constant + (scale * doubled) / 2 + shift * lossPerShift,
      propose: (loss) => ({
        scale,
        repulsion,
        plus,
        minus,
        diagonal: (junction) => strength[junction] + (shift + loss / lossPerShift) * shares[junction],
      }),
    };
  }

  /** About the least t for which the strengths plus t · `shares` outweigh the couplings. */
  private leastShift(
    steps: number,
    repulsion: number,
    strength: Float64Array,
    shares: Float64Array,
  ): Slices<number> {
    const { arena, model, random } = this.context;
    const { address, source, product } = this;
    const weights = shares.map((share) => 1 / Math.sqrt(share));
    const multiplied = () =>
      this.overJunctions(WORK.multiply, (first, end) =>
        arena.kernel.multiplyCouplings({ embedding: address, source, product, first, end }),
      );
    return largestEigenvalue(model.n, steps, random, function* (vector) {
      let sum = 0;
      for (let index = 0; index < model.n; index++) sum += source[index] = weights[index] * vector[index];
      yield* multiplied();
      for (let index = 0; index < model.n; index++) {
        const rest = repulsion * (sum - source[index]) + strength[index] * source[index];
        product[index] = weights[index] * (product[index] - rest);
      }
      return product;
    });
  }

  private repulsionAt(price: number): number {
    return price / (2 * Math.max(1, this.context.model.k));
  }

  /** Steps the price by the excess of cameras, faster while that keeps its sign. Returns it one step further on. */
  private movePrice(growth: number): number {
    const { n, k } = this.context.model;
    const excess = (this.context.arena.kernel.sumEmbedding(this.address) - k) / 2;
    if (k === n) return 0;
    const keepsSign = excess * this.lastExcess > 0 && this.price > 0;
    this.priceGain = Math.min(MAX_PRICE_GAIN, Math.max(1, this.priceGain * (keepsSign ? growth : 0.5)));
    this.lastExcess = excess;
    const step = (PRICE_STEP * this.priceGain * Math.min(excess, k)) / n;
    this.price = step > -this.price ? this.price + step : 0;
    return Math.max(0, this.price + step);
  }

  private press(step: number): Slices {
    const { kernel } = this.context.arena;
    return this.overJunctions(WORK.press, (first, end) => kernel.pressRoads(this.address, first, end, step));
  }

  private *turn(price: number, momentum: number): Slices<number> {
    const { kernel } = this.context.arena;
    const repulsion = this.repulsionAt(price);
    let value = 0;
    yield* this.overJunctions(WORK.turn, (first, end) => {
      value += kernel.turnVectors({ embedding: this.address, first, end, repulsion, momentum });
    });
    return value;
  }

  /** Slices by the arcs, since a few junctions may have most of them. */
  private *overJunctions({ perJunction, perArc }: Cost, run: (first: number, end: number) => void): Slices {
    const { n, firstArc } = this.context.model;
    for (let first = 0; first < n; first += JUNCTIONS_AT_ONCE) {
      const end = Math.min(n, first + JUNCTIONS_AT_ONCE);
      run(first, end);
      const work = perJunction * (end - first) + perArc * (firstArc[end] - firstArc[first]);
      this.work += work;
      if (this.meter.isDue(work)) yield this.meter.take();
    }
  }
}
