// A camera on junction i adds between gain_i − positive_i and gain_i + negative_i, whatever the others do, where
// those are the sums of its positive and negative taxes towards undecided junctions.
//   - If the most is at most 0, taking its camera away never hurts: it is ruled out, unless a constraint may need it.
//   - If the least is above 0 and the allowance covers every undecided junction, adding it always helps: it is placed.
// Each decision narrows the neighbours' ranges, so they are looked at again.
import { PLACED, RULED_OUT, UNDECIDED } from './fixing';
import { create, Span } from './memory';
import { Model } from './model';

/** Insertion sort is quadratic. */
const MAX_SORTED_ARCS = 16;

@unmanaged
class Presolve {
  model: Model;
  fixing: Span<u8>;
  isNeeded: Span<u8>;
  gain: Span<f64>;
  positive: Span<f64>;
  negative: Span<f64>;
  /** Junctions that are decided but not yet folded into their neighbours. */
  pending: Span<i32>;
  pendingCount: i32;
  undecided: i32;
  allowance: i32;
  mayPlace: bool;

  decide(junction: i32, fixing: u8): void {
    this.fixing[junction] = fixing;
    this.pending[this.pendingCount++] = junction;
    this.undecided--;
    if (fixing == PLACED) this.allowance--;
  }

  examine(junction: i32): void {
    if (this.fixing[junction] != UNDECIDED) return;
    const gain = this.gain[junction];
    const isIdle = gain + this.negative[junction] <= 0 && !this.isNeeded[junction];
    if (isIdle || this.allowance <= 0) this.decide(junction, RULED_OUT);
    else if (this.mayPlace && gain > this.positive[junction]) this.decide(junction, PLACED);
  }

  fold(junction: i32): void {
    const model = this.model;
    const isPlaced = this.fixing[junction] == PLACED;
    for (let arc = model.firstArc[junction]; arc < model.firstArc[junction + 1]; arc++) {
      const other = model.neighbour[arc];
      const tax = model.tax[arc];
      if (isPlaced) this.gain[other] -= tax;
      if (tax > 0) this.positive[other] -= tax;
      else this.negative[other] += tax;
      this.examine(other);
    }
  }

  examineAll(): void {
    for (let junction = 0; junction < this.model.n; junction++) this.examine(junction);
    while (this.pendingCount) this.fold(this.pending[--this.pendingCount]);
  }
}

/**
 * Completes `fixing`, and updates `gain`, `positive` and `negative` (which start as the model's own) to match.
 * Without `mayPlace`, the fixings hold for every smaller allowance too. Returns how many stay undecided.
 */
export function decideJunctions(
  model: Model,
  fixing: Span<u8>,
  isNeeded: Span<u8>,
  gain: Span<f64>,
  positive: Span<f64>,
  negative: Span<f64>,
  mayPlace: bool,
): i32 {
  const presolve = create<Presolve>();
  presolve.model = model;
  presolve.fixing = fixing;
  presolve.isNeeded = isNeeded;
  presolve.gain = gain;
  presolve.positive = positive;
  presolve.negative = negative;
  presolve.pending = Span.allocate<i32>(model.n);
  presolve.undecided = model.n;
  presolve.allowance = model.k;
  for (let junction = 0; junction < model.n; junction++) {
    if (fixing[junction] != UNDECIDED) presolve.decide(junction, fixing[junction]);
  }
  presolve.examineAll();
  // Once the allowance covers the undecided junctions it always will: a placement takes one from both.
  presolve.mayPlace = mayPlace && presolve.allowance >= presolve.undecided;
  if (presolve.mayPlace) presolve.examineAll();
  return presolve.undecided;
}

/** Lists the undecided junctions in `original`, marks the placed ones, and returns the number of arcs that leave the list. */
export function numberUndecided(
  whole: Model,
  fixing: Span<u8>,
  placed: Span<u8>,
  original: Span<i32>,
  renumbered: Span<i32>,
  byRoads: bool,
): i32 {
  let count = 0;
  let arcCount = 0;
  memory.fill(renumbered.address(0), 0xff, 4 * whole.n);
  for (let seed = 0; seed < whole.n; seed++) {
    placed[seed] = u8(fixing[seed] == PLACED);
    if (fixing[seed] != UNDECIDED || renumbered[seed] >= 0) continue;
    let place = count;
    renumbered[seed] = count;
    for (original[count++] = seed; place < count; place++) {
      const first = whole.firstArc[original[place]];
      const end = whole.firstArc[original[place] + 1];
      arcCount += end - first;
      for (let arc = first; byRoads && arc < end; arc++) {
        const other = whole.neighbour[arc];
        if (renumbered[other] >= 0 || fixing[other] != UNDECIDED) continue;
        renumbered[other] = count;
        original[count++] = other;
      }
    }
  }
  return arcCount;
}

/** Fills in the arcs of `part`, whose junctions are `original` in `whole`. `renumbered` is −1 for the others. */
export function copyArcs(whole: Model, part: Model, original: Span<i32>, renumbered: Span<i32>): void {
  let arcCount = 0;
  for (let junction = 0; junction < part.n; junction++) {
    const source = original[junction];
    for (let arc = whole.firstArc[source], end = whole.firstArc[source + 1]; arc < end; arc++) {
      const other = renumbered[whole.neighbour[arc]];
      part.neighbour[arcCount] = other;
      part.tax[arcCount] = whole.tax[arc];
      arcCount += i32(other >= 0);
    }
    part.firstArc[junction + 1] = arcCount;
  }
}

/** Makes the arcs of all but hubs lead to rising numbers, so that a flow fills the nodes behind it before it goes ahead. */
export function sortArcs(model: Model): void {
  for (let junction = 0; junction < model.n; junction++) {
    const first = model.firstArc[junction];
    const end = model.firstArc[junction + 1];
    for (let sorted = first + 1; sorted < end && end - first <= MAX_SORTED_ARCS; sorted++) {
      const other = model.neighbour[sorted];
      const tax = model.tax[sorted];
      let place = sorted;
      for (; place > first && model.neighbour[place - 1] > other; place--) {
        model.neighbour[place] = model.neighbour[place - 1];
        model.tax[place] = model.tax[place - 1];
      }
      model.neighbour[place] = other;
      model.tax[place] = tax;
    }
  }
}
