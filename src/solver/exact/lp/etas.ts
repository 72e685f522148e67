import { grown } from '../../model/row-list.js';

/** Anything smaller is noise of the arithmetic. */
export const TINY = 1e-12;

/** The inverse of a basis, as a product of matrices that each differ from the identity in one column. */
export class Etas {
  count = 0;
  first = new Int32Array(64);
  pivotRow = new Int32Array(64);
  pivot = new Float64Array(64);
  row = new Int32Array(256);
  entry = new Float64Array(256);
  /** The entries so far, those of the column that the next `close` ends included. */
  size = 0;

  clear(): void {
    this.count = this.size = 0;
  }

  put(row: number, entry: number): void {
    if (this.size === this.row.length) [this.row, this.entry] = [grown(this.row), grown(this.entry)];
    this.row[this.size] = row;
    this.entry[this.size++] = entry;
  }

  close(pivotRow: number, pivot: number): void {
    if (this.count + 1 === this.first.length)
      [this.first, this.pivotRow, this.pivot] = [grown(this.first), grown(this.pivotRow), grown(this.pivot)];
    this.pivotRow[this.count] = pivotRow;
    this.pivot[this.count] = pivot;
    this.first[++this.count] = this.size;
  }

  /** Solves B x = `vector`, in place. Returns the entries that it touched. */
  solve(vector: Float64Array): number {
    const { count, first, pivotRow, pivot, row, entry } = this;
    let touched = count;
    for (let eta = 0; eta < count; eta++) {
      let value = vector[pivotRow[eta]];
      if (value === 0) continue;
      value = Math.abs(value) < TINY ? 0 : value / pivot[eta];
      vector[pivotRow[eta]] = value;
      if (value === 0) continue;
      const end = first[eta + 1];
      for (let at = first[eta]; at < end; at++) vector[row[at]] -= entry[at] * value;
      touched += 4 + end - first[eta];
    }
    return touched;
  }

  /** Solves xᵀ B = `vector`ᵀ, in place. */
  solveTransposed(vector: Float64Array): number {
    const { count, first, pivotRow, pivot, row, entry } = this;
    for (let eta = count - 1; eta >= 0; eta--) {
      let value = vector[pivotRow[eta]];
      for (let at = first[eta], end = first[eta + 1]; at < end; at++) value -= entry[at] * vector[row[at]];
      vector[pivotRow[eta]] = Math.abs(value) < TINY ? 0 : value / pivot[eta];
    }
    return 3 * count + this.size;
  }
}
