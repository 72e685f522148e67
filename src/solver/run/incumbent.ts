import type { Arena } from '../kernel/arena.js';
import type { Uint8Span } from '../kernel/spans.js';
import { descentOn } from '../model/descent-on.js';
import type { Descent } from '../model/descent.js';
import { type Model, profitFloor } from '../model/model.js';
import { Bounds } from './bounds.js';

/** The bounds of a solve's own model, with the best set. They start from the empty one, if that is legal. */
export class Incumbent extends Bounds {
  readonly chosen: Uint8Span;
  readonly descent: Descent;
  foundBy = 'presolve';
  /** The latest set from another thread. Better or not, it is a good parent. */
  guest?: Uint8Span;
  private bestProfit = 0;
  private readonly floor: number = -1;
  private readonly offered: Uint8Span;

  constructor(
    private readonly arena: Arena,
    model: Model,
  ) {
    super(model);
    this.chosen = arena.uint8(model.n);
    this.offered = arena.uint8(model.n);
    this.descent = descentOn(arena, model);
    if (model.constraints?.allow(this.chosen) === false) this.bestProfit = this.floor = profitFloor(model);
  }

  get profit(): number {
    return this.bestProfit;
  }

  override get hasSet(): boolean {
    return this.bestProfit > this.floor;
  }

  offer(chosen: Uint8Array, method: string): boolean {
    const { arena, model, offered } = this;
    offered.set(chosen);
    if (arena.kernel.countChosen(offered, model.n) > model.k) return false;
    const profit = arena.kernel.evaluate(model.address, offered);
    if (profit <= this.bestProfit || model.constraints?.allow(offered) === false) return false;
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
