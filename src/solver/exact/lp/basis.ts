// The state of a linear program: maximise cost · x, with each x in a finite range, under rows that come and go.
// Variable `width + r` is the slack of row r. Any basis is dual feasible once each column sits at the right end of its range.
import { type Columns, grown, RowList } from '../../model/row-list.js';
import { Etas } from './etas.js';
import { factorise } from './factorise.js';

/** A factorisation that takes more work than this drops the columns that are left, so that it never holds up a deadline. */
const MAX_FACTORISATION_WORK = 20e6;

export class Basis {
  readonly width: number;
  /** Each is scaled by a power of two, which is exact, so that its largest factor is near 1. */
  rows = new RowList();
  columns: Columns;
  lower: Float64Array;
  upper: Float64Array;
  value: Float64Array;
  reducedCost: Float64Array;
  /** The way in which a variable outside the basis can move: 1 up, −1 down, or 0 if it is basic or fixed. */
  direction: Int8Array;
  /** By variable: the row in which it is basic, or −1. */
  slot: Int32Array;
  /** By basic variable: about the squared norm of its row of the inverse. */
  weight: Float64Array;
  /** By row: its basic variable. */
  head = new Int32Array(0);
  objective = 0;
  work = 0;
  readonly inverse = new Etas();
  /** Set when the inverse no longer stands for the basis. */
  isStale = true;
  /** Set once a basis has proved too dense to factorise. */
  isOverwhelmed = false;
  factorised = { count: 0, size: 0, work: 0 };
  /** What the moves of columns outside the basis have added to each row, and the basic values do not show yet. */
  #shift = new Float64Array(0);
  #isShifted = false;
  #haveRowsChanged = true;

  constructor(
    readonly cost: Float64Array,
    lower: Float64Array,
    upper: Float64Array,
    /** A reduced cost of this size counts as 0. */
    readonly tolerance: number,
  ) {
    this.width = cost.length;
    this.columns = this.rows.transposed(0);
    [this.lower, this.upper, this.reducedCost] = [lower.slice(), upper.slice(), cost.slice()];
    this.value = lower.slice();
    this.direction = new Int8Array(this.width);
    this.slot = new Int32Array(this.width).fill(-1);
    this.weight = new Float64Array(this.width);
  }

  addRow(source: RowList, row: number, tag = 0): void {
    const slack = this.width + this.rows.count;
    this.rows.copy(source, row, 2 ** -Math.round(Math.log2(source.largestFactor(row) || 1)), tag);
    if (slack === this.slot.length) this.#grow(slack + 64 + this.rows.count);
    [this.lower[slack], this.upper[slack], this.weight[slack]] = [0, Infinity, 1];
    [this.slot[slack], this.direction[slack], this.reducedCost[slack]] = [0, 0, 0];
    this.isStale = this.#haveRowsChanged = true;
  }

  /** Of the rows whose slacks are basic, removes those that `drops` picks. */
  dropRows(drops: (row: number) => boolean): void {
    let next = this.width;
    this.rows = this.rows.filter((row) => {
      const slack = this.width + row;
      if (this.slot[slack] >= 0 && drops(row)) return false;
      for (const each of [this.value, this.reducedCost, this.direction, this.slot, this.weight])
        each[next] = each[slack];
      return ++next > 0;
    });
    this.work += 6 * this.rows.size + 30 * this.rows.count;
    this.isStale = this.#haveRowsChanged = true;
  }

  setRange(column: number, lower: number, upper: number): void {
    this.lower[column] = lower;
    this.upper[column] = upper;
    if (this.slot[column] < 0) this.#settle(column);
  }

  /** Moves a column outside the basis. `applyMoves` makes the basic values follow. */
  move(column: number, value: number): void {
    const change = value - this.value[column];
    if (change === 0) return;
    this.value[column] = value;
    this.objective += this.reducedCost[column] * change;
    if (this.isStale) return;
    const { first, row, factor } = this.columns;
    for (let at = first[column]; at < first[column + 1]; at++) this.#shift[row[at]] += factor[at] * change;
    this.work += 10 + 2 * (first[column + 1] - first[column]);
    this.#isShifted = true;
  }

  applyMoves(): void {
    if (!this.#isShifted) return;
    const { head, value } = this;
    const shift = this.#shift;
    this.work += 2 * (this.inverse.solve(shift) + head.length);
    for (let row = 0; row < head.length; row++) {
      if (shift[row] === 0) continue;
      value[head[row]] -= shift[row];
      shift[row] = 0;
    }
    this.#isShifted = false;
  }

  /** Factorises the basis, and computes the reduced costs and the values afresh. */
  refresh(): void {
    const { width, rows, slot } = this;
    const workBefore = this.work;
    if (this.#haveRowsChanged) {
      this.columns = rows.transposed(width);
      this.head = new Int32Array(rows.count);
      this.#shift = new Float64Array(rows.count);
      this.work += 6 * rows.size + 2 * width;
    }
    const basic: number[] = [];
    for (let column = 0; column < width; column++) if (slot[column] >= 0) basic.push(column);
    const isOpen = new Uint8Array(rows.count);
    for (let row = 0; row < rows.count; row++) isOpen[row] = Number(slot[width + row] < 0);
    const { pivotColumn, dropped, work } = factorise(
      this.columns,
      basic,
      isOpen,
      this.inverse,
      MAX_FACTORISATION_WORK,
    );
    this.isOverwhelmed ||= dropped.length > 0 && work > MAX_FACTORISATION_WORK;
    for (const column of dropped) slot[column] = -1;
    for (let row = 0; row < rows.count; row++) {
      const variable = (this.head[row] = pivotColumn[row] < 0 ? width + row : pivotColumn[row]);
      if (slot[variable] < 0) this.weight[variable] = 1;
      slot[variable] = row;
      this.direction[variable] = 0;
    }
    this.isStale = true;
    this.#computeReducedCosts();
    this.#computeValues();
    this.isStale = this.#haveRowsChanged = this.#isShifted = false;
    this.work += 3000 + 2 * work + 12 * width + 4 * rows.size;
    this.factorised = { count: this.inverse.count, size: this.inverse.size, work: this.work - workBefore };
  }

  #computeReducedCosts(): void {
    const { width, cost, head, reducedCost, slot } = this;
    const { first, column, factor } = this.rows;
    const multiplier = this.#shift;
    for (let row = 0; row < head.length; row++) multiplier[row] = head[row] < width ? cost[head[row]] : 0;
    this.inverse.solveTransposed(multiplier);
    reducedCost.set(cost);
    for (let row = 0; row < head.length; row++) {
      const own = slot[width + row] < 0 ? multiplier[row] : 0;
      reducedCost[width + row] = Math.min(0, -own);
      if (own !== 0)
        for (let at = first[row]; at < first[row + 1]; at++) reducedCost[column[at]] -= own * factor[at];
    }
    for (let each = 0; each < width; each++) {
      if (slot[each] < 0) this.#settle(each);
      else reducedCost[each] = 0;
    }
  }

  #computeValues(): void {
    const { width, cost, head, value, slot } = this;
    const { first, row, factor } = this.columns;
    const rest = this.#shift;
    rest.set(this.rows.limit.subarray(0, head.length));
    let objective = 0;
    for (let column = 0; column < width; column++) {
      const own = value[column];
      if (own === 0 || slot[column] >= 0) continue;
      objective += cost[column] * own;
      for (let at = first[column]; at < first[column + 1]; at++) rest[row[at]] -= factor[at] * own;
    }
    this.inverse.solve(rest);
    for (let each = 0; each < head.length; each++) {
      value[head[each]] = rest[each];
      if (head[each] < width) objective += cost[head[each]] * rest[each];
    }
    rest.fill(0);
    this.objective = objective;
  }

  /** Puts a column outside the basis at the end of its range that its reduced cost asks for. */
  #settle(column: number): void {
    const reducedCost = this.reducedCost[column];
    const isUp =
      Math.abs(reducedCost) > this.tolerance ? reducedCost > 0 : this.value[column] >= this.upper[column];
    this.direction[column] = this.lower[column] === this.upper[column] ? 0 : isUp ? -1 : 1;
    this.move(column, isUp ? this.upper[column] : this.lower[column]);
  }

  #grow(length: number): void {
    [this.lower, this.upper, this.value, this.reducedCost, this.weight] = [
      ...[this.lower, this.upper, this.value, this.reducedCost, this.weight],
    ].map((numbers) => grown(numbers, length));
    [this.direction, this.slot] = [grown(this.direction, length), grown(this.slot, length)];
  }
}
