// Junctions of which every two are rivals hold one camera between them. A relaxation takes in such a clique only once its
// point breaks it. Each grows greedily from one junction, the largest values first.
import type { Conflicts } from './conflicts.js';
import type { Meter, Slices } from './slices.js';

/** A value below this is not worth growing a clique from. */
const LEAST_SEED = 1e-3;
/** Growing takes about the square of the rivals. With more than this, a ball of roads is the better buy. */
const MANY_RIVALS = 150;
/** Beyond this, junctions without a value cost more to add than they bring. */
const LONGEST_PADDING = 64;

export class CliqueFinder {
  private readonly candidates: Int32Array;
  private readonly markedBy: Int32Array;
  private mark = 0;

  constructor(
    private readonly conflicts: Conflicts,
    private readonly n: number,
    private readonly meter: Meter,
  ) {
    [this.candidates, this.markedBy] = [new Int32Array(n), new Int32Array(n)];
  }

  /**
   * Shows `add` cliques whose values add up to more than `least`. With `pairsOnly` it looks only where two rivals do that
   * by themselves, which is quick, and finds nothing just if there are no such two.
   */
  *separate(point: Float64Array, least: number, add: (clique: number[]) => void, pairsOnly = false): Slices {
    const { conflicts, meter, n } = this;
    const isCovered = new Uint8Array(n);
    meter.add(2 * n);
    for (let seed = 0; seed < n; seed++) {
      if (point[seed] <= (pairsOnly ? least / 2 : LEAST_SEED) || isCovered[seed]) continue;
      const rivals = conflicts.rivalsOf(seed, meter);
      let [sum, largest] = [0, 0];
      for (let at = 0; at < rivals.length; at++) {
        sum += point[rivals[at]];
        if (point[rivals[at]] > largest) largest = point[rivals[at]];
      }
      if (point[seed] + (pairsOnly ? largest : sum) > least) {
        const sumOf = (clique: number[]) => clique.reduce((total, junction) => total + point[junction], 0);
        let clique = rivals.length > MANY_RIVALS ? conflicts.ballAround(seed, meter) : [seed];
        if (!(sumOf(clique) > least)) clique = yield* this.grow(seed, rivals, point, least);
        if (sumOf(clique) > least) {
          for (const junction of clique) isCovered[junction] = 1;
          add(clique);
        }
      }
      if (meter.isDue(rivals.length)) yield meter.take();
    }
  }

  /** Junctions with no value add nothing now, but make the clique hold at later points too. */
  private *grow(seed: number, rivals: Int32Array, point: Float64Array, least: number): Slices<number[]> {
    const { candidates, markedBy, meter } = this;
    const clique = [seed];
    candidates.set(rivals);
    for (let count = rivals.length, sum = point[seed]; count > 0;) {
      let [next, reach] = [candidates[0], sum];
      for (let at = 0; at < count; at++) {
        reach += point[candidates[at]];
        if (point[candidates[at]] > point[next]) next = candidates[at];
      }
      if (reach <= least || (clique.length >= LONGEST_PADDING && point[next] <= LEAST_SEED)) break;
      clique.push(next);
      sum += point[next];
      const [others, mark] = [this.conflicts.rivalsOf(next, meter), ++this.mark];
      for (let at = 0; at < others.length; at++) markedBy[others[at]] = mark;
      let kept = 0;
      for (let at = 0; at < count; at++)
        if (markedBy[candidates[at]] === mark) candidates[kept++] = candidates[at];
      if (meter.isDue(40 + 4 * count)) yield meter.take();
      count = kept;
    }
    return clique;
  }
}
