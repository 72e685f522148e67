// Triangle inequalities: any three signs obey (±s_a ± s_b ± s_c)² ≥ 1. A triangle is three literals (2 · index, plus 1
// for a minus sign) with falling indices, the first one plain.
import { Meter, type Slices } from '../../../core/slices.js';
import type { Arena } from '../../../kernel/arena.js';
import type { Float32Span, Float64Span, Int32Span } from '../../../kernel/spans.js';

const TRIANGLES_PER_INDEX = 40;
const NEW_PER_INDEX = 3;
const TRIANGLE_VIOLATION = 0.1;

export interface SavedTriangles {
  readonly literals: Int32Array;
  readonly multipliers: Float32Array;
}

export class Triangles {
  readonly literals: Int32Span;
  readonly multipliers: Float32Span;
  readonly steps: Float32Span;
  count = 0;
  private readonly places = new Map<number, number>();
  private readonly found: Int32Span;
  private readonly violations: Float64Span;
  private readonly ranked: Float64Span;

  constructor(
    private readonly arena: Arena,
    private readonly maxSize: number,
  ) {
    const pairs = Math.ceil(maxSize ** 2 / 2);
    this.multipliers = arena.float32(TRIANGLES_PER_INDEX * maxSize);
    this.steps = arena.float32(this.multipliers.length);
    this.literals = arena.int32(3 * this.multipliers.length);
    [this.found, this.violations, this.ranked] = [
      arena.int32(3 * pairs),
      arena.float64(pairs),
      arena.float64(pairs),
    ];
  }

  save(): SavedTriangles {
    return {
      literals: this.literals.slice(0, 3 * this.count),
      multipliers: this.multipliers.slice(0, this.count),
    };
  }

  /** Keeps those of `saved` that have a multiplier, with each index replaced by the literal that `rename` gives. */
  restore({ literals, multipliers }: SavedTriangles, rename: (index: number) => number): void {
    const renamed = (place: number) => rename(literals[place] >> 1) ^ (literals[place] & 1);
    this.count = 0;
    this.places.clear();
    for (let triangle = 0; triangle < multipliers.length; triangle++) {
      const place = 3 * triangle;
      if (multipliers[triangle] > 0)
        this.add(renamed(place), renamed(place + 1), renamed(place + 2), multipliers[triangle]);
    }
  }

  /** Drops the idle triangles, and adds those that the vectors break the most. `gram` is scratch space. */
  *renew(vectors: Float32Span, size: number, gram: Float32Span, stride: number): Slices {
    const { found, violations, ranked } = this;
    const { kernel } = this.arena;
    const meter = new Meter();
    let foundCount = 0;
    for (let row = 0; row < size; row++) {
      kernel.fillGramRow(gram, stride, vectors, row);
      foundCount = kernel.findTriangles({
        gram,
        stride,
        first: row,
        threshold: TRIANGLE_VIOLATION,
        literals: found,
        violations,
        count: foundCount,
      });
      if (meter.isDue(40 * row + row ** 2 / 4)) yield meter.take();
    }
    this.restore(this.save(), (index) => 2 * index);
    const wanted = Math.min(foundCount, NEW_PER_INDEX * size);
    ranked.set(violations.subarray(0, foundCount));
    kernel.partitionLargest(ranked, foundCount, wanted);
    for (let triangle = 0; triangle < foundCount; triangle++) {
      const place = 3 * triangle;
      if (violations[triangle] >= ranked[wanted - 1])
        this.add(found[place], found[place + 1], found[place + 2], 0);
    }
    yield meter.take() + 80 * this.count + 10 * foundCount;
  }

  /** A vector gives way by the pressure on it over its strength, so crowded or weak ones call for small steps. */
  chooseSteps(strength: Float32Array): void {
    const { literals, count } = this;
    const load = new Float32Array(this.maxSize);
    for (let place = 0; place < 3 * count; place++)
      load[literals[place] >> 1] += 1 / (0.01 + strength[literals[place] >> 1]);
    for (let place = 0; place < 3 * count; place += 3) {
      this.steps[place / 3] =
        1 / (load[literals[place] >> 1] + load[literals[place + 1] >> 1] + load[literals[place + 2] >> 1]);
    }
  }

  private add(first: number, second: number, third: number, multiplier: number): void {
    const high = Math.max(first, second, third);
    const low = Math.min(first, second, third);
    const middle = first + second + third - high - low;
    if (high >> 1 === middle >> 1 || middle >> 1 === low >> 1) return;
    const flip = high & 1;
    const key = ((high >> 1) * 2 * this.maxSize + (middle ^ flip)) * 2 * this.maxSize + (low ^ flip);
    const known = this.places.get(key);
    if (known !== undefined) this.multipliers[known] += multiplier;
    if (known !== undefined || this.count === this.multipliers.length) return;
    this.places.set(key, this.count);
    this.literals[3 * this.count] = high ^ flip;
    this.literals[3 * this.count + 1] = middle ^ flip;
    this.literals[3 * this.count + 2] = low ^ flip;
    this.multipliers[this.count++] = multiplier;
  }
}
