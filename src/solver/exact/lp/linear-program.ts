// The linear relaxation of a model. Each road has a variable w in [0, 1] that costs the size of its tax:
//
//     tax > 0:  w = x_a x_b        ≥ x_a + x_b − 1
//     tax < 0:  w = x_a (1 − x_b)  ≥ x_a − x_b,     and x_a gains that size
//
// Every legal set, with these w, obeys all rows A·v ≤ b and earns cost · v. For any multipliers y ≥ 0 it
// therefore earns at most y·b + the most that (cost − yA) · v can be within the ranges. That sum is computed
// afresh from the simplex method's multipliers, with its rounding allowed for. A road's row, or a clique of
// rivals, is taken in only once it is broken.
import { PLACED, RULED_OUT } from '../../kernel/exports.generated.js';
import { CliqueFinder } from '../../model/cliques.js';
import { constraintsOf, type Model } from '../../model/model.js';
import { roundingMargin } from '../../model/rounding.js';
import { RowList } from '../../model/row-list.js';
import { Meter, SLICE_WORK, type Slices } from '../../model/slices.js';
import { Basis } from './basis.js';
import { DualSimplex } from './dual-simplex.js';

const MIN_VIOLATION = 1e-5;
/** Costs are shaken, since ties make the simplex method stall. Together the changes come to this much profit. */
const SHAKE = 0.05;
/** A solve that has taken this many steps for each variable is going round in circles. */
const STEPS_PER_VARIABLE = 20;

/** A cut has to be broken by this much. */
export const CUT_VIOLATION = 0.02;

export class LinearProgram {
  /** By road: its ends, of which `from` is the `a` above, and its tax. */
  readonly roads: { readonly from: Int32Array; readonly to: Int32Array; readonly tax: Float64Array };
  /** Those of the bound that `solve` last gave. */
  readonly reducedCost: Float64Array;
  readonly meter = new Meter();
  readonly #cost: Float64Array;
  readonly #costSize: number;
  readonly #basis: Basis;
  readonly #simplex: DualSimplex;
  readonly #cliques?: CliqueFinder;
  /** Every row that is known, in use or not, the constraints' first. The tag of a row in use is its place here. */
  readonly #pool: RowList;
  readonly #constraintCount: number;
  readonly #isInUse: boolean[] = [];
  #nextInPool = 0;
  #rowsAfterDrop = 0;

  constructor(readonly model: Model) {
    const { n, roadCount, gain, firstArc, neighbour, tax } = model;
    const { rows, conflicts } = constraintsOf(model);
    const width = n + roadCount;
    const cost = (this.#cost = new Float64Array(width));
    cost.set(gain);
    [this.#pool, this.#constraintCount] = [rows.filter(() => true), rows.count];
    this.roads = {
      from: new Int32Array(roadCount),
      to: new Int32Array(roadCount),
      tax: new Float64Array(roadCount),
    };
    for (let a = 0, road = 0; a < n; a++) {
      for (let arc = firstArc[a]; arc < firstArc[a + 1]; arc++) {
        const b = neighbour[arc];
        // The row then matters only if the less likely end has a camera.
        if ((gain[a] - gain[b] || a - b) > 0) continue;
        [this.roads.from[road], this.roads.to[road], this.roads.tax[road]] = [a, b, tax[arc]];
        cost[n + road] = -Math.abs(tax[arc]);
        if (tax[arc] < 0) cost[a] -= tax[arc];
        this.#pool.put(a, 1);
        this.#pool.put(b, Math.sign(tax[arc]));
        this.#pool.put(n + road++, -1);
        this.#pool.close(Number(tax[arc] > 0));
      }
    }
    this.#costSize = cost.reduce((sum, own) => sum + Math.abs(own), 0);
    this.reducedCost = new Float64Array(width);
    this.#cliques = conflicts && new CliqueFinder(conflicts, n, this.meter);

    const shake = Math.max(SHAKE, 1e-9 * this.#costSize) / Math.max(1, width);
    const shaken = cost.map((own, column) => own - shake * (0.5 + ((column * 0.618034) % 0.5)));
    this.#basis = new Basis(shaken, new Float64Array(width), new Float64Array(width).fill(1), shake / 100);
    this.#simplex = new DualSimplex(this.#basis);
    for (let row = 0; row < rows.count; row++) this.#use(row);
    this.meter.add(60 * width + 10 * rows.size);
  }

  /** The junctions' values, and then the roads'. */
  get point(): Float64Array {
    return this.#basis.value;
  }

  /** The method has lost its way in the arithmetic. Its bounds are still true, but no longer tight. */
  get isOverwhelmed(): boolean {
    return this.#basis.isOverwhelmed;
  }

  setFixings(fixings: Uint8Array): void {
    const { lower, upper } = this.#basis;
    for (let junction = 0; junction < fixings.length; junction++) {
      const least = Number(fixings[junction] === PLACED);
      const most = Number(fixings[junction] !== RULED_OUT);
      if (lower[junction] !== least || upper[junction] !== most) this.#basis.setRange(junction, least, most);
    }
    this.meter.add(2 * fixings.length);
  }

  /** Takes in the broken cliques, and what `addCuts` finds, which every legal set must obey. Says whether there was any. */
  *cut(addCuts: (program: LinearProgram, cuts: RowList) => Slices): Slices<boolean> {
    const cuts = new RowList();
    yield* this.#cliques?.separate(this.point, 1 + CUT_VIOLATION, (clique) => cuts.add(clique, 1, 1)) ?? [];
    yield* addCuts(this, cuts);
    this.#dropIdleRows();
    for (let row = 0; row < cuts.count; row++) {
      this.#pool.copy(cuts, row);
      this.#use(this.#pool.count - 1);
    }
    return cuts.count > 0;
  }

  dropIdleRowsIfMany(): void {
    if (this.#basis.rows.count > 1.5 * this.#rowsAfterDrop + 20) this.#dropIdleRows();
  }

  #dropIdleRows(): void {
    const { rows, width, value } = this.#basis;
    this.#basis.dropRows((row) => {
      if (rows.tag[row] < this.#constraintCount || value[width + row] < MIN_VIOLATION) return false;
      return !(this.#isInUse[rows.tag[row]] = false);
    });
    this.#rowsAfterDrop = this.#basis.rows.count;
  }

  /** A bound on the legal sets within the present fixings. It stops early once that is below `cutoff`. */
  *solve(cutoff: number, onBound?: (bound: number) => void): Slices<number> {
    const [basis, simplex, { meter }] = [this.#basis, this.#simplex, this];
    const firstStep = simplex.steps;
    for (let stopAt = cutoff - 2 * SHAKE; ;) {
      const outcome = simplex.run(stopAt, SLICE_WORK);
      meter.add(basis.work);
      basis.work = 0;
      const isCircling =
        simplex.steps - firstStep > STEPS_PER_VARIABLE * (basis.width + this.#pool.count + 10);
      if (outcome === 'infeasible' && this.#sum(simplex.ray, 0, 1) < 0) return -Infinity;
      if (outcome === 'infeasible' || isCircling || basis.isOverwhelmed) return this.#bound();
      if (outcome === 'cutOff') {
        const bound = this.#bound();
        if (bound < cutoff) return bound;
        stopAt = -Infinity;
      }
      if (outcome === 'optimal') {
        onBound?.(this.#bound());
        if (!this.#useBrokenRows() && !(yield* this.#useBrokenPairs())) return this.#bound();
      }
      if (meter.isDue(0)) yield meter.take();
    }
  }

  #bound(): number {
    const { reducedCost, width } = this.#basis;
    return this.#sum(reducedCost.subarray(width), 1, -1);
  }

  /** Two rivals whose values add up to more than 1 come in with the clique that grows from them. */
  *#useBrokenPairs(): Slices<boolean> {
    const { count } = this.#pool;
    const add = (clique: number[]) => this.#pool.add(clique, 1, 1);
    yield* this.#cliques?.separate(this.point, 1 + 10 * MIN_VIOLATION, add, true) ?? [];
    for (let row = count; row < this.#pool.count; row++) this.#use(row);
    return this.#pool.count > count;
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
    this.meter.add(100 + 2 * entries + 4 * rows.count + 3 * width);
    const bound = sum + roundingMargin(2 * rows.count + width, size);
    return Number.isNaN(bound) ? Infinity : bound;
  }

  #useBrokenRows(): boolean {
    const [pool, point] = [this.#pool, this.point];
    // A dense network breaks far more rows than it takes to mend them all.
    let room = this.model.n + 100;
    const before = room;
    for (let looked = 0; looked < pool.count && room > 0; looked++) {
      const row = (this.#nextInPool = this.#nextInPool + 1 < pool.count ? this.#nextInPool + 1 : 0);
      if (this.#isInUse[row] || pool.excess(row, point) <= MIN_VIOLATION) continue;
      this.#use(row);
      room--;
    }
    this.meter.add(6 * pool.count + 1.5 * pool.size);
    return room < before;
  }

  #use(row: number): void {
    while (this.#isInUse.length < this.#pool.count) this.#isInUse.push(false);
    this.#isInUse[row] = true;
    this.#basis.addRow(this.#pool, row, row);
  }
}
