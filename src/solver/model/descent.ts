import type { Arena } from '../kernel/arena.js';
import type { Pointer, Uint8Span } from '../kernel/spans.js';
import type { Model } from './model.js';

/** Each beginning of `order` is a set. `profits[count]` is what that many earn, or −Infinity if they are not legal. */
export interface GreedyOrder {
  readonly order: Int32Array;
  readonly profits: Float64Array;
}

/** Turns any set into a legal one that no simple move improves, and in which every camera earns something or is needed. */
export interface Descent {
  /** The result of the last `improve`. */
  readonly chosen: Uint8Span;
  /** −Infinity if it has found no legal set, which takes constraints. From a legal set it never falls. */
  readonly profit: number;
  /** About what one more camera would earn, or 0 if it cannot tell. */
  readonly marginalGain: number;
  /** Returns the work done. It is small when `start` is close to the last result. */
  improve(start: Uint8Array, k?: number): number;
  /** It must come before any `improve`. */
  greedyOrder(): GreedyOrder;
}

export class SteepestDescent implements Descent {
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

  get marginalGain(): number {
    return this.arena.kernel.marginalGain(this.address);
  }

  improve(start: Uint8Array, k = this.model.k): number {
    this.start.set(start);
    return this.arena.kernel.descend(this.address, this.start, k);
  }

  greedyOrder(): GreedyOrder {
    const { arena, model } = this;
    const [order, profits] = [arena.int32(model.k), arena.float64(model.k + 1)];
    const added = arena.kernel.addGreedily(this.address, order, profits.subarray(1));
    return { order: order.subarray(0, added), profits: profits.subarray(0, added + 1) };
  }
}
