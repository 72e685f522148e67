import type { Instance } from '../../problem/instance.js';
import { type Neighbours, neighboursOf } from '../../problem/neighbours.js';
import { type Columns, RowList } from '../../problem/row-list.js';
import { greatestCommonDivisor } from '../model/model.js';

/** What `Domain.value` holds for a junction that is neither 0 nor 1 yet. */
export const FREE = 2;
/** The members of a row up to this long count as neighbours. */
export const SHORT_ROW = 32;

interface Parts {
  readonly n: number;
  readonly offset: number;
  readonly gain: Float64Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly tax: Float64Array;
  readonly rows: RowList;
}

/**
 * What the methods for rows work on, all in whole numbers whose sums are exact:
 *
 *     maximise  offset + Σ gain_i x_i − Σ_roads tax_ij x_i x_j   subject to the rows,  x ∈ {0,1}^n
 */
export interface Program extends Parts, Neighbours {
  readonly columns: Columns;
}

function assemble(parts: Parts): Program {
  return { ...parts, ...neighboursOf(parts), columns: parts.rows.transposed(parts.n) };
}

export function programOf({ n, from, to, tax, value }: Instance, rows: RowList): Program {
  const gain = value?.slice() ?? new Float64Array(n);
  for (let road = 0; road < tax.length; road++) {
    gain[from[road]] += tax[road];
    gain[to[road]] += tax[road];
  }
  return assemble({ n, offset: 0, gain, from, to, tax, rows });
}

/** About what one pass over a program costs. */
export const passWork = ({ n, tax, rows }: Program): number => 2 * (n + tax.length + rows.size) + 200;

/** The most cameras that a row over all junctions allows. */
export function allowanceOf({ n, rows }: Program): number {
  let k = n;
  for (let row = 0; row < rows.count; row++) {
    if (rows.first[row + 1] - rows.first[row] < n) continue;
    const factors = rows.factor.subarray(rows.first[row], rows.first[row + 1]);
    if (factors.every((factor) => factor === 1)) k = Math.min(k, rows.limit[row]);
  }
  return k;
}

/**
 * By allowance, a bound from one look at each junction. On a road with a negative tax x_i x_j ≤ (x_i + x_j) / 2, and on any
 * other x_i x_j ≥ 0. What is left is linear, and the halves are rounded up.
 */
export function optimisticBounds({ n, offset, gain, from, to, tax }: Program): Float64Array {
  const worth = gain.slice();
  for (let road = 0; road < tax.length; road++) {
    const half = Math.ceil(Math.max(0, -tax[road]) / 2);
    worth[from[road]] += half;
    worth[to[road]] += half;
  }
  worth.sort();
  const bounds = new Float64Array(n + 1).fill(offset);
  for (let k = 1; k <= n; k++) bounds[k] = bounds[k - 1] + Math.max(0, worth[n - k]);
  return bounds;
}

export function profitIn({ n, offset, gain, firstArc, neighbour, road, tax }: Program, chosen: Uint8Array) {
  let profit = offset;
  for (let junction = 0; junction < n; junction++) {
    if (!chosen[junction]) continue;
    profit += gain[junction];
    for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++)
      if (neighbour[arc] < junction && chosen[neighbour[arc]]) profit -= tax[road[arc]];
  }
  return profit;
}

export function obeys({ rows }: Program, chosen: Uint8Array): boolean {
  for (let row = 0; row < rows.count; row++) if (rows.excess(row, chosen) > 0) return false;
  return true;
}

/** A program with some junctions decided, and the way back to the whole. Profits are the same in both. */
export class Core {
  readonly program: Program;
  /** The number, in the whole, of each junction of the core. */
  readonly original: Int32Array;
  readonly #placed: Uint8Array;

  constructor(whole: Program, value: Uint8Array) {
    const renumbered = new Int32Array(whole.n);
    const original = new Int32Array(whole.n);
    const placed = (this.#placed = new Uint8Array(whole.n));
    let n = 0;
    for (let junction = 0; junction < whole.n; junction++) {
      placed[junction] = value[junction] & 1;
      if (value[junction] === FREE) original[(renumbered[junction] = n++)] = junction;
    }
    this.original = original.slice(0, n);

    const gain = new Float64Array(n);
    const [from, to, tax]: number[][] = [[], [], []];
    for (let own = 0; own < n; own++) {
      const junction = original[own];
      gain[own] = whole.gain[junction];
      for (let arc = whole.firstArc[junction]; arc < whole.firstArc[junction + 1]; arc++) {
        const other = whole.neighbour[arc];
        const roadTax = whole.tax[whole.road[arc]];
        if (placed[other]) gain[own] -= roadTax;
        if (value[other] !== FREE || other > junction || roadTax === 0) continue;
        from.push(own);
        to.push(renumbered[other]);
        tax.push(roadTax);
      }
    }
    this.program = assemble({
      ...{ n, gain, offset: profitIn(whole, placed), rows: restrictRows(whole.rows, value, renumbered) },
      ...{ from: Int32Array.from(from), to: Int32Array.from(to), tax: Float64Array.from(tax) },
    });
  }

  expand(chosen: Uint8Array): Uint8Array {
    const whole = this.#placed.slice();
    for (let junction = 0; junction < chosen.length; junction++)
      whole[this.original[junction]] = chosen[junction];
    return whole;
  }

  restrict(whole: Uint8Array): Uint8Array {
    return Uint8Array.from(this.original, (junction) => whole[junction]);
  }
}

/** Leaves out the rows that no set can break, and divides each of the others by the common divisor of its factors. */
function restrictRows(rows: RowList, value: Uint8Array, renumbered: Int32Array): RowList {
  const { first, column, factor } = rows;
  const kept = new RowList();
  for (let row = 0; row < rows.count; row++) {
    let limit = rows.limit[row];
    let most = 0;
    let divisor = 0;
    for (let at = first[row]; at < first[row + 1]; at++) {
      const state = value[column[at]];
      if (state === 1) limit -= factor[at];
      if (state !== FREE) continue;
      if (factor[at] > 0) most += factor[at];
      if (divisor !== 1) divisor = greatestCommonDivisor(divisor, Math.abs(factor[at]));
    }
    if (most <= limit) continue;
    divisor ||= 1;
    for (let at = first[row]; at < first[row + 1]; at++)
      if (value[column[at]] === FREE) kept.put(renumbered[column[at]], factor[at] / divisor);
    const remainder = limit % divisor;
    kept.close((limit - remainder) / divisor - Number(remainder < 0), rows.tag[row]);
  }
  return kept;
}
