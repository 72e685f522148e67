/** Linear rows `Σ factor · x[column] ≤ limit`. The entries of row r are `first[r]` to `first[r + 1] − 1`. */
export class RowList {
  count = 0;
  first = new Int32Array(16);
  limit = new Float64Array(16);
  /** Whatever the maker of the list wants to know each row by. */
  tag = new Int32Array(16);
  column: Int32Array;
  factor: Float64Array;
  #end = 0;

  constructor(room = 0) {
    [this.column, this.factor] = [new Int32Array(room + 64), new Float64Array(room + 64)];
  }

  get size(): number {
    return this.first[this.count];
  }

  /** Adds an entry to the row that the next `close` ends. A row names a column once. */
  put(column: number, factor: number): void {
    if (this.#end === this.column.length)
      [this.column, this.factor] = [grown(this.column), grown(this.factor)];
    this.column[this.#end] = column;
    this.factor[this.#end++] = factor;
  }

  close(limit: number, tag = 0): void {
    if (this.count + 1 === this.first.length)
      [this.first, this.limit, this.tag] = [grown(this.first), grown(this.limit), grown(this.tag)];
    this.limit[this.count] = limit;
    this.tag[this.count] = tag;
    this.first[++this.count] = this.#end;
  }

  /** Adds a row whose factors are all the same. */
  add(columns: Iterable<number>, factor: number, limit: number, tag = 0): void {
    for (const column of columns) this.put(column, factor);
    this.close(limit, tag);
  }

  copy(source: RowList, row: number, scale = 1, tag = source.tag[row]): void {
    const { first, column, factor } = source;
    for (let at = first[row]; at < first[row + 1]; at++) this.put(column[at], scale * factor[at]);
    this.close(scale * source.limit[row], tag);
  }

  filter(keeps: (row: number) => boolean): RowList {
    const kept = new RowList(this.size);
    for (let row = 0; row < this.count; row++) if (keeps(row)) kept.copy(this, row);
    return kept;
  }

  /** By how much a point is over a row's limit. */
  excess(row: number, point: ArrayLike<number>): number {
    const { first, column, factor } = this;
    let sum = -this.limit[row];
    for (let at = first[row], end = first[row + 1]; at < end; at++) sum += factor[at] * point[column[at]];
    return sum;
  }

  largestFactor(row: number): number {
    let largest = 0;
    for (let at = this.first[row]; at < this.first[row + 1]; at++)
      largest = Math.max(largest, Math.abs(this.factor[at]));
    return largest;
  }

  /** The same entries by column. */
  transposed(columnCount: number): Columns {
    const [first, size] = [new Int32Array(columnCount + 1), this.size];
    for (let at = 0; at < size; at++) first[this.column[at]]++;
    for (let column = 1; column <= columnCount; column++) first[column] += first[column - 1];
    const [row, factor] = [new Int32Array(size), new Float64Array(size)];
    for (let each = this.count - 1; each >= 0; each--) {
      for (let at = this.first[each]; at < this.first[each + 1]; at++) {
        const place = --first[this.column[at]];
        row[place] = each;
        factor[place] = this.factor[at];
      }
    }
    return { first, row, factor };
  }
}

export interface Columns {
  readonly first: Int32Array;
  readonly row: Int32Array;
  readonly factor: Float64Array;
}

/** A copy with twice the room, or with `length`. */
export function grown<Numbers extends Int8Array | Int32Array | Float64Array>(
  numbers: Numbers,
  length = 2 * numbers.length,
): Numbers {
  const larger = new (numbers.constructor as new (length: number) => Numbers)(length);
  larger.set(numbers);
  return larger;
}
