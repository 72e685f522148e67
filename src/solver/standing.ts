import type { Arena } from './kernel/arena.js';
import { profitStep, type Model } from './model.js';
import { PLACED, RULED_OUT, type Reduction } from './presolve.js';
import { Descent } from './search/descent.js';

/**
 * What is known of a model: the profit to beat, and proved limits on the sets that beat it.
 * Every bound passed in must already allow for rounding errors. It is rounded down to a possible profit.
 */
export abstract class Standing {
  boundBy = 'presolve';
  /** Every profit is a multiple of this. */
  private readonly step: number;
  private bound = Infinity;
  /** For each junction, bounds on the better sets without and with a camera there. */
  private conditional?: Float64Array;

  constructor(protected readonly model: Model) {
    this.step = profitStep(model);
  }

  abstract get profit(): number;

  /** Keeps the set if it is legal and better. Its profit is counted here, not taken on trust. */
  abstract offer(chosen: Uint8Array, method: string): boolean;

  /** Offers a legal, polished form of any set. Returns the work done. */
  abstract suggest(chosen: Uint8Array, method: string): number;

  /** The least that a better set earns. In a core the profit to beat need not be a multiple of the step. */
  get nextProfit(): number {
    return this.profit - (this.profit % this.step) + this.step;
  }

  get upperBound(): number {
    return this.isProved ? this.profit : this.bound;
  }

  get isProved(): boolean {
    return this.beats(this.bound);
  }

  /** Whether sets that earn at most `bound` are of no more interest. */
  beats(bound: number): boolean {
    return bound < this.nextProfit;
  }

  /** Records that every legal set that beats the best one earns at most `bound`. */
  tighten(bound: number, method: string): void {
    if (!(bound < this.upperBound) || this.isProved) return;
    this.bound = this.beats(bound) ? this.profit : bound - (bound % this.step);
    this.boundBy = method;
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
  readonly descent: Descent;
  foundBy = 'presolve';
  /** The latest set from another thread. Better or not, it is a good parent. */
  guest?: Uint8Array;
  private bestProfit = 0;
  private readonly offered: Uint8Array;

  constructor(
    private readonly arena: Arena,
    model: Model,
  ) {
    super(model);
    this.chosen = arena.uint8(model.n);
    this.offered = arena.uint8(model.n);
    this.descent = new Descent(arena, model);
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

  welcome(chosen: Uint8Array, profit: number): void {
    (this.guest ??= this.arena.uint8(this.model.n)).set(chosen);
    if (profit > this.bestProfit) this.offer(chosen, 'teammate');
  }

  suggest(chosen: Uint8Array, method: string): number {
    const { descent } = this;
    const work = descent.improve(chosen);
    if (descent.profit > this.bestProfit) this.offer(descent.chosen, method);
    return work;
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
    this.offer(new Uint8Array(core.model.n), whole.boundBy);
    this.tighten(whole.upperBound - core.offset, whole.boundBy);
  }

  get profit(): number {
    return this.whole.profit - this.core.offset;
  }

  offer(chosen: Uint8Array, method: string): boolean {
    return this.whole.offer(this.core.expand(chosen), method);
  }

  suggest(chosen: Uint8Array, method: string): number {
    return this.whole.suggest(this.core.expand(chosen), method);
  }

  override tighten(bound: number, method: string): void {
    super.tighten(bound, method);
    this.whole.tighten(this.upperBound + this.core.offset, method);
  }
}
