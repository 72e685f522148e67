import type { Arena } from './kernel/arena.js';
import type { Model } from './model.js';
import { PLACED, RULED_OUT, type Reduction } from './presolve.js';

/**
 * What is known of a model: the profit to beat, and proved limits on the sets that beat it.
 * Every bound passed in must already allow for rounding errors. Profits are whole, so bounds are rounded down.
 */
export abstract class Standing {
  private bound = Infinity;
  /** For each junction, bounds on the better sets without and with a camera there. */
  private conditional?: Float64Array;

  constructor(protected readonly model: Model) {}

  abstract get profit(): number;

  /** Keeps the set if it is legal and better. Its profit is counted here, not taken on trust. */
  abstract offer(chosen: Uint8Array, method: string): boolean;

  protected abstract onTightened(method: string): void;

  get upperBound(): number {
    return Math.max(this.bound, this.profit);
  }

  get isProved(): boolean {
    return this.bound <= this.profit;
  }

  /** Whether sets that earn at most `bound` are of no more interest. */
  beats(bound: number): boolean {
    return Math.floor(bound) <= this.profit;
  }

  /** Records that every legal set that beats the best one earns at most `bound`. */
  tighten(bound: number, method: string): void {
    if (!(Math.floor(bound) < this.upperBound) || this.isProved) return;
    this.bound = Math.max(Math.floor(bound), this.profit);
    this.onTightened(method);
  }

  /** Records the same of the sets in which `junction` has a camera (1) or has none (0). */
  tightenIf(junction: number, hasCamera: number, bound: number): void {
    this.conditional ??= new Float64Array(2 * this.model.n).fill(Infinity);
    const place = 2 * junction + hasCamera;
    if (bound < this.conditional[place]) this.conditional[place] = bound;
  }

  /** What every better set must do, or `undefined` if those demands contradict each other and so none exists. */
  verdicts(): Uint8Array | undefined {
    const { conditional, model } = this;
    const verdicts = new Uint8Array(model.n);
    let placed = 0;
    for (let junction = 0; conditional && junction < model.n; junction++) {
      const mustHaveCamera = this.beats(conditional[2 * junction]);
      const mustNot = this.beats(conditional[2 * junction + 1]);
      if (mustHaveCamera && (mustNot || ++placed > model.k)) return undefined;
      if (mustHaveCamera || mustNot) verdicts[junction] = mustNot ? RULED_OUT : PLACED;
    }
    return verdicts;
  }
}

/** The standing of a solve's own model, which holds the best set. It starts from the empty one. */
export class Best extends Standing {
  readonly chosen: Uint8Array;
  foundBy = 'presolve';
  boundBy = 'presolve';
  private bestProfit = 0;
  private readonly offered: Uint8Array;

  constructor(
    private readonly arena: Arena,
    model: Model,
  ) {
    super(model);
    this.chosen = arena.uint8(model.n);
    this.offered = arena.uint8(model.n);
  }

  get profit(): number {
    return this.bestProfit;
  }

  offer(chosen: Uint8Array, method: string): boolean {
    const { arena, model, offered } = this;
    offered.set(chosen);
    if (arena.kernel.countChosen(offered.byteOffset, model.n) > model.k) return false;
    const profit = arena.kernel.evaluate(model.address, offered.byteOffset);
    if (profit <= this.bestProfit) return false;
    if (profit > this.upperBound) throw new Error(`${method} found a set above the bound by ${this.boundBy}`);
    this.chosen.set(offered);
    this.bestProfit = profit;
    this.foundBy = method;
    return true;
  }

  protected onTightened(method: string): void {
    this.boundBy = method;
  }
}

/** The standing of a core: a reduction that keeps a best set of the whole, unless the one in hand is best. */
export class CoreStanding extends Standing {
  constructor(
    private readonly whole: Standing,
    private readonly core: Reduction,
  ) {
    super(core.model);
    // From here on the core's empty set is never better than the best, as with any other standing.
    this.offer(new Uint8Array(core.model.n), 'presolve');
  }

  get profit(): number {
    return this.whole.profit - this.core.offset;
  }

  offer(chosen: Uint8Array, method: string): boolean {
    return this.whole.offer(this.core.expand(chosen), method);
  }

  protected onTightened(method: string): void {
    this.whole.tighten(this.upperBound + this.core.offset, method);
  }
}
