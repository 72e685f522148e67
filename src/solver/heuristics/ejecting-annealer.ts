// Simulated annealing whose move takes a camera away, or puts one in and throws out its rivals. So conflicts always hold.
// Rows are soft: a unit of one costs
//
//     max(0, price + stiffness · (left side − limit))
//
// and after each sweep the price moves towards the one at which the row is just met. A district that lacks cameras thus
// pays ever more for them, which repairs a set with the profit in view.
import type { Random } from '../../instance/random.js';
import type { Constraints } from '../model/constraints.js';
import { constraintsOf, type Model } from '../model/model.js';
import { Meter, type Slices } from '../model/slices.js';

const BLOCK = 1024;
const NOISE_VALUES = 1024;
/** A row's price is folded into the junctions' costs again once it has drifted by this many temperatures. */
const DRIFT = 0.1;
/** Beyond this many junctions, copying every record set during a sweep costs more than it finds. */
const WATCHED_JUNCTIONS = 4096;
const NO_RIVALS = new Int32Array();

export class EjectingAnnealer {
  readonly chosen: Uint8Array;
  /** It takes each legal set that beats `bestProfit`. */
  readonly best: Uint8Array;
  bestProfit = -Infinity;
  /** By junction: what the rows charge for a camera. */
  readonly cost: Float64Array;
  readonly meter = new Meter();
  private readonly constraints: Constraints;
  /** By junction: what a camera earns given the others, less its cost. */
  private readonly worth: Float64Array;
  /** By camera: its worth when its rivals were last told. By junction: the sum of that over its rivals. */
  private readonly told: Float64Array;
  private readonly pressure: Float64Array;
  /** By row. `unit` is its typical factor, `folded` its price in `cost`, and `change` what the move in hand does to it. */
  private readonly row: Record<'excess' | 'price' | 'folded' | 'unit' | 'stiffness' | 'change', Float64Array>;
  private readonly flips: Int32Array;
  /** Logarithms of uniform numbers. */
  private readonly noise: Float64Array;
  private profit = 0;
  private brokenRows = 0;

  constructor(
    private readonly model: Model,
    private readonly random: Random,
  ) {
    const { n } = model;
    const { first, factor, limit, count } = (this.constraints = constraintsOf(model)).rows;
    [this.chosen, this.best, this.flips] = [new Uint8Array(n), new Uint8Array(n), new Int32Array(n)];
    [this.cost, this.told, this.pressure] = [0, 0, 0].map(() => new Float64Array(n));
    this.worth = model.gain.slice();
    const [excess, price, folded, unit, stiffness, change] = [0, 0, 0, 0, 0, 0].map(
      () => new Float64Array(count),
    );
    this.row = { excess, price, folded, unit, stiffness, change };
    for (let row = 0; row < count; row++) {
      for (let at = first[row]; at < first[row + 1]; at++)
        unit[row] += Math.abs(factor[at]) / (first[row + 1] - first[row]);
      // In temperatures for a typical camera, it is 1 over the root of the cameras that the row counts.
      stiffness[row] = 1 / Math.sqrt(1 + Math.abs(limit[row]) / unit[row]) / unit[row] ** 2;
      this.brokenRows += Number((excess[row] = -limit[row]) > 0);
    }
    const order = random.permutation(NOISE_VALUES + Math.min(n, BLOCK));
    this.noise = new Float64Array(order).map((place) => Math.log((place + 0.5) / order.length));
    this.meter.add(40_000 + 10 * first[count]);
  }

  /** `set` has no two rivals. */
  restart(set: Uint8Array, highestPrice: number): void {
    const { price, unit } = this.row;
    price.forEach((own, row) => (price[row] = Math.min(own, highestPrice / unit[row])));
    for (let junction = 0; junction < set.length; junction++)
      if (this.chosen[junction] !== set[junction]) this.flip(junction);
    this.meter.add(2 * set.length);
  }

  *sweep(temperature: number): Slices {
    for (let next = 0; next < this.model.n;) {
      next = this.visit(next, temperature);
      if (this.meter.isDue(0)) yield this.meter.take();
    }
    this.keepIfBest();
    this.movePrices(temperature);
  }

  /** Most moves are refused at a glance. Returns where it stopped. */
  private visit(start: number, temperature: number): number {
    const { chosen, worth, pressure, noise, meter } = this;
    const end = Math.min(chosen.length, start + BLOCK);
    const shift = this.random.below(NOISE_VALUES) - start;
    meter.add(30 + 2 * (end - start));
    for (let junction = start; junction < end; junction++) {
      const least = temperature * noise[shift + junction];
      if ((1 - 2 * chosen[junction]) * (worth[junction] - pressure[junction]) <= least) continue;
      this.tryMove(junction, least, temperature);
      if (meter.isDue(0)) return junction + 1;
    }
    return end;
  }

  private tryMove(junction: number, least: number, temperature: number): void {
    const { chosen, worth, flips } = this;
    const { first, row, factor } = this.constraints.columns;
    const { excess, price, folded, stiffness, change } = this.row;
    let count = 0;
    const rivals = chosen[junction] ? NO_RIVALS : this.rivalsOf(junction);
    for (let at = 0; at < rivals.length; at++) if (chosen[rivals[at]]) flips[count++] = rivals[at];
    flips[count++] = junction;

    let gain = 0;
    for (let place = 0; place < count; place++) {
      const each = flips[place];
      const sign = 1 - 2 * chosen[each];
      gain += sign * worth[each];
      for (let at = first[each]; at < first[each + 1]; at++) change[row[at]] += sign * factor[at];
    }
    for (let place = 0; place < count; place++) {
      for (let at = first[flips[place]]; at < first[flips[place] + 1]; at++) {
        const own = row[at];
        const charged = price[own] + temperature * stiffness[own] * (excess[own] + change[own] / 2);
        gain -= change[own] * (Math.max(0, charged) - folded[own]);
        change[own] = 0;
      }
    }
    this.meter.add(20 + 20 * count);
    if (gain <= least) return;
    for (let place = 0; place < count; place++) this.flip(flips[place]);
    if (chosen.length <= WATCHED_JUNCTIONS) this.keepIfBest();
  }

  private flip(junction: number): void {
    const { firstArc, neighbour, tax } = this.model;
    const { first, row, factor } = this.constraints.columns;
    const { worth } = this;
    const { excess } = this.row;
    const sign = 1 - 2 * this.chosen[junction];
    this.chosen[junction] ^= 1;
    this.profit += sign * (worth[junction] + this.cost[junction]);
    for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++)
      worth[neighbour[arc]] -= sign * tax[arc];
    for (let at = first[junction]; at < first[junction + 1]; at++) {
      this.brokenRows -= Number(excess[row[at]] > 0);
      this.brokenRows += Number((excess[row[at]] += sign * factor[at]) > 0);
    }
    this.meter.add(20 + 2 * (firstArc[junction + 1] - firstArc[junction]));
    this.tellRivals(junction);
  }

  private tellRivals(junction: number): void {
    const { told, pressure } = this;
    const change = this.chosen[junction] * this.worth[junction] - told[junction];
    const rivals = this.rivalsOf(junction);
    told[junction] += change;
    for (let at = 0; at < rivals.length; at++) pressure[rivals[at]] += change;
  }

  private rivalsOf(junction: number): Int32Array {
    return this.constraints.conflicts?.rivalsOf(junction, this.meter) ?? NO_RIVALS;
  }

  /** Costs are fractions, so the running profit is only near the true one. Whoever takes the set counts it again. */
  private keepIfBest(): void {
    if (this.brokenRows > 0 || this.profit < this.bestProfit + 0.5) return;
    this.best.set(this.chosen);
    this.bestProfit = Math.round(this.profit);
  }

  private movePrices(temperature: number): void {
    const { first, column, factor, count } = this.constraints.rows;
    const { excess, price, folded, unit, stiffness } = this.row;
    for (let row = 0; row < count; row++) {
      price[row] = Math.max(0, price[row] + 0.5 * temperature * stiffness[row] * excess[row]);
      const drift = price[row] - folded[row];
      if (Math.abs(drift) * unit[row] < DRIFT * temperature) continue;
      folded[row] = price[row];
      for (let at = first[row]; at < first[row + 1]; at++) {
        this.cost[column[at]] += drift * factor[at];
        this.worth[column[at]] -= drift * factor[at];
        if (this.chosen[column[at]]) this.tellRivals(column[at]);
      }
      this.meter.add(3 * (first[row + 1] - first[row]));
    }
    this.meter.add(100 + 10 * count);
  }
}
