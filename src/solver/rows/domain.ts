// Fixings and what follows from them. A row's slack is its limit less the least that its left side can still be. No set
// obeys a row whose slack is negative, and a junction whose factor is larger than the slack has only one value left.
import { FREE, type Program } from './program.js';

export class Domain {
  /** By junction: 0, 1 or `FREE`. */
  readonly value: Uint8Array;
  /** The junctions that have been fixed, in order. */
  readonly trail: Int32Array;
  fixedCount = 0;
  work = 0;
  /** False from a `propagate` that fails until the next `undoTo`. */
  isPossible = true;
  readonly #slack: Float64Array;
  readonly #largest: Float64Array;
  readonly #isQueued: Uint8Array;
  readonly #queue: number[] = [];

  constructor(private readonly program: Program) {
    const { n, rows } = program;
    this.value = new Uint8Array(n).fill(FREE);
    this.trail = new Int32Array(n);
    this.#slack = rows.limit.slice(0, rows.count);
    this.#largest = new Float64Array(rows.count);
    this.#isQueued = new Uint8Array(rows.count);
    for (let row = 0; row < rows.count; row++) {
      for (let at = rows.first[row]; at < rows.first[row + 1]; at++)
        if (rows.factor[at] < 0) this.#slack[row] -= rows.factor[at];
      this.#largest[row] = rows.largestFactor(row);
      this.#watch(row);
    }
  }

  /** The junction must be free. */
  fix(junction: number, value: number): void {
    this.value[junction] = value;
    this.trail[this.fixedCount++] = junction;
    this.#charge(junction, 1);
  }

  /** Fixes all that the rows demand, and says whether a set may still exist. */
  propagate(): boolean {
    const { first, column, factor } = this.program.rows;
    for (let row = this.#queue.pop(); row !== undefined; row = this.#queue.pop()) {
      this.#isQueued[row] = 0;
      const slack = this.#slack[row];
      if (slack < 0) this.isPossible = false;
      if (!this.isPossible) continue;
      for (let at = first[row]; at < first[row + 1]; at++) {
        if (this.value[column[at]] === FREE && Math.abs(factor[at]) > slack)
          this.fix(column[at], Number(factor[at] < 0));
      }
      this.work += 10 + 2 * (first[row + 1] - first[row]);
    }
    return this.isPossible;
  }

  /** Goes back to a moment at which `propagate` had just succeeded. */
  undoTo(fixedCount: number): void {
    this.isPossible = true;
    while (this.fixedCount > fixedCount) {
      const junction = this.trail[--this.fixedCount];
      this.#charge(junction, -1);
      this.value[junction] = FREE;
    }
  }

  #charge(junction: number, sign: number): void {
    const { first, row, factor } = this.program.columns;
    const direction = this.value[junction] ? 1 : -1;
    for (let at = first[junction]; at < first[junction + 1]; at++) {
      if (direction * factor[at] <= 0) continue;
      this.#slack[row[at]] -= sign * direction * factor[at];
      if (sign > 0) this.#watch(row[at]);
    }
    this.work += 10 + 3 * (first[junction + 1] - first[junction]);
  }

  #watch(row: number): void {
    if (this.#isQueued[row] || this.#slack[row] >= this.#largest[row]) return;
    this.#isQueued[row] = 1;
    this.#queue.push(row);
  }
}
