// Anneals the blocks in which some good sets differ, which moves together junctions that never move alone.
import type { Context } from '../run/method.js';
import { buildModel } from '../model/model.js';
import { SLICE_WORK, untilDone, type Slices } from '../model/slices.js';
import type { Pointer, Uint8Span } from '../kernel/spans.js';
import { Annealer, type Cooling } from './annealer.js';

export class BlockSearch {
  /** The junctions that the last search would flip. */
  readonly flips: Uint8Span;
  private readonly base: Uint8Span;
  private readonly signature: Uint8Span;
  private readonly annealer: Annealer;
  private readonly address: Pointer<'Blocks'>;

  constructor(private readonly context: Context) {
    const { arena, model } = context;
    const part = buildModel(arena, model.n, model.n, 2 * model.roadCount, () => undefined);
    [this.flips, this.base, this.signature] = [
      arena.uint8(model.n),
      arena.uint8(model.n),
      arena.uint8(model.n),
    ];
    this.annealer = new Annealer({ ...context, model: part }, true);
    this.address = arena.kernel.createBlocks(model.address, part.address, this.base, this.signature);
  }

  /** Makes the model of the blocks, with `price` on each camera, and returns their number. */
  *contract(base: Uint8Array, others: Iterable<Uint8Span>, price: number): Slices<number> {
    const { kernel } = this.context.arena;
    this.annealer.seed();
    this.base.set(base);
    this.signature.fill(0);
    for (const other of others) kernel.signBlocks(this.address, other);
    kernel.restartBlocks(this.address);
    yield* untilDone(() => kernel.findBlocks(this.address, SLICE_WORK));
    yield* untilDone(() => kernel.linkBlocks(this.address, price, SLICE_WORK));
    this.annealer.restart();
    return kernel.blockCount(this.address);
  }

  *cool(cooling: Cooling): Slices {
    const flipped = yield* this.annealer.cool(cooling);
    this.context.arena.kernel.markFlippedBlocks(this.address, flipped, this.flips);
  }
}
