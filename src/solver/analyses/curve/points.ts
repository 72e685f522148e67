// A curve's points, in the presolved model's terms. A set serves every allowance that it fits, and a bound every smaller one.
import type { Budget } from '../../run/budget.js';
import { type Descent, descentOn } from '../../model/descent.js';
import { profitStep, type Model } from '../../model/model.js';
import { optimisticPlanes } from '../../model/optimistic.js';
import { toCameras, toSet } from '../../model/prepare.js';
import { floorTo } from '../../model/rounding.js';
import type { Arena } from '../../kernel/arena.js';

export interface Point {
  readonly k: number;
  /** Neighbours may share one list. */
  cameras: Int32Array;
  /** −Infinity while no legal set is known, and the bound too once it is proved that there is none. */
  profit: number;
  upperBound: number;
  /** How often it has been solved. */
  turns: number;
}

/** With any allowance k', no set earns more than bound + price · (k' − k). */
export interface Line {
  readonly k: number;
  readonly bound: number;
  readonly price: number;
}

export const gapOf = ({ profit, upperBound }: Point): number =>
  upperBound > profit ? upperBound - profit : 0;
export const hasSet = ({ profit }: Point): boolean => profit > -Infinity;

export class Points {
  /** By rising allowance. */
  all: Point[];
  private readonly descent: Descent;
  private readonly step: number;
  private readonly emptyProfit: number;

  /** One greedy order and two sorts give every point a set and a bound. */
  constructor(
    arena: Arena,
    private readonly model: Model,
    private readonly budget: Budget,
    allowances: readonly number[],
  ) {
    this.descent = descentOn(arena, model);
    this.step = profitStep(model);
    const { order, profits } = this.descent.greedyOrder();
    this.emptyProfit = profits[0];
    const planes = optimisticPlanes(model).map(({ constant, worth }) => {
      const sums = new Float64Array(model.k + 1).fill(constant);
      worth.sort();
      for (let k = 1; k <= model.k; k++) sums[k] = sums[k - 1] + worth[model.n - k];
      return sums;
    });
    this.all = allowances.map((k) => {
      const cameras = order.subarray(0, k);
      const profit = profits[cameras.length];
      const upperBound = Math.min(...planes.map((sums) => sums[Math.min(k, model.k)]));
      return { k, cameras, profit, upperBound, turns: 0 };
    });
    budget.work += 20 * model.roadCount + 200 * model.n;
  }

  get last(): Point {
    return this.all[this.all.length - 1];
  }

  get open(): Point[] {
    return this.all.filter((point) => gapOf(point) > 0);
  }

  /** A new point below the last one, with what its neighbours know. */
  insert(k: number): Point {
    const place = this.all.findIndex((point) => point.k > k);
    const above = this.all[place];
    const below = this.all[place - 1] ?? { cameras: new Int32Array(), profit: this.emptyProfit };
    const { cameras, profit } = above.cameras.length <= k ? above : below;
    const point = { k, cameras, profit, upperBound: above.upperBound, turns: 0 };
    this.all.splice(place, 0, point);
    return point;
  }

  /** Polishes a set within `k` cameras, or else as many as it has, and gives it to the points that it improves. */
  adopt(chosen: Uint8Array, k?: number): void {
    const { descent, model } = this;
    const allowance = k ?? chosen.reduce((sum, hasCamera) => sum + hasCamera, 0);
    this.budget.work += 4 * model.n + descent.improve(chosen, Math.min(allowance, model.k));
    const { profit } = descent;
    const cameras = toCameras(descent.chosen);
    for (const point of this.all)
      if (point.k >= cameras.length && profit >= point.profit) Object.assign(point, { cameras, profit });
  }

  /** Fits a point's set to each neighbour in turn, on either side, for as long as that improves them. */
  spreadFrom(source: Point): void {
    const { all, budget, model } = this;
    for (const direction of [-1, 1]) {
      for (
        let index = all.indexOf(source);
        all[index + direction] && !budget.exhaustion();
        index += direction
      ) {
        const point = all[index + direction];
        const { profit } = point;
        if (gapOf(point) > 0) this.adopt(toSet(model.n, all[index].cameras), point.k);
        if (point.profit === profit) break;
      }
    }
  }

  /** Lowers the bounds to a line, for allowances up to `maxK`. */
  tighten({ k, bound, price }: Line, maxK = Infinity): void {
    for (const point of this.all) {
      const height = bound + price * (Math.min(point.k, this.model.n) - k);
      if (point.k <= maxK)
        point.upperBound = Math.min(
          point.upperBound,
          height > -Infinity ? floorTo(height, this.step) : height,
        );
    }
  }

  /** What a camera earns around a point, as a whole number. */
  slopeAt(point: Point): number {
    const below = this.all.findLast((each) => each.k < 0.9 * point.k && hasSet(each)) ?? { k: 0, profit: 0 };
    const above = this.all.find((each) => each.k > 1.1 * point.k && hasSet(each)) ?? this.last;
    return Math.max(0, Math.round((above.profit - below.profit) / Math.max(1, above.k - below.k)));
  }
}
