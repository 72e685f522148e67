// Fixings and what follows from them. A camera rules out its rivals. A row's slack is its limit less the least that its left
// side can still be: no set obeys a row whose slack is negative, and a junction whose factor is larger has one value left.
import { PLACED, RULED_OUT, UNDECIDED } from '../kernel/exports.generated.js';
import type { Constraints } from './constraints.js';
import { Meter } from './slices.js';

export class Domain {
  readonly fixings: Uint8Array;
  /** The junctions that have been fixed, in order. */
  private readonly trail: Int32Array;
  private fixedCount = 0;
  /** The cameras among so many of the trail have had their rivals ruled out. */
  private spacedCount = 0;
  private readonly slack: Float64Array;
  private readonly largest: Float64Array;
  private readonly isQueued: Uint8Array;
  private readonly queue: number[] = [];

  constructor(
    private readonly constraints: Constraints,
    readonly meter = new Meter(),
  ) {
    const { n, rows } = constraints;
    [this.fixings, this.trail] = [new Uint8Array(n), new Int32Array(n)];
    this.slack = rows.limit.slice(0, rows.count);
    this.largest = new Float64Array(rows.count);
    this.isQueued = new Uint8Array(rows.count);
    for (let row = 0; row < rows.count; row++) {
      for (let at = rows.first[row]; at < rows.first[row + 1]; at++)
        if (rows.factor[at] < 0) this.slack[row] -= rows.factor[at];
      this.largest[row] = rows.largestFactor(row);
      this.watch(row);
    }
    meter.add(3 * rows.size);
  }

  /**
   * Turns to these fixings, and completes them with all that follows. Says whether a legal set may still obey them.
   * It keeps what it can of the trail, so a step to a nearby node of a tree is short.
   */
  moveTo(fixings: Uint8Array): boolean {
    const { trail } = this;
    let kept = 0;
    while (kept < this.fixedCount && fixings[trail[kept]] === this.fixings[trail[kept]]) kept++;
    // What a kept camera or row had demanded may be among what goes.
    if (kept < this.fixedCount) this.spacedCount = 0;
    while (this.fixedCount > kept) {
      const junction = trail[--this.fixedCount];
      this.charge(junction, -1);
      this.fixings[junction] = UNDECIDED;
    }
    for (let junction = 0; junction < fixings.length; junction++)
      if (fixings[junction] !== this.fixings[junction]) this.fix(junction, fixings[junction]);
    this.meter.add(2 * fixings.length);
    if (!this.propagate()) return false;
    fixings.set(this.fixings);
    return true;
  }

  /** A clash stays where it was met, so it is met again for as long as its fixings stand. */
  private propagate(): boolean {
    const { fixings, queue, constraints } = this;
    const { first, column, factor } = constraints.rows;
    while (this.spacedCount < this.fixedCount || queue.length > 0) {
      for (; this.spacedCount < this.fixedCount; this.spacedCount++) {
        const junction = this.trail[this.spacedCount];
        if (!constraints.conflicts || fixings[junction] !== PLACED) continue;
        for (const rival of constraints.conflicts.rivalsOf(junction, this.meter)) {
          if (fixings[rival] === PLACED) return false;
          if (fixings[rival] === UNDECIDED) this.fix(rival, RULED_OUT);
        }
      }
      if (queue.length === 0) break;
      const row = queue[queue.length - 1];
      const slack = this.slack[row];
      if (slack < 0) return false;
      queue.pop();
      this.isQueued[row] = 0;
      for (let at = first[row]; at < first[row + 1]; at++) {
        if (fixings[column[at]] === UNDECIDED && Math.abs(factor[at]) > slack)
          this.fix(column[at], factor[at] < 0 ? PLACED : RULED_OUT);
      }
      this.meter.add(10 + 2 * (first[row + 1] - first[row]));
    }
    return true;
  }

  private fix(junction: number, fixing: number): void {
    this.fixings[junction] = fixing;
    this.trail[this.fixedCount++] = junction;
    this.charge(junction, 1);
  }

  private charge(junction: number, sign: number): void {
    const { first, row, factor } = this.constraints.columns;
    const direction = this.fixings[junction] === PLACED ? 1 : -1;
    for (let at = first[junction]; at < first[junction + 1]; at++) {
      if (direction * factor[at] > 0) this.slack[row[at]] -= sign * direction * factor[at];
      this.watch(row[at]);
    }
    this.meter.add(10 + 3 * (first[junction + 1] - first[junction]));
  }

  private watch(row: number): void {
    if (this.isQueued[row] || this.slack[row] >= this.largest[row]) return;
    this.isQueued[row] = 1;
    this.queue.push(row);
  }
}
