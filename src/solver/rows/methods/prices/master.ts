// Chooses prices. Each set that has been met is a plane under the priced bound, and the prices go where the highest plane
// is lowest, within a box round the best so far. The box keeps them from leaping about while the planes are few.
import { RowList } from '../../../../problem/row-list.js';
import { Basis } from '../../../exact/lp/basis.js';
import { DualSimplex } from '../../../exact/lp/dual-simplex.js';

/** A set, its profit, and by how much it is over each row. */
export interface Plane {
  readonly chosen: Uint8Array;
  readonly profit: number;
  readonly excess: Float64Array;
}

export function heightAt({ profit, excess }: Plane, prices: Float64Array): number {
  for (let row = 0; row < prices.length; row++) profit -= prices[row] * excess[row];
  return profit;
}

/** In units of `spread`, which keeps every number in the program near 1. */
const HIGHEST = 1e7;
const MAX_WORK = 20e6;

export class Master {
  readonly planes: Plane[] = [];
  readonly #basis: Basis;
  readonly #simplex: DualSimplex;
  #base?: number;

  /** `units` has, for each row, a price that moves a gain by about `spread`. */
  constructor(
    private readonly units: Float64Array,
    private readonly spread: number,
  ) {
    const height = units.length;
    const [cost, lower, upper] = [0, 0, 0].map(() => new Float64Array(height + 1));
    // Of equally good prices the lowest are best: they distort the network least.
    cost.fill(-1e-6);
    [cost[height], lower[height], upper[height]] = [-1, -HIGHEST, HIGHEST];
    this.#basis = new Basis(cost, lower, upper, 1e-9);
    this.#simplex = new DualSimplex(this.#basis);
  }

  add(plane: Plane): void {
    const row = new RowList();
    this.#base ??= plane.profit;
    plane.excess.forEach((excess, at) => excess && row.put(at, (-excess * this.units[at]) / this.spread));
    row.put(this.units.length, -1);
    row.close((this.#base - plane.profit) / this.spread);
    this.#basis.addRow(row, 0);
    this.planes.push(plane);
  }

  highest(prices: Float64Array): Plane {
    return this.planes.reduce((best, plane) =>
      heightAt(plane, prices) > heightAt(best, prices) ? plane : best,
    );
  }

  solve(centre: Float64Array, radius: number): { prices: Float64Array; work: number } {
    const [basis, { units }] = [this.#basis, this];
    const before = basis.work;
    units.forEach((unit, row) =>
      basis.setRange(row, Math.max(0, centre[row] / unit - radius), centre[row] / unit + radius),
    );
    const isSolved = this.#simplex.run(-Infinity, before + MAX_WORK) === 'optimal';
    const prices = isSolved ? units.map((unit, row) => Math.max(0, unit * basis.value[row]) || 0) : centre;
    return { prices, work: basis.work - before + 6 * this.planes.length * units.length };
  }

  /** The mix of sets that the last prices balance. It obeys the rows, unless a price is at the edge of its box. */
  mix(n: number): Float64Array {
    const { reducedCost, width, rows } = this.#basis;
    const mix = new Float64Array(n);
    this.planes.forEach(({ chosen }, row) => {
      const share = reducedCost[width + row] * rows.factor[rows.first[row + 1] - 1];
      if (share > 0)
        for (let junction = 0; junction < n; junction++) mix[junction] += share * chosen[junction];
    });
    return mix;
  }
}
