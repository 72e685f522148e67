// Road weighting, for positive taxes and nearly enough cameras to watch them all. A step takes away the camera that is
// missed least, and watches a random unwatched road instead. Roads gain weight for as long as they are unwatched, which
// tilts the plateaus on which the other searches wander. The scheme is that of NuMVC (Cai, Su, Luo and Sattar, 2013).
import { laneBits, smallestLane } from '../lanes';
import { create, Span } from '../memory';
import { Model } from '../model';
import { createNumbering, numberRoads } from '../numbering';
import { Random } from '../random';

/** Weights fade to this share once their mean has grown by half the number of junctions. */
const FADED_SHARE: f64 = 0.3;
/** What a step adds to a junction's age. It is too small to do more than break a tie. */
const TICK: f64 = 1e-10;

@unmanaged
class Weighting {
  model: Model;
  random: Random;
  arcRoad: Span<i32>;
  roadCount: i32;
  ends: Span<i32>;
  tax: Span<f64>;
  weight: Span<f64>;
  totalWeight: f64;
  fadeAt: f64;
  unwatched: Span<i32>;
  unwatchedCount: i32;
  placeInUnwatched: Span<i32>;
  chosen: Span<u8>;
  count: i32;
  profit: f64;
  /** What a camera earns beside its roads: the taxes towards junctions that are ruled out. */
  ownGain: Span<f64>;
  /** `ownGain`, and the weights of the roads whose other end has no camera. */
  worth: Span<f64>;
  lastMoved: Span<f64>;
  /** `lastMoved` where the camera may go, and otherwise infinite. */
  removalBias: Span<f64>;
  /** A junction may not get its camera back before a neighbour has moved. */
  mayAdd: Span<u8>;
  clock: f64;
  newest: i32;
  best: Span<u8>;
  bestProfit: f64;

  /** Returns the work done. */
  flip(junction: i32): i32 {
    const adds = !this.chosen[junction];
    const sign: f64 = adds ? 1 : -1;
    const end = this.model.firstArc[junction + 1];
    const worth = this.worth;
    this.chosen[junction] = u8(adds);
    this.count += i32(sign);
    this.profit += sign * this.ownGain[junction];
    this.lastMoved[junction] = this.clock += TICK;
    this.removalBias[junction] = adds ? this.clock : Infinity;
    this.mayAdd[junction] = 0;
    for (let arc = this.model.firstArc[junction]; arc < end; arc++) {
      const other = this.model.neighbour[arc];
      const road = this.arcRoad[arc];
      worth[other] -= sign * this.weight[road];
      this.mayAdd[other] = 1;
      if (this.chosen[other]) continue;
      this.profit += sign * this.tax[road];
      if (adds) this.strike(road);
      else this.list(road);
    }
    return 20 + 2 * (end - this.model.firstArc[junction]);
  }

  @inline
  list(road: i32): void {
    this.placeInUnwatched[road] = this.unwatchedCount;
    this.unwatched[this.unwatchedCount++] = road;
  }

  @inline
  strike(road: i32): void {
    const last = this.unwatched[--this.unwatchedCount];
    this.unwatched[this.placeInUnwatched[road]] = last;
    this.placeInUnwatched[last] = this.placeInUnwatched[road];
  }

  @inline
  reweigh(road: i32, change: f64): void {
    const first = this.ends[2 * road];
    const second = this.ends[2 * road + 1];
    this.weight[road] += change;
    this.totalWeight += change;
    if (!this.chosen[second]) this.worth[first] += change;
    if (!this.chosen[first]) this.worth[second] += change;
  }

  /** The camera of least worth, and among equals the oldest, other than the newest. */
  leastMissed(): i32 {
    const worth = this.worth;
    const bias = this.removalBias;
    const newestBias = bias[this.newest];
    bias[this.newest] = Infinity;
    let even = f64x2.splat(Infinity);
    let odd = even;
    for (let junction = 0; junction < this.model.n; junction += 4) {
      even = f64x2.pmin(even, f64x2.add(worth.vector(junction), bias.vector(junction)));
      odd = f64x2.pmin(odd, f64x2.add(worth.vector(junction + 2), bias.vector(junction + 2)));
    }
    const least = smallestLane<f64>(f64x2.pmin(even, odd));
    let found = this.newest;
    for (let junction = 0; least < Infinity; junction += 2) {
      const hits = laneBits<f64>(
        f64x2.eq(f64x2.add(worth.vector(junction), bias.vector(junction)), f64x2.splat(least)),
      );
      if (!hits) continue;
      found = junction + ctz(hits);
      break;
    }
    bias[this.newest] = newestBias;
    return found;
  }

  betterEnd(road: i32): i32 {
    const first = this.ends[2 * road];
    const second = this.ends[2 * road + 1];
    if (this.mayAdd[first] != this.mayAdd[second]) return this.mayAdd[first] ? first : second;
    return this.worth[first] - this.lastMoved[first] > this.worth[second] - this.lastMoved[second]
      ? first
      : second;
  }

  step(): i32 {
    let work = 30;
    if (this.count == this.model.k) work += this.model.n / 2 + this.flip(this.leastMissed());
    this.newest = this.unwatchedCount
      ? this.betterEnd(this.unwatched[this.random.below(this.unwatchedCount)])
      : this.anyFree();
    work += this.flip(this.newest) + 4 * this.unwatchedCount;
    for (let place = 0; place < this.unwatchedCount; place++)
      this.reweigh(this.unwatched[place], this.tax[this.unwatched[place]]);
    if (this.totalWeight < this.fadeAt) return work;
    for (let road = 0; road < this.roadCount; road++)
      this.reweigh(road, ceil(FADED_SHARE * this.weight[road]) - this.weight[road]);
    return work + 5 * this.roadCount;
  }

  anyFree(): i32 {
    let junction = this.random.below(this.model.n);
    while (this.chosen[junction]) junction = (junction + 1) % this.model.n;
    return junction;
  }
}

/** Every tax is positive, and k is at least 1. `best` starts as a legal set, and takes each better one. */
export function createWeighting(model: Model, best: Span<u8>, seed: u32): Weighting {
  const search = create<Weighting>();
  const n = model.n;
  const roadCount = model.firstArc[n] / 2;
  search.model = model;
  search.random = Random.seeded(seed);
  search.roadCount = roadCount;
  search.arcRoad = Span.allocate<i32>(2 * roadCount);
  search.ends = Span.allocate<i32>(2 * roadCount);
  search.tax = Span.allocate<f64>(roadCount);
  search.weight = Span.allocate<f64>(roadCount);
  search.unwatched = Span.allocate<i32>(roadCount);
  search.placeInUnwatched = Span.allocate<i32>(roadCount);
  search.chosen = Span.allocate<u8>(n);
  search.ownGain = Span.allocate<f64>(n);
  search.worth = Span.allocate<f64>(n + 4);
  search.lastMoved = Span.allocate<f64>(n);
  search.removalBias = Span.allocate<f64>(n + 4);
  search.mayAdd = Span.allocate<u8>(n);
  search.best = best;
  search.worth.copyFrom(model.gain, n);
  search.ownGain.copyFrom(model.gain, n);
  for (let junction = 0; junction < n + 4; junction++) search.removalBias[junction] = Infinity;
  listRoads(search);
  search.fadeAt = search.totalWeight * (1 + n / 2);
  for (let junction = 0; junction < n; junction++) if (best[junction]) search.flip(junction);
  search.bestProfit = search.profit;
  return search;
}

function listRoads(search: Weighting): void {
  const model = search.model;
  numberRoads(createNumbering(model, search.arcRoad), 0, model.n);
  for (let junction = 0; junction < model.n; junction++) {
    for (let arc = model.firstArc[junction]; arc < model.firstArc[junction + 1]; arc++) {
      const road = search.arcRoad[arc];
      search.ownGain[junction] -= model.tax[arc];
      if (model.neighbour[arc] < junction) continue;
      search.ends[2 * road] = junction;
      search.ends[2 * road + 1] = model.neighbour[arc];
      search.tax[road] = search.weight[road] = model.tax[arc];
      search.totalWeight += model.tax[arc];
      search.list(road);
    }
  }
}

/** Returns the work done. */
export function runWeighting(search: Weighting, workLimit: i32): i32 {
  let work = 0;
  while (work < workLimit) {
    work += search.step();
    if (search.profit <= search.bestProfit) continue;
    search.best.copyFrom(search.chosen, search.model.n);
    search.bestProfit = search.profit;
  }
  return work;
}

export function weightingBestProfit(search: Weighting): f64 {
  return search.bestProfit;
}
