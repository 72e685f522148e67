// The triangles and pentagons that a node's program has, and the search for more.
import { inSlices, Meter, type Slices } from '../../model/slices.js';
import type { Arena } from '../../kernel/arena.js';
import { CUT_BYTES } from '../../kernel/exports.generated.js';
import type { Int32Span, Pointer, Uint8Span } from '../../kernel/spans.js';
import { LARGE } from './pace.js';
import { plainLiterals } from './sign-form.js';

export const CUTS_PER_INDEX = 60;
const MIN_VIOLATION = 0.05;
/** Pentagons cost three times as much, so they wait until the triangles on offer are broken by less than `after`. */
const PENTAGONS = { after: 0.17, perIndex: 0.4, triesPerIndex: 1.3 };

export class CutPool {
  readonly list: Pointer<'CutList'>;
  private readonly finder: Pointer<'CutFinder'>;
  private readonly bytes: Uint8Span;
  private readonly renamed: Int32Span;
  private readonly unmoved: Int32Span;

  constructor(
    private readonly arena: Arena,
    maxSize: number,
    seed: number,
  ) {
    this.bytes = arena.uint8(CUT_BYTES * CUTS_PER_INDEX * maxSize);
    this.list = arena.kernel.createCutList(this.bytes, CUTS_PER_INDEX * maxSize);
    this.finder = arena.kernel.createCutFinder(maxSize, Math.ceil(LARGE.triangles * maxSize) + 1, seed);
    this.renamed = arena.int32(maxSize);
    this.unmoved = arena.int32Of(plainLiterals(maxSize));
  }

  get count(): number {
    return this.arena.kernel.cutCount(this.list);
  }

  save(): Uint8Array {
    this.dropIdle();
    return this.bytes.slice(0, CUT_BYTES * this.count);
  }

  /** `renamed` has the literal that each of the saved indices becomes. */
  restore(saved: Uint8Array, renamed: Int32Array): void {
    this.bytes.set(saved);
    this.renamed.set(renamed);
    this.arena.kernel.renameCuts(this.list, saved.length / CUT_BYTES, this.renamed);
  }

  /** Drops the idle cuts, and adds those that the program's Gram matrix breaks the most. */
  *renew(program: Pointer<'Program'>, size: number, trianglesPerIndex: number): Slices {
    const { finder } = this;
    const { kernel } = this.arena;
    const meter = new Meter();
    const triangles = Math.ceil(trianglesPerIndex * size);
    this.dropIdle();
    meter.add(15 * this.count + 70 * triangles);
    kernel.wantCuts(finder, program, triangles, MIN_VIOLATION);
    for (let first = 0; first < size - 1; first++) {
      kernel.findTriangles(finder, first);
      if (meter.isDue(14 * first + first ** 2 / 20)) yield meter.take();
    }
    const leastViolation = kernel.adoptCuts(finder);
    yield meter.take();
    if (leastViolation > PENTAGONS.after) return;
    kernel.wantCuts(finder, program, Math.ceil(PENTAGONS.perIndex * size), leastViolation);
    yield* inSlices(Math.ceil(PENTAGONS.triesPerIndex * size), 250 + 3 * size, (first, end) =>
      kernel.growPentagons(finder, end - first),
    );
    kernel.adoptCuts(finder);
  }

  private dropIdle(): void {
    this.arena.kernel.renameCuts(this.list, this.count, this.unmoved);
  }
}
