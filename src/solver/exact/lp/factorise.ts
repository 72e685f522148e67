// A sparse LU factorisation of a basis. Columns and rows with one entry left go first, which makes no fill. What
// remains is eliminated column by column, each against the earlier ones that it meets.
import type { Columns } from '../../model/row-list.js';
import { Heap } from '../../model/heap.js';
import { Etas, TINY } from './etas.js';

/** A pivot is at least this share of the largest entry that could have been chosen. */
const PIVOT_SHARE = 0.1;
const MIN_PIVOT = 1e-8;

/** Kept between calls, since the basis is factorised every few dozen steps. */
const upper = new Etas();
const heap = new Heap();

export interface Factorised {
  /** By row: the column that has its pivot there, or −1 where the row's own slack has. */
  readonly pivotColumn: Int32Array;
  /** Columns that depend on the others, or that would have filled in too much. They have no pivot. */
  readonly dropped: number[];
  readonly work: number;
}

/** Fills `inverse` for the `basic` columns, with their pivots in the rows that `isOpen` marks. */
export function factorise(
  columns: Columns,
  basic: readonly number[],
  isOpen: Uint8Array,
  inverse: Etas,
  maxWork: number,
): Factorised {
  const { first, row, factor } = columns;
  const { order, plannedRow, rowCount } = decomposition(columns, basic, isOpen.slice());
  const pivotColumn = new Int32Array(isOpen.length).fill(-1);
  const lowerAt = new Int32Array(isOpen.length).fill(-1);
  const [vector, isTouched] = [new Float64Array(isOpen.length), new Uint8Array(isOpen.length)];
  const touched = new Int32Array(isOpen.length);
  const dropped: number[] = [];
  let [work, count] = [0, 0];
  const touch = (at: number, change: number) => {
    vector[at] += change;
    if (isTouched[at]) return;
    isTouched[(touched[count++] = at)] = 1;
    if (lowerAt[at] >= 0) heap.push(at, lowerAt[at]);
  };
  inverse.clear();
  upper.clear();

  for (const place of order) {
    const column = basic[place];
    count = 0;
    for (let at = first[column]; at < first[column + 1]; at++) touch(row[at], factor[at]);
    while (heap.size > 0) {
      const at = heap.pop();
      const [eta, value] = [lowerAt[at], vector[at]];
      if (Math.abs(value) < TINY) continue;
      for (let next = inverse.first[eta]; next < inverse.first[eta + 1]; next++)
        touch(inverse.row[next], -inverse.entry[next] * value);
      work += 30 + 4 * (inverse.first[eta + 1] - inverse.first[eta]);
    }

    let best = plannedRow[place];
    if (best < 0 || !isOpen[best] || Math.abs(vector[best]) < MIN_PIVOT)
      best = work > maxWork ? -1 : sparsestPivot(vector, touched.subarray(0, count), isOpen, rowCount);
    if (best < 0) dropped.push(column);
    const [pivot, lowerSize] = [vector[best], inverse.size];
    for (let next = 0; next < count; next++) {
      const at = touched[next];
      if (best >= 0 && at !== best && Math.abs(vector[at]) >= TINY) {
        if (isOpen[at]) inverse.put(at, vector[at] / pivot);
        else upper.put(at, vector[at]);
      }
      vector[at] = isTouched[at] = 0;
    }
    work += 60 + 20 * count;
    if (best < 0) continue;
    [isOpen[best], pivotColumn[best]] = [0, column];
    upper.close(best, pivot);
    if (inverse.size === lowerSize) continue;
    lowerAt[best] = inverse.count;
    inverse.close(best, 1);
  }

  for (let eta = upper.count - 1; eta >= 0; eta--) {
    if (upper.first[eta] === upper.first[eta + 1] && upper.pivot[eta] === 1) continue;
    for (let at = upper.first[eta]; at < upper.first[eta + 1]; at++)
      inverse.put(upper.row[at], upper.entry[at]);
    inverse.close(upper.pivotRow[eta], upper.pivot[eta]);
  }
  return { pivotColumn, dropped, work: work + 10 * isOpen.length };
}

function sparsestPivot(vector: Float64Array, rows: Int32Array, isOpen: Uint8Array, rowCount: Int32Array) {
  let largest = 0;
  for (const row of rows) if (isOpen[row]) largest = Math.max(largest, Math.abs(vector[row]));
  let best = -1;
  for (const row of rows) {
    if (!isOpen[row] || Math.abs(vector[row]) < Math.max(MIN_PIVOT, PIVOT_SHARE * largest)) continue;
    if (best < 0 || rowCount[row] < rowCount[best]) best = row;
  }
  return best;
}

/** The order of the columns, by their places in `basic`, and the pivots of those that peel off. */
function decomposition({ first, row }: Columns, basic: readonly number[], isOpen: Uint8Array) {
  const [columnCount, rowCount] = [new Int32Array(basic.length), new Int32Array(isOpen.length)];
  for (let place = 0; place < basic.length; place++) {
    for (let at = first[basic[place]]; at < first[basic[place] + 1]; at++) {
      columnCount[place] += isOpen[row[at]];
      rowCount[row[at]] += isOpen[row[at]];
    }
  }
  const rowStart = new Int32Array(isOpen.length + 1);
  for (let each = 0, sum = 0; each <= isOpen.length; each++) rowStart[each] = sum += rowCount[each] ?? 0;
  const placeIn = new Int32Array(rowStart[isOpen.length]);
  for (let place = 0; place < basic.length; place++) {
    for (let at = first[basic[place]]; at < first[basic[place] + 1]; at++)
      if (isOpen[row[at]]) placeIn[--rowStart[row[at]]] = place;
  }

  const plannedRow = new Int32Array(basic.length).fill(-1);
  const order: number[] = [];
  const loneColumns: number[] = [];
  const loneRows: number[] = [];
  const peel = (place: number, pivotRow: number) => {
    [plannedRow[place], isOpen[pivotRow]] = [pivotRow, 0];
    order.push(place);
    for (let at = rowStart[pivotRow]; at < rowStart[pivotRow + 1]; at++)
      if (--columnCount[placeIn[at]] === 1) loneColumns.push(placeIn[at]);
    for (let at = first[basic[place]]; at < first[basic[place] + 1]; at++)
      if (isOpen[row[at]] && --rowCount[row[at]] === 1) loneRows.push(row[at]);
  };
  columnCount.forEach((count, place) => count === 1 && loneColumns.push(place));
  rowCount.forEach((count, each) => count === 1 && loneRows.push(each));
  for (let place = loneColumns.pop(); place !== undefined; place = loneColumns.pop()) {
    for (let at = first[basic[place]]; plannedRow[place] < 0 && at < first[basic[place] + 1]; at++)
      if (isOpen[row[at]]) peel(place, row[at]);
  }
  for (let each = loneRows.pop(); each !== undefined; each = loneRows.pop()) {
    for (let at = rowStart[each]; isOpen[each] && at < rowStart[each + 1]; at++)
      if (plannedRow[placeIn[at]] < 0) peel(placeIn[at], each);
  }
  const rest: number[] = [];
  plannedRow.forEach((pivotRow, place) => pivotRow < 0 && rest.push(place));
  return { order: order.concat(rest.sort((a, b) => columnCount[a] - columnCount[b])), plannedRow, rowCount };
}
