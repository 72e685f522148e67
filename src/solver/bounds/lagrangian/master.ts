// Chooses prices. Each set that has been met is a plane under the priced bound, and the prices go where the highest plane
// is lowest, within a box round the best so far. The box keeps them from leaping about while the planes are few.
import { RowList } from '../../model/row-list.js';
import { Basis } from '../../exact/lp/basis.js';
import { DualSimplex } from '../../exact/lp/dual-simplex.js';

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
  /** The rows that some plane breaks. A price on any other could only raise every plane. */
  private readonly priced: number[] = [];
  private basis?: Basis;
  private simplex?: DualSimplex;

  /** `units` has, for each row, a price that moves a gain by about `spread`. */
  constructor(
    private readonly units: Float64Array,
    private readonly spread: number,
  ) {}

  add(plane: Plane): void {
    this.planes.push(plane);
    const known = new Set(this.priced);
    plane.excess.forEach((excess, row) => excess > 0 && !known.has(row) && this.priced.push(row));
    if (this.priced.length > known.size) this.basis = this.simplex = undefined;
  }

  highest(prices: Float64Array): Plane {
    return this.planes.reduce((best, plane) =>
      heightAt(plane, prices) > heightAt(best, prices) ? plane : best,
    );
  }

  solve(centre: Float64Array, radius: number): { prices: Float64Array; work: number } {
    const { units, priced, planes, spread } = this;
    const basis = (this.basis ??= emptyBasis(priced.length));
    const before = basis.work;
    for (const { profit, excess } of planes.slice(basis.rows.count)) {
      const row = new RowList(priced.length);
      priced.forEach((own, at) => excess[own] && row.put(at, (-excess[own] * units[own]) / spread));
      row.put(priced.length, -1);
      row.close((planes[0].profit - profit) / spread);
      basis.addRow(row, 0);
    }
    priced.forEach((row, at) =>
      basis.setRange(at, Math.max(0, centre[row] / units[row] - radius), centre[row] / units[row] + radius),
    );
    const isSolved =
      (this.simplex ??= new DualSimplex(basis)).run(-Infinity, before + MAX_WORK) === 'optimal';
    const prices = isSolved ? new Float64Array(units.length) : centre;
    if (isSolved) priced.forEach((row, at) => (prices[row] = Math.max(0, units[row] * basis.value[at]) || 0));
    return { prices, work: basis.work - before + 6 * planes.length * units.length };
  }

  /** The mix of sets that the last prices balance. It obeys the rows, unless a price is at the edge of its box. */
  mix(n: number): Float64Array {
    const mix = new Float64Array(n);
    for (let row = 0; this.basis && row < this.basis.rows.count; row++) {
      const { reducedCost, width, rows } = this.basis;
      const share = reducedCost[width + row] * rows.factor[rows.first[row + 1] - 1];
      for (let junction = 0; share > 0 && junction < n; junction++)
        mix[junction] += share * this.planes[row].chosen[junction];
    }
    return mix;
  }
}

/** Its columns are the prices, and then the height. */
function emptyBasis(height: number): Basis {
  const [cost, lower, upper] = [0, 0, 0].map(() => new Float64Array(height + 1));
  // Of equally good prices the lowest are best: they distort the network least.
  cost.fill(-1e-6);
  [cost[height], lower[height], upper[height]] = [-1, -HIGHEST, HIGHEST];
  return new Basis(cost, lower, upper, 1e-9);
}
