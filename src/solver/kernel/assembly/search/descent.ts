// Steepest ascent in exact arithmetic. From the empty set it is the greedy method; from any other it makes the set
// legal, takes away cameras that earn nothing, and stops where no addition, removal or simple swap gains.
import { create, Span } from '../memory';
import { Model } from '../model';
import { Tournament } from './tournament';

@unmanaged
class Descent {
  model: Model;
  chosen: Span<u8>;
  /** What a camera on each junction adds, given the other cameras. */
  gain: Span<f64>;
  additions: Tournament;
  removals: Tournament;
  count: i32;
  profit: f64;
  work: f64;

  flip(junction: i32): void {
    const model = this.model;
    const gain = this.gain;
    const neighbour = model.neighbour;
    const tax = model.tax;
    const sign: f64 = this.chosen[junction] ? -1 : 1;
    const end = model.firstArc[junction + 1];
    this.profit += sign * gain[junction];
    this.count += i32(sign);
    this.chosen[junction] ^= 1;
    for (let arc = model.firstArc[junction]; arc < end; arc++) gain[neighbour[arc]] -= sign * tax[arc];
    this.work += 10 + end - model.firstArc[junction];
  }

  rankAll(): void {
    for (let junction = 0; junction < this.model.n; junction++) {
      const isChosen = this.chosen[junction];
      this.additions.preset(junction, select<f64>(-Infinity, this.gain[junction], isChosen));
      this.removals.preset(junction, select<f64>(-this.gain[junction], -Infinity, isChosen));
    }
    this.additions.rebuild();
    this.removals.rebuild();
    this.work += 4 * this.model.n;
  }

  rank(junction: i32): void {
    if (this.chosen[junction]) this.removals.update(junction, -this.gain[junction]);
    else this.additions.update(junction, this.gain[junction]);
  }

  move(junction: i32): void {
    const model = this.model;
    const first = model.firstArc[junction];
    const end = model.firstArc[junction + 1];
    this.flip(junction);
    if (4 * (end - first) > model.n) return this.rankAll();
    (this.chosen[junction] ? this.additions : this.removals).update(junction, -Infinity);
    this.rank(junction);
    for (let arc = first; arc < end; arc++) this.rank(model.neighbour[arc]);
    this.work += 100 + 20 * (end - first);
  }

  /** Makes the best move from one side, then the best from the other, or neither if the pair does not gain. */
  trySwap(opening: Tournament, closing: Tournament): bool {
    if (opening.best == -Infinity) return false;
    const openingGain = opening.best;
    const junction = opening.winner();
    this.move(junction);
    const gains = openingGain + closing.best > 0;
    this.move(gains ? closing.winner() : junction);
    return gains;
  }

  step(k: i32): bool {
    if (this.count > k || this.removals.best >= 0) this.move(this.removals.winner());
    else if (this.count < k && this.additions.best > 0) this.move(this.additions.winner());
    else return this.trySwap(this.additions, this.removals) || this.trySwap(this.removals, this.additions);
    return true;
  }
}

/** `chosen` starts empty, and always holds the descent's current set. */
export function createDescent(model: Model, chosen: Span<u8>): Descent {
  const descent = create<Descent>();
  descent.model = model;
  descent.chosen = chosen;
  descent.gain = Span.allocate<f64>(model.n);
  descent.gain.copyFrom(model.gain, model.n);
  descent.additions = Tournament.ofSize(model.n);
  descent.removals = Tournament.ofSize(model.n);
  return descent;
}

/** Improves `start` into a set of at most k cameras, and returns the work done. */
export function descend(descent: Descent, start: Span<u8>, k: i32): f64 {
  descent.work = 0;
  for (let junction = 0; junction < descent.model.n; junction++) {
    if (descent.chosen[junction] != start[junction]) descent.flip(junction);
  }
  descent.rankAll();
  while (descent.step(k));
  return descent.work;
}

export function descentProfit(descent: Descent): f64 {
  return descent.profit;
}

/** About what one more camera would earn: the mean of the best addition and the weakest camera, or 0 if k is slack. */
export function marginalGain(descent: Descent): f64 {
  const addition = descent.additions.best;
  return addition > 0 && descent.count > 0 ? (addition - descent.removals.best) / 2 : 0;
}

/** Lists the junctions that greedy additions alone would pick from here, with the profit after each. */
export function addGreedily(descent: Descent, order: Span<i32>, profits: Span<f64>): i32 {
  descent.rankAll();
  let added = 0;
  for (; descent.count < descent.model.k && descent.additions.best > 0; added++) {
    order[added] = descent.additions.winner();
    descent.move(order[added]);
    profits[added] = descent.profit;
  }
  return added;
}
