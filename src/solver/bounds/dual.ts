// A Lagrangian bound that is good at any moment, for many constraints. With a multiplier y ≥ 0 on each row A·x ≤ b of the
// constraints and of cliques of rivals, and for each road an m from 0 to |tax| with
//
//     −tax · x_i x_j ≤ m (1 − x_i − x_j)                 on a positive road,
//     −tax · x_i x_j ≤ |tax| x_i + m (x_j − x_i)         on a negative one,
//
// a road is one more row, whose multiplier has a cap. Every legal set then earns at most y·b + Σ max(0, reduced_i), where
// reduced = gain − yA, and one that goes against the sign of a reduced gain gives up that much. That holds for any y.
//
// To find a good y, each junction takes the value min(1, exp(reduced / temperature)), and one multiplier at a time moves
// until those values meet its row. The temperature falls, and cliques come in as the values break them.
import { suggestRounded } from '../heuristics/rounding.js';
import { CliqueFinder } from '../model/cliques.js';
import { constraintsOf, isSparse, magnitude, type Model } from '../model/model.js';
import { roundingMargin } from '../model/rounding.js';
import { grown, type RowList } from '../model/row-list.js';
import { Meter, type Slices } from '../model/slices.js';
import type { BoundMethod, ProofContext } from '../run/method.js';

const METHOD = 'dual';
/** With fewer rows and no rivals, the other methods settle the prices sooner. */
const MANY_ROWS = 50;
/** As a share of a typical camera's gain. All these were set on cities under `minHops` of 2 to 6. */
const FIRST_TEMPERATURE = 0.5;
const COOLING = 0.55;
const [SWEEPS_PER_ROUND, SWEEPS_PER_SEPARATION] = [20, 10];
/** Each step goes this many times as far as its row asks. */
const OVERSHOOT = 1.5;
/** The largest exponent of a junction in a clique. */
const CEILING = 6;
/** A clique comes in once its values add up to this. */
const BROKEN_CLIQUE = 1.1;
/** It ends once a round closes less than this share of the gap, though not before so many rounds. */
const [PROGRESS, LEAST_ROUNDS] = [0.02, 6];
/** Room for the entries of cliques. */
const [ENTRIES_PER_JUNCTION, BYTES_PER_ENTRY] = [8, 50];

export const dual: BoundMethod = {
  name: METHOD,
  kind: 'bound',
  readsConstraints: true,
  whyNot({ model }) {
    const { rows, conflicts } = constraintsOf(model);
    if (!conflicts && rows.count < MANY_ROWS) return 'it is for spacing, or for many quotas';
    return isSparse(model) ? undefined : 'it is weak on a dense network';
  },
  bytes: ({ roadCount }) => 4 * BYTES_PER_ENTRY * roadCount,
  run: (context) => context.stats.committed(METHOD, coolMultipliers(context)),
};

function* coolMultipliers(context: ProofContext): Slices {
  const { arena, model, bounds } = context;
  const { conflicts } = constraintsOf(model);
  const multipliers = new Multipliers(model);
  const { rows, point, reduced, meter } = multipliers;
  const finder = conflicts && new CliqueFinder(conflicts, model.n, meter);
  const maxEntries = rows.size + ENTRIES_PER_JUNCTION * model.n + arena.treeBytes / BYTES_PER_ENTRY;
  let temperature = FIRST_TEMPERATURE * typicalGain(reduced, model.k);
  for (let [round, lowest] = [0, Infinity]; !bounds.isProved; round++, temperature *= COOLING) {
    for (let sweep = 0; sweep < SWEEPS_PER_ROUND; sweep++) {
      yield* multipliers.sweep(temperature);
      if (!finder || sweep % SWEEPS_PER_SEPARATION !== 1) continue;
      multipliers.dropIdleCliques();
      yield* finder.separate(point, BROKEN_CLIQUE, (clique) => {
        if (multipliers.rows.size < maxEntries) multipliers.addClique(clique);
      });
    }
    const { bound, price } = multipliers.bound();
    bounds.tightenAtPrice(bound, price, METHOD);
    for (let junction = 0; junction < model.n; junction++)
      bounds.tightenIf(junction, Number(reduced[junction] < 0), bound - Math.abs(reduced[junction]));
    yield meter.take() + 5 * model.n;
    const isLast = round >= LEAST_ROUNDS && !(lowest - bound > PROGRESS * Math.max(1, bound - bounds.profit));
    if (isLast || round % 2 === 1) yield suggestRounded(context, point, METHOD);
    if (isLast) return;
    lowest = Math.min(lowest, bound);
  }
}

/** The mean of the k largest, and at least 1. */
function typicalGain(gains: Float64Array, k: number): number {
  const largest = gains.toSorted().subarray(gains.length - k);
  return Math.max(1, largest.reduce((sum, gain) => sum + Math.max(0, gain), 0) / Math.max(1, k));
}

/** (1 + z / 32)^32, which is several times quicker than the real one. It only steers. */
function roughExp(exponent: number): number {
  let power = 1 + Math.max(-16, exponent) / 32;
  power *= power;
  power *= power;
  power *= power;
  power *= power;
  return power * power;
}

/** Of `over / under`. */
function roughLog(over: number, under: number): number {
  const share = (over - under) / (over + under);
  return share > 0.5 ? Math.log(over / under) : 2 * share;
}

class Multipliers {
  /** The constraints' rows, the roads', and then the cliques'. */
  rows: RowList;
  readonly reduced: Float64Array;
  readonly point: Float64Array;
  readonly meter = new Meter();
  private readonly gain: Float64Array;
  /** By row, for all but the cliques. */
  private readonly cap: Float64Array;
  private multiplier: Float64Array;
  /** By junction: the most that its exponent may be. A clique keeps its members below 1 by itself, and sooner. */
  private readonly ceiling: Uint8Array;

  constructor(private readonly model: Model) {
    const { n, roadCount, firstArc, neighbour, tax } = model;
    const rows = (this.rows = constraintsOf(model).rows.filter(() => true));
    this.gain = model.gain.slice();
    this.cap = new Float64Array(rows.count + roadCount).fill(Infinity);
    this.multiplier = new Float64Array(rows.count + roadCount);
    this.ceiling = new Uint8Array(n);
    for (let junction = 0; junction < n; junction++) {
      for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) {
        if (neighbour[arc] > junction) continue;
        this.cap[rows.count] = Math.abs(tax[arc]);
        if (tax[arc] < 0)
          [this.gain[junction], this.multiplier[rows.count]] = [
            this.gain[junction] - tax[arc],
            -tax[arc] / 2,
          ];
        rows.put(junction, 1);
        rows.put(neighbour[arc], Math.sign(tax[arc]));
        rows.close(Number(tax[arc] > 0));
      }
    }
    [this.reduced, this.point] = [new Float64Array(n), new Float64Array(n)];
    this.meter.add(100 * n + 40 * roadCount);
    this.bound();
  }

  addClique(clique: readonly number[]): void {
    if (this.rows.count === this.multiplier.length) this.multiplier = grown(this.multiplier);
    this.multiplier[this.rows.count] = 0;
    for (const junction of clique) this.ceiling[junction] = CEILING;
    this.rows.add(clique, 1, 1);
  }

  dropIdleCliques(): void {
    const { multiplier, cap } = this;
    let kept = 0;
    this.rows = this.rows.filter((row) => {
      if (row >= cap.length && multiplier[row] === 0) return false;
      multiplier[kept++] = multiplier[row];
      return true;
    });
    const { first, column, size } = this.rows;
    this.ceiling.fill(0);
    for (let at = first[cap.length]; at < size; at++) this.ceiling[column[at]] = CEILING;
    this.meter.add(6 * size);
  }

  *sweep(temperature: number): Slices {
    const { reduced, point, meter } = this;
    const coldness = 1 / temperature;
    for (let junction = 0; junction < point.length; junction++)
      point[junction] = roughExp(Math.min(this.ceiling[junction], reduced[junction] * coldness));
    meter.add(4 * point.length);
    for (let row = 0; row < this.rows.count; row++)
      if (meter.isDue(this.move(row, temperature))) yield meter.take();
  }

  /** Newton's step on the logarithm of what the row has too much of against what it allows. Returns the work done. */
  private move(row: number, temperature: number): number {
    const { first, column, factor, limit } = this.rows;
    const { reduced, point, multiplier } = this;
    const start = first[row];
    const end = first[row + 1];
    // It is for the cliques to bring their members below 1.
    const most = row < this.cap.length ? 1 : Infinity;
    let over = Math.max(0, -limit[row]);
    let under = Math.max(0, limit[row]);
    let overSlope = 0;
    let underSlope = 0;
    for (let at = start; at < end; at++) {
      const term = factor[at] * Math.min(most, point[column[at]]);
      if (term > 0) {
        over += term;
        overSlope += term * factor[at];
      } else {
        under -= term;
        underSlope += term * factor[at];
      }
    }
    if (multiplier[row] === 0 && over <= under) return 5 + end - start;
    const slope = overSlope / over + underSlope / under;
    const step = (OVERSHOOT * roughLog(over, under)) / slope;
    const cap = row < this.cap.length ? this.cap[row] : Infinity;
    const change = Math.max(0, Math.min(cap, multiplier[row] + temperature * step)) - multiplier[row];
    if (!Number.isFinite(change)) return 5 + end - start;
    multiplier[row] = Math.max(0, Math.min(cap, multiplier[row] + change));
    let lastFactor = 0;
    let scale = 1;
    for (let at = start; at < end; at++) {
      if (factor[at] !== lastFactor) scale = roughExp((-change * (lastFactor = factor[at])) / temperature);
      reduced[column[at]] -= change * lastFactor;
      point[column[at]] *= scale;
    }
    return 20 + 3 * (end - start);
  }

  /** Sums the bound and the reduced gains afresh. `price` is the allowance's multiplier. */
  bound(): { bound: number; price: number } {
    const { first, column, factor, limit, count } = this.rows;
    const { reduced, multiplier, model } = this;
    reduced.set(this.gain);
    let [sum, size] = [0, magnitude(model)];
    for (let row = 0; row < count; row++) {
      const own = multiplier[row];
      sum += own * limit[row];
      size += own * Math.abs(limit[row]);
      for (let at = first[row]; own > 0 && at < first[row + 1]; at++) {
        reduced[column[at]] -= own * factor[at];
        size += own * Math.abs(factor[at]);
      }
    }
    for (let junction = 0; junction < model.n; junction++) sum += Math.max(0, reduced[junction]);
    this.meter.add(3 * this.rows.size + 6 * model.n);
    return { bound: sum + roundingMargin(2 * count + model.n, size), price: multiplier[0] };
  }
}
