// The dual simplex method, with steepest edges and a ratio test that passes over whole ranges. It only proposes
// multipliers: whoever wants a bound computes it from them afresh, so its rounding errors can cost time but not truth.
import { Heap } from '../../model/heap.js';
import type { Basis } from './basis.js';
import { TINY } from './etas.js';

const FEASIBLE = 1e-7;
const MIN_PIVOT = 1e-7;
/** A pivot below this share of one that the ratio test has passed is not worth the longer step. */
const PIVOT_SHARE = 1e-3;
const MAX_UPDATES = 100;

/** `cutOff`: the objective has fallen below the cutoff. `infeasible`: `ray` holds the multipliers that show it. */
export type Outcome = 'optimal' | 'cutOff' | 'infeasible' | 'paused';

export class DualSimplex {
  /** By row: the leaving variable's row of the inverse, signed so that it proves infeasibility if nothing can enter. */
  ray = new Float64Array(0);
  steps = 0;
  #entering = new Float64Array(0);
  /** By variable: the pivot row, which `#touched` lists. */
  #alpha = new Float64Array(0);
  #touched = new Int32Array(0);
  #touchedCount = 0;
  readonly #breakpoints = new Heap();
  readonly #passed: number[] = [];

  constructor(readonly basis: Basis) {}

  /** Steps until the basis's work has reached `workLimit`. */
  run(cutoff: number, workLimit: number): Outcome {
    const { basis } = this;
    for (;;) {
      if (basis.isStale) this.#refresh();
      basis.applyMoves();
      if (basis.objective < cutoff) return 'cutOff';
      const row = this.#chooseRow();
      if (row < 0) return 'optimal';
      if (basis.work >= workLimit) return 'paused';
      if (!this.#step(row)) return 'infeasible';
    }
  }

  #refresh(): void {
    const { basis } = this;
    basis.refresh();
    if (this.ray.length !== basis.head.length)
      [this.ray, this.#entering] = [new Float64Array(basis.head.length), new Float64Array(basis.head.length)];
    if (this.#alpha.length !== basis.slot.length)
      [this.#alpha, this.#touched] = [new Float64Array(basis.slot.length), new Int32Array(basis.slot.length)];
  }

  #chooseRow(): number {
    const { head, value, lower, upper, weight } = this.basis;
    let best = -1;
    let bestScore = 0;
    for (let row = 0; row < head.length; row++) {
      const variable = head[row];
      const own = value[variable];
      const excess = own < lower[variable] ? lower[variable] - own : own - upper[variable];
      if (excess <= FEASIBLE || excess * excess <= bestScore * weight[variable]) continue;
      best = row;
      bestScore = (excess * excess) / weight[variable];
    }
    this.basis.work += 3 * head.length;
    return best;
  }

  /** Returns false if no variable can enter. */
  #step(row: number): boolean {
    const { basis } = this;
    const leaving = basis.head[row];
    const sign = basis.value[leaving] < basis.lower[leaving] ? -1 : 1;
    const target = sign < 0 ? basis.lower[leaving] : basis.upper[leaving];
    this.#computePivotRow(row, sign);
    const entering = this.#ratioTest(Math.abs(basis.value[leaving] - target));
    if (entering >= 0) this.#pivot(row, entering, sign, target);
    for (let at = 0; at < this.#touchedCount; at++) this.#alpha[this.#touched[at]] = 0;
    this.steps++;
    return entering >= 0;
  }

  /** With its sign, `alpha` is how much a rise in each variable brings the leaving one towards its range. */
  #computePivotRow(leavingRow: number, sign: number): void {
    const { ray, basis } = this;
    const { first, column, factor } = basis.rows;
    const alpha = this.#alpha;
    const touched = this.#touched;
    ray.fill(0)[leavingRow] = -sign;
    let work = basis.inverse.solveTransposed(ray) + 2 * ray.length;
    let count = 0;
    for (let row = 0; row < ray.length; row++) {
      const own = -ray[row];
      if (own === 0) continue;
      alpha[(touched[count++] = basis.width + row)] = own;
      const end = first[row + 1];
      for (let at = first[row]; at < end; at++) {
        const before = alpha[column[at]];
        if (before === 0) touched[count++] = column[at];
        // A sum that cancels must still count as touched.
        alpha[column[at]] = before + own * factor[at] || TINY * TINY;
      }
      work += 8 + 2 * (end - first[row]);
    }
    this.#touchedCount = count;
    basis.work += 300 + 1.5 * work + 10 * count;
  }

  /** The variable at which the dual objective stops falling. Those before it are listed in `#passed`. */
  #ratioTest(excess: number): number {
    const { direction, reducedCost, lower, upper, tolerance } = this.basis;
    const [alpha, touched, breakpoints, passed] = [
      this.#alpha,
      this.#touched,
      this.#breakpoints,
      this.#passed,
    ];
    // No step goes past a variable that would end the search all by itself.
    let longest = Infinity;
    breakpoints.size = passed.length = 0;
    for (let at = 0; at < this.#touchedCount; at++) {
      const variable = touched[at];
      const size = alpha[variable] * direction[variable];
      if (size <= MIN_PIVOT) continue;
      const room = Math.max(0, -reducedCost[variable] * direction[variable]);
      if (room > longest * size) continue;
      breakpoints.push(variable, room / size);
      if (size * (upper[variable] - lower[variable]) >= excess)
        longest = Math.min(longest, (room + tolerance) / size);
    }
    this.basis.work += 15 * breakpoints.size;

    let largest = 0;
    while (excess > FEASIBLE / 2 && breakpoints.size > 0) {
      const variable = breakpoints.pop();
      passed.push(variable);
      largest = Math.max(largest, Math.abs(alpha[variable]));
      excess -= Math.abs(alpha[variable]) * (upper[variable] - lower[variable]);
    }
    this.basis.work += 60 * passed.length;
    if (excess > FEASIBLE / 2) return -1;

    let entering = passed[passed.length - 1];
    // Among near ties, the largest pivot is the safest.
    let reach = (Math.abs(reducedCost[entering]) + tolerance) / Math.abs(alpha[entering]);
    while (breakpoints.size > 0 && breakpoints.leastKey <= reach) {
      const variable = breakpoints.pop();
      const size = Math.abs(alpha[variable]);
      reach = Math.min(reach, (Math.abs(reducedCost[variable]) + tolerance) / size);
      if (size > Math.abs(alpha[entering])) entering = variable;
    }
    passed.pop();
    while (Math.abs(alpha[entering]) < PIVOT_SHARE * largest && passed.length > 0)
      entering = passed.pop() ?? entering;
    return entering;
  }

  #pivot(row: number, entering: number, sign: number, target: number): void {
    const { basis } = this;
    const { head, value, reducedCost, direction, slot, lower, upper } = basis;
    const [alpha, touched, leaving] = [this.#alpha, this.#touched, head[row]];
    const column = this.#solveColumn(entering);
    const pivot = column[row];
    // The row and the column disagree on their common entry if the inverse has drifted.
    const hasDrifted = Math.abs(pivot - sign * alpha[entering]) > 1e-6 * Math.abs(pivot);
    basis.isStale = hasDrifted && basis.inverse.count > basis.factorised.count;
    if (basis.isStale) return;
    if (Math.abs(pivot) < MIN_PIVOT / 2) return void (basis.isOverwhelmed = true);

    for (const variable of this.#passed) {
      direction[variable] = -direction[variable];
      basis.move(variable, direction[variable] < 0 ? upper[variable] : lower[variable]);
    }
    basis.applyMoves();
    const change = (value[leaving] - target) / pivot;
    basis.objective += reducedCost[entering] * change;
    const step = Math.min(0, reducedCost[entering] / alpha[entering]);
    for (let at = 0; step < 0 && at < this.#touchedCount; at++)
      if (slot[touched[at]] < 0) reducedCost[touched[at]] -= step * alpha[touched[at]];
    [reducedCost[entering], reducedCost[leaving]] = [0, -sign * step];

    this.#updateBasics(row, entering, change, sign);
    value[entering] += change;
    value[leaving] = target;
    [head[row], slot[entering], slot[leaving], direction[entering]] = [entering, row, -1, 0];
    direction[leaving] = lower[leaving] === upper[leaving] ? 0 : -sign;
    const { inverse, factorised } = basis;
    const updates = inverse.count - factorised.count;
    // Each later step pays for every update again, until that comes to more than a factorisation.
    basis.isStale =
      updates >= MAX_UPDATES || 2 * updates * (inverse.size - factorised.size) > factorised.work;
  }

  #solveColumn(variable: number): Float64Array {
    const { basis } = this;
    const { first, row, factor } = basis.columns;
    const column = this.#entering.fill(0);
    if (variable >= basis.width) column[variable - basis.width] = 1;
    else for (let at = first[variable]; at < first[variable + 1]; at++) column[row[at]] = factor[at];
    basis.work += 1.5 * basis.inverse.solve(column);
    return column;
  }

  /** The basic values, their weights and the inverse. It uses up `ray`. */
  #updateBasics(pivotRow: number, entering: number, change: number, sign: number): void {
    const { ray, basis } = this;
    const { head, value, weight, inverse } = basis;
    const column = this.#entering;
    const pivot = column[pivotRow];
    let ownWeight = 0;
    for (let row = 0; row < ray.length; row++) ownWeight += ray[row] * ray[row];
    basis.work += 1.5 * inverse.solve(ray) + 3 * ray.length;
    for (let row = 0; row < ray.length; row++) {
      const entry = column[row];
      if (entry === 0 || row === pivotRow || Math.abs(entry) < TINY) continue;
      const variable = head[row];
      const share = entry / pivot;
      value[variable] -= change * entry;
      weight[variable] = Math.max(1e-4, weight[variable] + share * (share * ownWeight + 2 * sign * ray[row]));
      inverse.put(row, entry);
    }
    weight[entering] = Math.max(1e-4, ownWeight / (pivot * pivot));
    inverse.close(pivotRow, pivot);
    basis.work += 10 * (inverse.size - inverse.first[inverse.count - 1]);
  }
}
