// A curve's points, in the presolved model's terms. A set serves every limit that it fits, and a bound every smaller one.
import { profitStep, type Model } from '../../model/model.js';
import { optimisticPlanes } from '../../model/optimistic.js';
import { toCameras, toSet } from '../../model/prepare.js';
import { floorTo } from '../../model/rounding.js';
import type { Budget } from '../../run/budget.js';
import type { Axis } from './axis.js';

export interface Point {
  readonly limit: number;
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
  /** By rising limit. */
  all: Point[];
  private readonly step: number;
  private readonly emptyProfit: number;

  /** One greedy order and two sorts give every point a set and a bound. */
  constructor(
    readonly axis: Axis,
    private readonly model: Model,
    private readonly budget: Budget,
    limits: readonly number[],
  ) {
    this.step = profitStep(model);
    const { order, profits } = axis.greedyOrder(limits[limits.length - 1]);
    this.emptyProfit = profits[0];
    const planes = optimisticPlanes(model).map(({ constant, worth }) =>
      axis.mostWorth(worth, limits).map((most) => constant + most),
    );
    let [count, used] = [0, 0];
    this.all = limits.map((limit, place) => {
      while (count < order.length && used + axis.costOf(order[count]) <= limit)
        used += axis.costOf(order[count++]);
      const upperBound = Math.min(...planes.map((bounds) => bounds[place]));
      return { limit, cameras: order.subarray(0, count), profit: profits[count], upperBound, turns: 0 };
    });
    budget.work += 20 * model.roadCount + 200 * model.n;
  }

  get last(): Point {
    return this.all[this.all.length - 1];
  }

  get open(): Point[] {
    return this.all.filter((point) => gapOf(point) > 0);
  }

  /** The least limit that allows a set. */
  usedBy(cameras: Int32Array): number {
    return cameras.reduce((sum, junction) => sum + this.axis.costOf(junction), 0);
  }

  /** A new point below the last one, with what its neighbours know. */
  insert(limit: number): Point {
    const place = this.all.findIndex((point) => point.limit > limit);
    const above = this.all[place];
    const below = this.all[place - 1] ?? { cameras: new Int32Array(), profit: this.emptyProfit };
    const { cameras, profit } = this.usedBy(above.cameras) <= limit ? above : below;
    const point = { limit, cameras, profit, upperBound: above.upperBound, turns: 0 };
    this.all.splice(place, 0, point);
    return point;
  }

  /** Polishes a set within `limit`, or else within what it uses, and gives it to the points that it improves. */
  adopt(chosen: Uint8Array, limit = this.usedBy(toCameras(chosen))): void {
    const { cameras, profit, work } = this.axis.polish(chosen, Math.min(limit, this.last.limit));
    this.budget.work += work;
    const used = this.usedBy(cameras);
    for (const point of this.all)
      if (point.limit >= used && profit >= point.profit) Object.assign(point, { cameras, profit });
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
        if (gapOf(point) > 0) this.adopt(toSet(model.n, all[index].cameras), point.limit);
        if (point.profit === profit) break;
      }
    }
  }

  /** No set within `limit` earns more than `bound`. */
  cap(limit: number, bound: number): void {
    for (const point of this.all) if (point.limit <= limit) this.lower(point, bound);
  }

  /** Along K only. */
  lowerToLine({ k, bound, price }: Line): void {
    for (const point of this.all)
      this.lower(point, bound + price * (Math.min(point.limit, this.model.n) - k));
  }

  /** Along K only: what a camera earns around a point, as a whole number. */
  slopeAt({ limit }: Point): number {
    const below = this.all.findLast((each) => each.limit < 0.9 * limit && hasSet(each)) ?? {
      limit: 0,
      profit: 0,
    };
    const above = this.all.find((each) => each.limit > 1.1 * limit && hasSet(each)) ?? this.last;
    return Math.max(0, Math.round((above.profit - below.profit) / Math.max(1, above.limit - below.limit)));
  }

  private lower(point: Point, bound: number): void {
    point.upperBound = Math.min(point.upperBound, bound > -Infinity ? floorTo(bound, this.step) : bound);
  }
}
