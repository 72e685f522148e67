// Partition crossover. The junctions on which two sets differ fall into connected groups. No road joins two groups,
// so each can be taken from either parent, and the changes in profit simply add up.
import { create, Span } from '../memory';
import { Model } from '../model';

const PRICE_HALVINGS = 30;

@unmanaged
class Crossover {
  model: Model;
  /** The junctions of all groups, one group after the other. */
  members: Span<i32>;
  isGrouped: Span<u8>;
  groupEnd: Span<i32>;
  profitChange: Span<f64>;
  countChange: Span<i32>;
  groups: i32;

  /** Collects the group around `seed`, and what flipping all of it would change. */
  growGroup(seed: i32, base: Span<u8>, differs: Span<u8>): void {
    const model = this.model;
    const members = this.members;
    const start = this.groups ? this.groupEnd[this.groups - 1] : 0;
    let end = start;
    let profitChange: f64 = 0;
    let countChange = 0;
    members[end++] = seed;
    this.isGrouped[seed] = 1;
    for (let place = start; place < end; place++) {
      const junction = members[place];
      const sign = 1 - 2 * i32(base[junction]);
      // The mean of the gain before and after, since a neighbour that flips too is half in and half out.
      let overlapTwice: f64 = 0;
      for (let arc = model.firstArc[junction], last = model.firstArc[junction + 1]; arc < last; arc++) {
        const other = model.neighbour[arc];
        overlapTwice += model.tax[arc] * f64(i32(base[other]) + i32(base[other] ^ differs[other]));
        if (differs[other] <= this.isGrouped[other]) continue;
        this.isGrouped[other] = 1;
        members[end++] = other;
      }
      profitChange += sign * (model.gain[junction] - overlapTwice / 2);
      countChange += sign;
    }
    this.groupEnd[this.groups] = end;
    this.profitChange[this.groups] = profitChange;
    this.countChange[this.groups++] = countChange;
  }

  @inline
  pays(group: i32, price: f64): bool {
    return this.profitChange[group] > price * this.countChange[group];
  }

  countChangeAt(price: f64): i32 {
    let change = 0;
    for (let group = 0; group < this.groups; group++)
      change += this.countChange[group] * i32(this.pays(group, price));
    return change;
  }

  /** The lowest price per camera at which the groups that pay add no more than `room` cameras. */
  priceFor(room: i32): f64 {
    if (this.countChangeAt(0) <= room) return 0;
    let low: f64 = 0;
    let high: f64 = 0;
    for (let group = 0; group < this.groups; group++) high = max(high, abs(this.profitChange[group]));
    for (let halving = 0; halving < PRICE_HALVINGS; halving++) {
      const middle = (low + high) / 2;
      if (this.countChangeAt(middle) <= room) high = middle;
      else low = middle;
    }
    return high;
  }
}

export function createCrossover(model: Model): Crossover {
  const crossover = create<Crossover>();
  crossover.model = model;
  crossover.members = Span.allocate<i32>(model.n);
  crossover.isGrouped = Span.allocate<u8>(model.n);
  crossover.groupEnd = Span.allocate<i32>(model.n);
  crossover.profitChange = Span.allocate<f64>(model.n);
  crossover.countChange = Span.allocate<i32>(model.n);
  return crossover;
}

/** Flips, in `base`, the groups of `differs` that pay. `room` is the cameras to spare. Returns how many it took. */
export function adoptGroups(crossover: Crossover, base: Span<u8>, differs: Span<u8>, room: i32): i32 {
  crossover.groups = 0;
  crossover.isGrouped.clear(crossover.model.n);
  for (let junction = 0; junction < crossover.model.n; junction++) {
    if (differs[junction] > crossover.isGrouped[junction]) crossover.growGroup(junction, base, differs);
  }
  const price = crossover.priceFor(room);
  let adopted = 0;
  for (let group = 0, start = 0; group < crossover.groups; start = crossover.groupEnd[group++]) {
    // Level groups are taken too: that is how a set drifts across a plateau.
    if (crossover.profitChange[group] < price * crossover.countChange[group]) continue;
    if (crossover.countChange[group] > 0 && !crossover.pays(group, price)) continue;
    for (let place = start; place < crossover.groupEnd[group]; place++) base[crossover.members[place]] ^= 1;
    adopted++;
  }
  return adopted;
}

/** Marks where two sets differ, and returns how often. */
export function markDifferences(first: Span<u8>, second: Span<u8>, differs: Span<u8>, length: i32): i32 {
  let count = 0;
  for (let junction = 0; junction < length; junction++) {
    differs[junction] = first[junction] ^ second[junction];
    count += differs[junction];
  }
  return count;
}
