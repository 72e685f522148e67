// Solves the semidefinite relaxation roughly: each sign becomes a unit vector, and the mixing method turns the vectors
// while the multipliers of the allowance and of the triangles follow their violations. It works in single precision, in
// units of the typical spread, and claims nothing.
import type { Context } from '../../../core/method.js';
import { inSlices, Meter, SLICE_WORK, type Slices } from '../../../core/slices.js';
import { RANK } from '../../../kernel/exports.generated.js';
import type { Float32Span } from '../../../kernel/spans.js';
import { packedIndex, type SignForm } from './sign-form.js';
import { Triangles, type SavedTriangles } from './triangles.js';

const TRIANGLE_STEP = 4;
const PRICE_STEP = 0.5;
const MAX_PRICE_GAIN = 100;
const SETTLING_MOMENTUM = 0.7;

export interface SavedMixer {
  readonly bytes: number;
  readonly junctions: readonly number[];
  readonly vectors: Float32Array;
  readonly strength: Float32Array;
  readonly triangles: SavedTriangles;
  readonly price: number;
}

export class Mixer {
  readonly triangles: Triangles;
  /** The size of the pull on each vector. At an optimum these are the dual diagonal. */
  readonly strength: Float32Span;
  private readonly objective: Float32Span;
  private readonly matrix: Float32Span;
  private readonly vectors: Float32Span;
  /** A copy on which the multipliers are held still. Settled vectors break the triangles again, so it is kept apart. */
  private readonly settled: Float32Span;
  private readonly weights: Float32Span;
  private readonly pull: Float32Span;
  private readonly meter = new Meter();
  private stride = 0;
  /** What the last camera is worth. */
  private price = 0;
  private priceGain = 1;
  private lastExcess = 0;

  constructor(
    private readonly context: Context,
    private form: SignForm,
  ) {
    const { arena, random } = context;
    const { size } = form;
    [this.objective, this.matrix] = [arena.float32(size * (size + 3)), arena.float32(size * (size + 3))];
    [this.vectors, this.settled, this.pull] = [
      arena.float32(size * RANK),
      arena.float32(size * RANK),
      arena.float32(RANK),
    ];
    [this.strength, this.weights] = [arena.float32(size), arena.float32(size + 3)];
    this.triangles = new Triangles(arena, size);
    for (let lane = 0; lane < size * RANK; lane++)
      this.vectors[lane] = (random.below(2) ? 1 : -1) / Math.sqrt(RANK);
  }

  /** β, the multiplier of (w · s)² ≤ r². */
  get allowanceMultiplier(): number {
    return this.price / (4 * this.form.camerasLeft);
  }

  save(): SavedMixer {
    const { junctions, size } = this.form;
    const [vectors, strength] = [this.vectors.slice(0, size * RANK), this.strength.slice(0, size)];
    const bytes = (4 * RANK + 12) * size + 16 * this.triangles.count;
    return { bytes, junctions, vectors, strength, triangles: this.triangles.save(), price: this.price };
  }

  *enter(
    form: SignForm,
    packedObjective: Float64Array,
    scale: number,
    parent: SavedMixer | undefined,
  ): Slices {
    this.stride = 4 * Math.ceil(form.size / 4);
    this.form = form;
    yield* inSlices(form.size, 3 * form.size + 100, (first, end) => {
      for (let row = first; row < end; row++) this.unpackRow(packedObjective, row, scale);
    });
    if (parent) this.inherit(parent);
    if (form.isAllowanceSlack) this.price = 0;
    yield 80 * this.triangles.count;
  }

  renewTriangles(): Slices {
    return this.triangles.renew(this.vectors, this.form.size, this.matrix, this.stride);
  }

  /** Moves vectors and multipliers together, and then holds the multipliers still for `settle`. */
  *relax(sweeps: number): Slices {
    const momentum = this.triangles.count === 0 ? SETTLING_MOMENTUM / 2 : 0;
    this.triangles.chooseSteps(this.strength);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      this.buildMatrix(this.movePrice(), TRIANGLE_STEP);
      yield* this.mix(this.vectors, momentum);
    }
    this.buildMatrix(0, 0);
    this.settled.set(this.vectors);
  }

  /** Brings the strengths closer to the dual diagonal of the present multipliers, and returns their sum. */
  *settle(sweeps: number): Slices<number> {
    for (let sweep = 0; sweep < sweeps; sweep++) yield* this.mix(this.settled, SETTLING_MOMENTUM);
    yield this.meter.take();
    return this.strength.subarray(0, this.form.size).reduce((sum, strength) => sum + strength, 0);
  }

  /** How near an index is to having a camera, from 0 to 1. */
  fractionalValue(index: number): number {
    const { vectors, form } = this;
    let cosine = 0;
    for (let lane = 0; lane < RANK; lane++)
      cosine += vectors[index * RANK + lane] * vectors[form.anchor * RANK + lane];
    return (1 + cosine) / 2;
  }

  private unpackRow(packedObjective: Float64Array, row: number, scale: number): void {
    const { objective, stride } = this;
    const start = packedIndex(row, 0);
    this.weights[row] = this.form.weight(row);
    for (let column = 0; column <= row; column++) {
      objective[row * stride + column] = objective[column * stride + row] =
        packedObjective[start + column] / scale;
    }
  }

  private inherit({ junctions, vectors, strength, triangles, price }: SavedMixer): void {
    const { literalOf, anchor } = this.form;
    const rename = (index: number) => (index < junctions.length ? literalOf[junctions[index]] : 2 * anchor);
    // The old anchor comes last, so it overwrites the newly decided junctions.
    for (let index = 0; index <= junctions.length; index++) {
      this.vectors.set(vectors.subarray(index * RANK, (index + 1) * RANK), (rename(index) >> 1) * RANK);
      this.strength[rename(index) >> 1] = strength[index];
    }
    this.triangles.restore(triangles, rename);
    this.price = price;
  }

  /** Steps the price by the excess of cameras, faster while that keeps its sign. Returns the step. */
  private movePrice(): number {
    const { form, vectors, weights, pull } = this;
    if (form.isAllowanceSlack) return 0;
    const length = this.context.arena.kernel.lengthOfSum(vectors, weights, form.size, pull);
    const excess = (length - form.camerasLeft) / 2;
    const keepsSign = excess * this.lastExcess > 0 && this.price > 0;
    this.priceGain = Math.min(MAX_PRICE_GAIN, Math.max(1, this.priceGain * (keepsSign ? 1.2 : 0.5)));
    this.lastExcess = excess;
    const step = (PRICE_STEP * this.priceGain * Math.min(excess, form.camerasLeft)) / form.size;
    this.price = step > -this.price ? this.price + step : 0;
    return step;
  }

  /** Each multiplier enters one step ahead of where it is, which damps the oscillation between it and the vectors. */
  private buildMatrix(priceStep: number, triangleStep: number): void {
    const { kernel } = this.context.arena;
    const { matrix, objective, stride, triangles, form } = this;
    const factor = Math.max(0, this.price + priceStep) / (2 * form.camerasLeft);
    kernel.subtractOuterProduct({
      matrix,
      objective,
      size: form.size,
      stride,
      weights: this.weights,
      factor,
    });
    kernel.pressTriangles({
      matrix,
      stride,
      vectors: this.vectors,
      literals: triangles.literals,
      multipliers: triangles.multipliers,
      steps: triangles.steps,
      count: triangles.count,
      step: triangleStep,
    });
    this.meter.add(stride ** 2 / 4 + 25 * triangles.count);
  }

  private *mix(vectors: Float32Span, momentum: number): Slices {
    const { kernel } = this.context.arena;
    const { matrix, stride, strength, pull, meter } = this;
    const { size } = this.form;
    const rowWork = 1.8 * size + 50;
    const sliceRows = Math.ceil(SLICE_WORK / rowWork);
    for (let first = 0; first < size; first += sliceRows) {
      const end = Math.min(size, first + sliceRows);
      kernel.mixVectors({ matrix, size, stride, vectors, strength, pull, first, end, momentum });
      if (meter.isDue((end - first) * rowWork)) yield meter.take();
    }
  }
}
