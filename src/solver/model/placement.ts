import type { Constraints } from './constraints.js';
import { constraintsOf, type Model } from './model.js';
import { Meter } from './slices.js';

/** A set that changes one flip at a time, with what it earns and how it stands with the constraints. It starts empty. */
export class Placement {
  /** By junction: what a camera there earns, given all the others. */
  readonly gain: Float64Array;
  /** By junction: how many of its rivals have a camera. */
  readonly blockers: Int32Array;
  /** By row: its limit less its left side. */
  readonly slack: Float64Array;
  readonly constraints: Constraints;
  readonly meter = new Meter();
  profit = 0;
  private brokenRows: number;

  constructor(
    readonly model: Model,
    readonly chosen: Uint8Array = new Uint8Array(model.n),
  ) {
    const { rows } = (this.constraints = constraintsOf(model));
    [this.gain, this.blockers] = [model.gain.slice(), new Int32Array(model.n)];
    this.slack = rows.limit.slice(0, rows.count);
    this.brokenRows = this.slack.reduce((count, slack) => count + Number(slack < 0), 0);
  }

  /** Nobody may put a camera on a junction that has blockers, so only rows can be broken. */
  get isLegal(): boolean {
    return this.brokenRows === 0;
  }

  /** Whether a flip breaks nothing, and takes no broken row further from its limit. */
  fits(junction: number): boolean {
    const { first, row, factor } = this.constraints.columns;
    const sign = this.chosen[junction] ? -1 : 1;
    if (this.blockers[junction] > 0) return false;
    for (let at = first[junction]; at < first[junction + 1]; at++)
      if (sign * factor[at] > 0 && sign * factor[at] > this.slack[row[at]]) return false;
    return true;
  }

  /** By how much a flip brings the broken rows nearer to their limits, each factor times its row's weight. */
  relief(junction: number, weights: Float64Array): number {
    const { first, row, factor } = this.constraints.columns;
    const sign = this.chosen[junction] ? 1 : -1;
    let relief = 0;
    for (let at = first[junction]; at < first[junction + 1]; at++)
      if (sign * factor[at] > 0 && this.slack[row[at]] < 0) relief += sign * factor[at] * weights[row[at]];
    return relief;
  }

  flip(junction: number): void {
    const { firstArc, neighbour, tax } = this.model;
    const { gain, blockers, meter } = this;
    const { columns, conflicts } = this.constraints;
    const sign = this.chosen[junction] ? -1 : 1;
    this.chosen[junction] ^= 1;
    this.profit += sign * gain[junction];
    for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++)
      gain[neighbour[arc]] -= sign * tax[arc];
    for (let at = columns.first[junction]; at < columns.first[junction + 1]; at++)
      this.loosen(columns.row[at], -sign * columns.factor[at]);
    meter.add(30 + 2 * (firstArc[junction + 1] - firstArc[junction]));
    if (!conflicts) return;
    const rivals = conflicts.rivalsOf(junction, meter);
    for (let at = 0; at < rivals.length; at++) blockers[rivals[at]] += sign;
  }

  loosen(row: number, change: number): void {
    const slack = this.slack[row];
    this.brokenRows += Number(slack + change < 0) - Number(slack < 0);
    this.slack[row] = slack + change;
  }

  /** Turns to a set. Of two rivals in it, the one that earns less is left out. */
  load(set: Uint8Array): void {
    const { chosen, gain, meter } = this;
    const { conflicts } = this.constraints;
    for (let junction = 0; junction < chosen.length; junction++)
      if (chosen[junction] > set[junction]) this.flip(junction);
    for (let junction = 0; junction < chosen.length; junction++) {
      if (chosen[junction] >= set[junction]) continue;
      if (conflicts && this.blockers[junction] > 0) {
        const cameras = conflicts.rivalsOf(junction, meter).filter((rival) => chosen[rival]);
        if (cameras.reduce((sum, rival) => sum + gain[rival], 0) >= gain[junction]) continue;
        for (const rival of cameras) this.flip(rival);
      }
      this.flip(junction);
    }
    meter.add(3 * chosen.length);
  }
}
