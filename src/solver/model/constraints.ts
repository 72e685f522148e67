import { type Constraint, factorAt } from '../../instance/constraints.js';
import type { Instance } from '../../instance/instance.js';
import { PLACED, UNDECIDED } from '../kernel/exports.generated.js';
import { Conflicts } from './conflicts.js';
import { floorTo, greatestCommonDivisor } from './rounding.js';
import { type Columns, RowList } from './row-list.js';
import { Meter } from './slices.js';

/** What a model's sets must obey: linear rows in whole numbers, the first of which is the allowance's, and conflicts. */
export class Constraints {
  private transposed?: Columns;

  private constructor(
    readonly n: number,
    readonly rows: RowList,
    readonly conflicts?: Conflicts,
  ) {}

  static allowanceAlone(n: number, k: number): Constraints {
    return new Constraints(n, allowanceRow(n, k));
  }

  static of(instance: Instance, given: readonly Constraint[], cacheBytes: number): Constraints {
    const rows = allowanceRow(instance.n, instance.k);
    for (const constraint of given) {
      if (constraint.kind !== 'linear') continue;
      for (let at = 0; at < constraint.junctions.length; at++)
        if (factorAt(constraint, at) !== 0) rows.put(constraint.junctions[at], factorAt(constraint, at));
      rows.close(constraint.limit);
    }
    const spacing = given.filter((constraint) => constraint.kind !== 'linear');
    const conflicts = spacing.length > 0 ? Conflicts.of(instance, spacing, cacheBytes) : undefined;
    return new Constraints(instance.n, rows, conflicts);
  }

  get columns(): Columns {
    return (this.transposed ??= this.rows.transposed(this.n));
  }

  withAllowance(k: number): Constraints {
    return this.withLimit(0, k);
  }

  withLimit(row: number, limit: number): Constraints {
    if (limit === this.rows.limit[row]) return this;
    const rows = this.rows.filter(() => true);
    rows.limit[row] = limit;
    return Object.assign(new Constraints(this.n, rows, this.conflicts), { transposed: this.columns });
  }

  /** With one more row at the end, whose limit is 0. `factors` is by junction. */
  withRow(factors: Float64Array): Constraints {
    const rows = this.rows.filter(() => true);
    factors.forEach((factor, junction) => factor !== 0 && rows.put(junction, factor));
    rows.close(0);
    return new Constraints(this.n, rows, this.conflicts);
  }

  allow(chosen: Uint8Array): boolean {
    const { rows, conflicts } = this;
    for (let row = 0; row < rows.count; row++) if (rows.excess(row, chosen) > 0) return false;
    const meter = new Meter();
    for (let junction = 0; conflicts && junction < this.n; junction++) {
      if (!chosen[junction]) continue;
      for (const rival of conflicts.rivalsOf(junction, meter)) if (chosen[rival]) return false;
    }
    return true;
  }

  /**
   * What is left for the undecided junctions, which `original` lists, once propagated fixings are folded in. It gives
   * nothing if no set of them within the allowance can break anything.
   */
  restrict(fixings: Uint8Array, original: Int32Array): Constraints | undefined {
    const { first, column, factor, count } = this.rows;
    const renumbered = new Int32Array(this.n);
    for (let junction = 0; junction < original.length; junction++) renumbered[original[junction]] = junction;
    let k = this.rows.limit[0];
    for (let junction = 0; junction < this.n; junction++) k -= Number(fixings[junction] === PLACED);

    const kept = allowanceRow(original.length, k);
    for (let row = 1; row < count; row++) {
      let [limit, most, largest, divisor] = [this.rows.limit[row], 0, 0, 0];
      for (let at = first[row]; at < first[row + 1]; at++) {
        if (fixings[column[at]] === PLACED) limit -= factor[at];
        if (fixings[column[at]] !== UNDECIDED) continue;
        if (factor[at] > 0) most += factor[at];
        if (factor[at] > largest) largest = factor[at];
        if (divisor !== 1) divisor = greatestCommonDivisor(divisor, Math.abs(factor[at]));
      }
      if (Math.min(most, k * largest) <= limit) continue;
      divisor ||= 1;
      for (let at = first[row]; at < first[row + 1]; at++)
        if (fixings[column[at]] === UNDECIDED) kept.put(renumbered[column[at]], factor[at] / divisor);
      kept.close(floorTo(limit, divisor) / divisor);
    }
    const conflicts = k > 1 ? this.conflicts?.among(original) : undefined;
    return kept.count > 1 || conflicts ? new Constraints(original.length, kept, conflicts) : undefined;
  }
}

function allowanceRow(n: number, k: number): RowList {
  const rows = new RowList(n);
  for (let junction = 0; junction < n; junction++) rows.put(junction, 1);
  rows.close(Math.min(k, n));
  return rows;
}

/** How many junctions the constraints list. */
export function entriesOf(constraints: readonly Constraint[]): number {
  const lengthOf = (own: Constraint) =>
    own.kind === 'hops' ? 0 : (own.kind === 'pairs' ? own.pairs : own.junctions).length;
  return constraints.reduce((sum, own) => sum + lengthOf(own), 0);
}
