import { PLACED } from '../../kernel/exports.generated.js';

/** A node that was split on a junction: the junction's value there, and the node's bound. */
export interface Branch {
  readonly bytes: number;
  readonly junction: number;
  readonly value: number;
  readonly bound: number;
}

/** By junction and side: the bound that branches have lost, for each unit that they moved its value. */
export class Pseudocosts {
  private readonly loss: Float64Array;
  private readonly tries: Int32Array;
  private readonly all = { loss: 1, tries: 1 };
  private readonly product: Float64Array;

  constructor(n: number) {
    [this.loss, this.tries, this.product] = [
      new Float64Array(2 * n),
      new Int32Array(2 * n),
      new Float64Array(n),
    ];
  }

  learn({ junction, value, bound: before }: Branch, fixing: number, bound: number, cutoff: number): void {
    const side = Number(fixing === PLACED);
    const lost = before - (bound > -Infinity ? bound : Math.min(before, cutoff));
    const loss = Math.max(0, lost) / Math.max(0.01, Math.abs(side - value));
    if (!Number.isFinite(loss)) return;
    this.loss[2 * junction + side] += loss;
    this.tries[2 * junction + side]++;
    this.all.loss += loss;
    this.all.tries++;
  }

  /** By junction, the product of its two sides' costs, or 0 where its value is whole. */
  products(point: Float64Array, isFractional: (value: number) => boolean): Float64Array {
    const { loss, tries, product } = this;
    const usual = this.all.loss / this.all.tries;
    const costOf = (at: number) => (tries[at] > 0 ? loss[at] / tries[at] : usual) + 1e-3 * usual;
    for (let junction = 0; junction < product.length; junction++)
      product[junction] = isFractional(point[junction]) ? costOf(2 * junction) * costOf(2 * junction + 1) : 0;
    return product;
  }
}
