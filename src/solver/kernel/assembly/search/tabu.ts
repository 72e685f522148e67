// Tabu search: make the best move that is not locked, then lock the moved junctions for a few steps.
// With all k cameras placed, a round either swaps the best pair outright, or oscillates: it steps to k ± 1 by the
// best single flip and returns by the best answer to it.
import { create, Span } from '../memory';
import { Model } from '../model';
import { Random } from '../random';
import { KeyTable } from './key-table';

const CALENDAR_STEPS = 512;
const SWAP_CANDIDATES = 24;

@unmanaged
class Tabu<Key> {
  /** First, so that it can be read before the key type is known. */
  isWide: bool;
  table: KeyTable<Key>;
  k: i32;
  random: Random;
  /** For each coming step, a linked list of the junctions to unlock. Entries are junction + 1, and 0 ends a list. */
  calendar: Span<i32>;
  nextInCalendar: Span<i32>;
  candidates: Span<i32>;
  step: i32;
  tenureSpread: i32;
  swapsPairs: bool;
  best: Span<u8>;
  bestProfit: f64;
  bestStep: i32;

  static of<Key>(model: Model, current: Span<u8>, best: Span<u8>, seed: u32): Tabu<Key> {
    const tabu = create<Tabu<Key>>();
    tabu.isWide = isFloat<Key>();
    tabu.table = KeyTable.of<Key>(model, current);
    tabu.k = model.k;
    tabu.random = Random.seeded(seed);
    tabu.calendar = Span.allocate<i32>(CALENDAR_STEPS);
    tabu.nextInCalendar = Span.allocate<i32>(model.n);
    tabu.candidates = Span.allocate<i32>(SWAP_CANDIDATES);
    tabu.best = best;
    return tabu;
  }

  startRound(start: Span<u8>, tenureSpread: i32, swapsPairs: bool): i32 {
    this.calendar.clear(CALENDAR_STEPS);
    this.tenureSpread = min(tenureSpread, CALENDAR_STEPS / 2);
    this.swapsPairs = swapsPairs;
    this.step = this.bestStep = 0;
    this.bestProfit = -Infinity;
    const flips = this.table.reset(start, this.random.below(1 << this.table.indexBits));
    this.keepIfBest();
    return flips;
  }

  /** Returns the steps made, which are fewer than asked for once the round is over. */
  run(steps: i32, patience: i32, goal: f64): i32 {
    const firstStep = this.step;
    while (this.step - firstStep < steps && this.bestProfit < goal) {
      if (this.step - this.bestStep > patience && this.bestProfit > -Infinity) break;
      this.move();
      this.keepIfBest();
    }
    return this.step - firstStep;
  }

  @inline
  private keepIfBest(): void {
    const table = this.table;
    if (table.profit <= this.bestProfit || table.count > this.k) return;
    this.best.copyFrom(table.chosen, table.n);
    this.bestProfit = table.profit;
    this.bestStep = this.step;
  }

  @inline
  private move(): void {
    const table = this.table;
    const canAdd = table.canAdd && table.count <= this.k;
    if (!canAdd && !table.canRemove) {
      this.tick();
      return table.refresh();
    }
    const addition = table.junctionOf(table.highest);
    const removal = table.junctionOf(table.lowest);
    let adds = canAdd;
    if (canAdd && table.canRemove) {
      const loss = table.gainOf(removal);
      if (table.count < this.k) adds = table.gainOf(addition) >= -loss;
      else if (loss < 0) adds = false;
      else if (this.swapsPairs) return this.swapBestPair(addition, removal);
      else adds = this.random.below(2) == 0;
    }
    const junction = adds ? addition : removal;
    this.scheduleUnlock(junction);
    table.flip(junction);
  }

  /** A swap gains gain(added) − gain(removed) + their tax, so only junctions near the best two can do better. */
  private swapBestPair(added: i32, removed: i32): void {
    const table = this.table;
    const candidates = this.candidates;
    const reach = <Key>(
      min((table.largestTax - table.taxBetween(added, removed)) * f64(1 << table.indexBits), f64(table.free))
    );
    const low = min(table.lowest + reach, -table.free / 2);
    const high = max(table.highest - reach, table.free / 2);
    const length = table.listOutside(low, high, this.random.below(table.n), candidates, SWAP_CANDIDATES);
    let additions = 0;
    for (let place = 0; place < length; place++) {
      const junction = candidates[place];
      candidates[place] = candidates[additions];
      candidates[additions] = junction;
      additions += 1 - i32(table.chosen[junction]);
    }
    let bestGain = table.gainOf(added) - table.gainOf(removed) + table.taxBetween(added, removed);
    for (let second = additions; second < length; second++) {
      const removal = candidates[second];
      const loss = table.gainOf(removal);
      for (let first = 0; first < additions; first++) {
        const gain = table.gainOf(candidates[first]) - loss + table.taxBetween(removal, candidates[first]);
        if (gain <= bestGain) continue;
        bestGain = gain;
        added = candidates[first];
        removed = removal;
      }
    }
    this.scheduleUnlock(added);
    this.scheduleUnlock(removed);
    table.swap(added, removed);
  }

  /** A tenure stays below the size of the side that the junction joins, or that side would all be locked. */
  @inline
  private scheduleUnlock(junction: i32): void {
    const table = this.table;
    this.tick();
    const sideSize = table.chosen[junction] ? table.n - table.count : table.count;
    const tenure = min(3, 1 + sideSize) + this.random.below(min(this.tenureSpread, sideSize + 1));
    const slot = (this.step + max(2, tenure)) & (CALENDAR_STEPS - 1);
    this.nextInCalendar[junction] = this.calendar[slot];
    this.calendar[slot] = junction + 1;
  }

  @inline
  private tick(): void {
    const slot = ++this.step & (CALENDAR_STEPS - 1);
    for (let entry = this.calendar[slot]; entry; entry = this.nextInCalendar[entry - 1])
      this.table.unlock(entry - 1);
    this.calendar[slot] = 0;
  }
}

function wide(tabu: Tabu<i32>): Tabu<f64> {
  return changetype<Tabu<f64>>(tabu);
}

/** `current` starts empty and follows the search. `best` holds the best legal set of the round. */
export function createTabu(
  model: Model,
  isWide: bool,
  current: Span<u8>,
  best: Span<u8>,
  seed: u32,
): Tabu<i32> {
  return isWide
    ? changetype<Tabu<i32>>(Tabu.of<f64>(model, current, best, seed))
    : Tabu.of<i32>(model, current, best, seed);
}

export function startTabuRound(tabu: Tabu<i32>, start: Span<u8>, tenureSpread: i32, swapsPairs: bool): i32 {
  return tabu.isWide
    ? wide(tabu).startRound(start, tenureSpread, swapsPairs)
    : tabu.startRound(start, tenureSpread, swapsPairs);
}

/** Stops after `steps`, after `patience` steps without a better set, or on reaching `goal`. */
export function runTabu(tabu: Tabu<i32>, steps: i32, patience: i32, goal: f64): i32 {
  return tabu.isWide ? wide(tabu).run(steps, patience, goal) : tabu.run(steps, patience, goal);
}

export function tabuBestProfit(tabu: Tabu<i32>): f64 {
  return tabu.bestProfit;
}

/** The running gain of a junction, for tests to compare with a recount. */
export function tabuGain(tabu: Tabu<i32>, junction: i32): f64 {
  return tabu.isWide ? wide(tabu).table.gainOf(junction) : tabu.table.gainOf(junction);
}
