import type { Arena } from '../kernel/arena.js';
import type { Pointer, Uint8Span } from '../kernel/spans.js';
import type { Model } from './model.js';

/** Turns any set into a legal one that no simple move improves, and in which every camera earns something. */
export class Descent {
  /** The result of the last `improve`. */
  readonly chosen: Uint8Span;
  private readonly start: Uint8Span;
  private readonly address: Pointer<'Descent'>;

  constructor(
    private readonly arena: Arena,
    private readonly model: Model,
  ) {
    this.chosen = arena.uint8(model.n);
    this.start = arena.uint8(model.n);
    this.address = arena.kernel.createDescent(model.address, this.chosen);
  }

  get profit(): number {
    return this.arena.kernel.descentProfit(this.address);
  }

  /** About what one more camera would earn. */
  get marginalGain(): number {
    return this.arena.kernel.marginalGain(this.address);
  }

  /** Returns the work done. It is small when `start` is close to the last result. */
  improve(start: Uint8Array, k = this.model.k): number {
    this.start.set(start);
    return this.arena.kernel.descend(this.address, this.start, k);
  }

  /** The junctions that greedy additions pick, in order, and the profit after each. */
  addGreedily(): { order: Int32Array; profits: Float64Array } {
    const { arena, model } = this;
    const [order, profits] = [arena.int32(model.k), arena.float64(model.k)];
    const added = arena.kernel.addGreedily(this.address, order, profits);
    return { order: order.subarray(0, added), profits: profits.subarray(0, added) };
  }
}
