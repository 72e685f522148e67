// Solves the semidefinite relaxation roughly: each sign becomes a unit vector, and the mixing method turns the vectors
// while the multipliers of the allowance and of the cuts follow their violations. It works in single precision, in units
// of the typical spread, and claims nothing.
import type { Context } from '../../run/method.js';
import { inSlices, Meter, SLICE_WORK, type Slices } from '../../model/slices.js';
import { RANK } from '../../kernel/exports.generated.js';
import type { Float32Span, Float64Span, Pointer } from '../../kernel/spans.js';
import { CutPool } from './cut-pool.js';
import { paceFor, type Pace } from './pace.js';
import { signOf, type SignForm } from './sign-form.js';

const PRICE_STEP = 0.5;
const MAX_PRICE_GAIN = 100;
const SETTLING_MOMENTUM = 0.74;
/** The barrier's pull changes slowly, so it is measured once in so many sweeps. */
const BARRIER_SWEEPS = 10;

export interface SavedMixer {
  readonly vectors: Float32Array;
  readonly strength: Float32Array;
  readonly cuts: Uint8Array;
  readonly price: number;
  readonly maxBarrier: number;
}

export class Mixer {
  readonly cuts: CutPool;
  /** The size of the pull on each vector. At an optimum these are the dual diagonal. */
  readonly strength: Float32Span;
  pace: Pace;
  private readonly program: Pointer<'Program'>;
  private readonly vectors: Float32Span;
  /** A copy on which the multipliers are held still. Settled vectors break the cuts again, so it is kept apart. */
  private readonly settled: Float32Span;
  private readonly weights: Float32Span;
  private readonly meter = new Meter();
  private arcCount = 0;
  private pressWork = 0;
  /** What the last camera is worth. */
  private price = 0;
  private priceGain = 1;
  private lastExcess = 0;
  private maxBarrier = Infinity;

  constructor(
    private readonly context: Context,
    private form: SignForm,
  ) {
    const { arena, random, model } = context;
    const size = model.n + 1;
    this.pace = paceFor(size);
    [this.vectors, this.settled] = [arena.float32(size * RANK), arena.float32(size * RANK)];
    [this.strength, this.weights] = [arena.float32(size), arena.float32(size)];
    this.cuts = new CutPool(arena, size, random.below(2 ** 30));
    this.program = arena.kernel.createMixingProgram(size, this.weights, this.strength, this.cuts.list);
    for (let lane = 0; lane < size * RANK; lane++)
      this.vectors[lane] = (random.below(2) ? 1 : -1) / Math.sqrt(RANK);
  }

  /** β, the multiplier of (w · s)² ≤ r². */
  get allowanceMultiplier(): number {
    return this.price > 0 ? this.price / (4 * this.form.camerasLeft) : 0;
  }

  save(): SavedMixer {
    const { size } = this.form;
    const [vectors, strength] = [this.vectors.slice(0, size * RANK), this.strength.slice(0, size)];
    return { vectors, strength, cuts: this.cuts.save(), price: this.price, maxBarrier: this.maxBarrier };
  }

  *enter(form: SignForm, packed: Float64Span, scale: number, parent: SavedMixer | undefined): Slices {
    const { kernel } = this.context.arena;
    const { program } = this;
    [this.form, this.pace] = [form, paceFor(form.size)];
    kernel.resizeProgram(program, form.size);
    this.weights.set(form.weights);
    yield* inSlices(form.size, form.size, (first, end) =>
      kernel.unpackObjective({ program, packed, scale, first, end }),
    );
    if (parent) this.inherit(parent);
    if (form.isAllowanceSlack) this.price = 0;
    yield 20 * this.cuts.count + 50 * form.size;
    yield* this.layOut();
  }

  /** Lets the barrier cost no more than the root's gap. */
  limitBarrier(gap: number): void {
    this.maxBarrier = Math.min(this.maxBarrier, Math.max(0, gap) / RANK);
  }

  *renewCuts(): Slices {
    yield* this.fillGram();
    yield* this.cuts.renew(this.program, this.form.size, this.pace.triangles);
    yield* this.layOut();
  }

  /** Moves vectors and multipliers together, and then holds the multipliers still for `settle`. */
  *relax(): Slices {
    const { kernel } = this.context.arena;
    const { program, vectors, meter, pace } = this;
    // So few vectors converge without it.
    const barrier = this.form.size > RANK ? Math.min(pace.barrier, this.maxBarrier) : 0;
    for (let sweep = 0; sweep < pace.sweeps; sweep++) {
      if (barrier > 0 && sweep % BARRIER_SWEEPS === 0) {
        kernel.measureBarrier(program, vectors);
        meter.add(120 * this.form.size + 6000);
      }
      kernel.pressCuts(program, vectors, pace.recency);
      meter.add(this.pressWork);
      yield* this.sweep(vectors, this.movePrice(), pace.momentum, barrier);
    }
    kernel.holdCuts(program);
    meter.add(this.pressWork / 2);
    this.settled.set(vectors);
    kernel.sumVectors(program, this.settled);
  }

  /** Brings the strengths closer to the dual diagonal of the present multipliers, and returns their sum. */
  *settle(sweeps: number): Slices<number> {
    for (let sweep = 0; sweep < sweeps; sweep++)
      yield* this.sweep(this.settled, this.price, SETTLING_MOMENTUM, 0);
    yield this.meter.take();
    return this.strength.subarray(0, this.form.size).reduce((sum, strength) => sum + strength, 0);
  }

  /** Two indices to branch on, the lower one first. */
  *choosePair(): Slices<[number, number]> {
    yield* this.fillGram();
    const { size } = this.form;
    const place = this.context.arena.kernel.choosePair(this.program);
    yield size ** 2 / 2;
    return [place % size, Math.floor(place / size)];
  }

  cosine(first: number, second: number): number {
    const { vectors } = this;
    let cosine = 0;
    for (let lane = 0; lane < RANK; lane++)
      cosine += vectors[first * RANK + lane] * vectors[second * RANK + lane];
    return cosine;
  }

  /** Of the indices that are joined, the strongest gives the vector. */
  private inherit({ vectors, strength, cuts, price, maxBarrier }: SavedMixer): void {
    const { renamed } = this.form;
    this.strength.fill(-1);
    renamed.forEach((literal, parent) => {
      const index = literal >> 1;
      if (strength[parent] < this.strength[index]) return;
      this.strength[index] = strength[parent];
      for (let lane = 0; lane < RANK; lane++)
        this.vectors[index * RANK + lane] = signOf(literal) * vectors[parent * RANK + lane];
    });
    this.cuts.restore(cuts, renamed);
    [this.price, this.maxBarrier] = [price, maxBarrier];
  }

  private fillGram(): Slices {
    const { kernel } = this.context.arena;
    const { size } = this.form;
    kernel.roundVectors(this.program, this.vectors);
    return inSlices(size, size, (first, end) => kernel.fillGramRows(this.program, first, end));
  }

  private *layOut(): Slices {
    const { kernel } = this.context.arena;
    const { program, cuts } = this;
    const { size } = this.form;
    kernel.markPairs(program);
    yield size ** 2 / 8 + 10 * cuts.count;
    yield* inSlices(size, size, (first, end) => (this.arcCount = kernel.layOutRows(program, first, end)));
    const terms = kernel.linkCuts(program, this.pace.step);
    this.pressWork = terms + 2 * cuts.count + 3 * kernel.pairCount(program) + 5 * size;
    yield 5 * terms + 20 * cuts.count;
  }

  /** Steps the price by the excess of cameras, faster while that keeps its sign. Returns it one such step further on. */
  private movePrice(): number {
    const { form } = this;
    if (form.isAllowanceSlack) return 0;
    const length = this.context.arena.kernel.sumVectors(this.program, this.vectors);
    const excess = (length - form.camerasLeft) / 2;
    const keepsSign = excess * this.lastExcess > 0 && this.price > 0;
    this.priceGain = Math.min(MAX_PRICE_GAIN, Math.max(1, this.priceGain * (keepsSign ? 1.2 : 0.5)));
    this.lastExcess = excess;
    const step = (PRICE_STEP * this.priceGain * Math.min(excess, form.camerasLeft)) / form.size;
    this.price = step > -this.price ? this.price + step : 0;
    return Math.max(0, this.price + step);
  }

  private *sweep(vectors: Float32Span, price: number, momentum: number, barrier: number): Slices {
    const { kernel } = this.context.arena;
    const { program, meter } = this;
    const { size, camerasLeft } = this.form;
    const penalty = price > 0 ? price / (2 * camerasLeft) : 0;
    const rowWork = (1.5 * this.arcCount) / size + 50;
    const sliceRows = Math.ceil(SLICE_WORK / rowWork);
    for (let first = 0; first < size; first += sliceRows) {
      const end = Math.min(size, first + sliceRows);
      kernel.mixVectors({ program, vectors, first, end, penalty, momentum, barrier });
      if (meter.isDue((end - first) * rowWork)) yield meter.take();
    }
  }
}
