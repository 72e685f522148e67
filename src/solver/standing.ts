import { evaluate, type Model } from './model.js';

/** The best set and the lowest proved bound so far, in the model's terms. It starts from the empty set. */
export class Standing {
  readonly chosen: Uint8Array;
  profit = 0;
  foundBy = 'presolve';
  upperBound = Infinity;
  boundBy = 'none';

  constructor(private readonly model: Model) {
    this.chosen = new Uint8Array(model.n);
  }

  get isProved(): boolean {
    return this.upperBound === this.profit;
  }

  /** Keeps a copy of the set if it is legal and better. Its profit is counted here, not taken on trust. */
  offer(chosen: Uint8Array, method: string): boolean {
    let count = 0;
    for (let junction = 0; junction < this.model.n; junction++) count += chosen[junction];
    if (count > this.model.k) return false;
    const profit = evaluate(this.model, chosen);
    if (profit <= this.profit) return false;
    if (profit > this.upperBound) throw new Error(`${method} found a set above the bound of ${this.boundBy}`);
    this.chosen.set(chosen.subarray(0, this.model.n));
    this.profit = profit;
    this.foundBy = method;
    return true;
  }

  /**
   * Records that no legal set earns more than `bound`, which must already allow for rounding errors.
   * Profits are whole numbers, so it is rounded down. A method that has pruned against the best set passes
   * `Math.max(standing.profit, bound of what is left)`.
   */
  tighten(bound: number, method: string): void {
    const wholeBound = Math.floor(bound);
    if (wholeBound < this.profit) throw new Error(`the bound of ${method} is below a known set`);
    if (wholeBound < this.upperBound) {
      this.upperBound = wholeBound;
      this.boundBy = method;
    }
  }
}
