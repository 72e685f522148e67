// The linear relaxation of a program. Each road has a variable w in [0, 1] that costs the size of its tax:
//
//     tax > 0:  w = x_a x_b        ≥ x_a + x_b − 1
//     tax < 0:  w = x_a (1 − x_b)  ≥ x_a − x_b,     and x_a gains that size
//
// Every legal set, with these w, obeys all rows A·v ≤ b and earns offset + cost · v. For any multipliers y ≥ 0 it
// therefore earns at most offset + y·b + the most that (cost − yA) · v can be within the ranges. That sum is computed
// afresh from the simplex method's multipliers, with its rounding allowed for. Rows are taken in only once they are broken.
import { RowList } from '../../problem/row-list.js';
import { roundingMargin } from '../model/rounding.js';
import { SLICE_WORK, type Slices } from '../model/slices.js';
import { FREE, type Program } from './program.js';
import { Basis } from '../exact/lp/basis.js';
import { DualSimplex } from '../exact/lp/dual-simplex.js';

const MIN_VIOLATION = 1e-5;
/** Costs are shaken, since ties make the simplex method stall. Together the changes come to this much profit. */
const SHAKE = 0.05;
/** A solve that has taken this many steps for each variable is going round in circles. */
const STEPS_PER_VARIABLE = 20;

export class Relaxation {
  /** For each road with a negative tax, its end `a`. */
  readonly ownEnd: Int32Array;
  /** Those of the bound that `solve` last gave. */
  readonly reducedCost: Float64Array;
  readonly #cost: Float64Array;
  readonly #costSize: number;
  readonly #basis: Basis;
  readonly #simplex: DualSimplex;
  /** Every row that is known, in use or not. The tag of a row in use is its place here. */
  readonly #pool = new RowList();
  readonly #isInUse: boolean[] = [];
  #nextInPool = 0;
  #reportedWork = 0;

  constructor(readonly program: Program) {
    const { n, gain, from, to, tax, rows } = program;
    const width = n + tax.length;
    const cost = (this.#cost = new Float64Array(width));
    cost.set(gain);
    for (let row = 0; row < rows.count; row++) this.#pool.copy(rows, row);
    this.ownEnd = new Int32Array(tax.length);
    for (let road = 0; road < tax.length; road++) {
      // The row then matters only if the less likely end has a camera.
      const a = (this.ownEnd[road] = gain[from[road]] < gain[to[road]] ? from[road] : to[road]);
      cost[n + road] = -Math.abs(tax[road]);
      if (tax[road] < 0) cost[a] -= tax[road];
      this.#pool.put(a, 1);
      this.#pool.put(from[road] + to[road] - a, tax[road] < 0 ? -1 : 1);
      this.#pool.put(n + road, -1);
      this.#pool.close(tax[road] < 0 ? 0 : 1);
    }
    this.#costSize = cost.reduce((sum, own) => sum + Math.abs(own), 0);
    this.reducedCost = new Float64Array(width);

    const shake = Math.max(SHAKE, 1e-9 * this.#costSize) / Math.max(1, width);
    const shaken = cost.map((own, column) => own - shake * (0.5 + ((column * 0.618034) % 0.5)));
    this.#basis = new Basis(shaken, new Float64Array(width), new Float64Array(width).fill(1), shake / 100);
    this.#simplex = new DualSimplex(this.#basis);
    for (let row = 0; row < rows.count; row++) if (!isConflict(rows, row)) this.#use(row);
    this.#basis.work += 60 * width + 10 * rows.size;
  }

  /** The junctions' values, and then the roads'. */
  get point(): Float64Array {
    return this.#basis.value;
  }

  get rowCount(): number {
    return this.#basis.rows.count;
  }

  /** The method has lost its way in the arithmetic. Its bounds are still true, but no longer tight. */
  get isOverwhelmed(): boolean {
    return this.#basis.isOverwhelmed;
  }

  addWork(work: number): void {
    this.#basis.work += work;
  }

  /** The work since the last time that it was taken. */
  takeWork(): number {
    const work = this.#basis.work - this.#reportedWork;
    this.#reportedWork = this.#basis.work;
    return work;
  }

  get isSliceDue(): boolean {
    return this.#basis.work - this.#reportedWork >= SLICE_WORK;
  }

  setValue(junction: number, value: number): void {
    this.#basis.setRange(junction, value & 1, value === FREE ? 1 : value);
  }

  /** Takes in rows that every legal set obeys. */
  addCuts(cuts: RowList): void {
    for (let row = 0; row < cuts.count; row++) {
      this.#pool.copy(cuts, row);
      this.#use(this.#pool.count - 1);
    }
  }

  dropIdleRows(): void {
    const { rows, width, value } = this.#basis;
    this.#basis.dropRows((row) => {
      const isRule = rows.tag[row] < this.program.rows.count && !isConflict(this.#pool, rows.tag[row]);
      if (isRule || value[width + row] < MIN_VIOLATION) return false;
      return !(this.#isInUse[rows.tag[row]] = false);
    });
  }

  /** A bound on the legal sets within the present values. It stops early once that is below `cutoff`. */
  *solve(cutoff: number, onBound?: (bound: number) => void): Slices<number> {
    const [basis, simplex] = [this.#basis, this.#simplex];
    const lastStep = simplex.steps + STEPS_PER_VARIABLE * (basis.width + this.#pool.count + 10);
    for (let stopAt = cutoff - this.program.offset - 2 * SHAKE; ;) {
      const outcome = simplex.run(stopAt, this.#reportedWork + SLICE_WORK);
      if (outcome === 'infeasible' && this.#sum(simplex.ray, 0, 1) < 0) return -Infinity;
      if (outcome === 'infeasible' || simplex.steps > lastStep || basis.isOverwhelmed) return this.bound();
      if (outcome === 'cutOff') {
        const bound = this.bound();
        if (bound < cutoff) return bound;
        stopAt = -Infinity;
      }
      if (outcome === 'optimal') {
        onBound?.(this.bound());
        if (!this.#useBrokenRows()) return this.bound();
      }
      if (this.isSliceDue) yield this.takeWork();
    }
  }

  bound(): number {
    const { offset } = this.program;
    const { reducedCost, width } = this.#basis;
    const sum = this.#sum(reducedCost.subarray(width), 1, -1);
    return offset + sum + roundingMargin(0, Math.abs(offset) + Math.abs(sum));
  }

  /** y·b + the most of (`costShare` · cost − yA) · v, where y is the positive part of `sign` · `multipliers`. */
  #sum(multipliers: Float64Array, costShare: 0 | 1, sign: number): number {
    const { rows, lower, upper, width } = this.#basis;
    const { first, column, factor, limit } = rows;
    const { reducedCost } = this;
    if (costShare) reducedCost.set(this.#cost);
    else reducedCost.fill(0);
    let sum = 0;
    let size = costShare * this.#costSize;
    let entries = 0;
    for (let row = 0; row < rows.count; row++) {
      const multiplier = sign * multipliers[row];
      if (!(multiplier > 0)) continue;
      const end = first[row + 1];
      for (let at = first[row]; at < end; at++) reducedCost[column[at]] -= multiplier * factor[at];
      sum += multiplier * limit[row];
      // No factor of a scaled row is above 2.
      size += multiplier * (Math.abs(limit[row]) + 2 * (end - first[row]));
      entries += end - first[row];
    }
    for (let each = 0; each < width; each++)
      sum += reducedCost[each] * (reducedCost[each] > 0 ? upper[each] : lower[each]);
    this.#basis.work += 100 + 2 * entries + 4 * rows.count + 3 * width;
    const bound = sum + roundingMargin(2 * rows.count + width, size);
    return Number.isNaN(bound) ? Infinity : bound;
  }

  #useBrokenRows(): boolean {
    const [pool, point] = [this.#pool, this.point];
    // A dense network breaks far more rows than it takes to mend them all.
    let room = this.program.n + 100;
    const before = room;
    for (let looked = 0; looked < pool.count && room > 0; looked++) {
      const row = (this.#nextInPool = this.#nextInPool + 1 < pool.count ? this.#nextInPool + 1 : 0);
      if (this.#isInUse[row] || pool.excess(row, point) <= MIN_VIOLATION) continue;
      this.#use(row);
      room--;
    }
    this.#basis.work += 6 * pool.count + 1.5 * pool.size;
    return room < before;
  }

  #use(row: number): void {
    while (this.#isInUse.length < this.#pool.count) this.#isInUse.push(false);
    this.#isInUse[row] = true;
    this.#basis.addRow(this.#pool, row, row);
  }
}

/** A row that allows one camera among its junctions. */
export function isConflict({ first, factor, limit }: RowList, row: number): boolean {
  if (limit[row] !== 1) return false;
  for (let at = first[row]; at < first[row + 1]; at++) if (factor[at] !== 1) return false;
  return true;
}
