// Hypermetric cuts: a sum of an odd number of signs is not 0, so (±s_a ± s_b ± …)² ≥ 1. With three signs that is a
// triangle, and with five a pentagon. A literal is 2 · index, plus 1 for a minus sign.
import { create, Span } from '../memory';

export const CUT_BYTES = 20;
export const MAX_CUT_SIZE = 5;
/** A cut without a multiplier is kept until its average has fallen to this. */
const IDLE_WEIGHT: f32 = 0.001;

@unmanaged
export class Cut {
  /** For a candidate, its violation. */
  multiplier: f32;
  /** Its weight in M, averaged over the last iterations. That gives a lower bound than any one of them. */
  average: f32;
  size: u16;

  @inline
  get literals(): Span<u16> {
    return changetype<Span<u16>>(changetype<usize>(this) + 10);
  }

  @inline
  copyFrom(source: Cut): void {
    v128.store(changetype<usize>(this), v128.load(changetype<usize>(source)));
    store<u32>(changetype<usize>(this), load<u32>(changetype<usize>(source), 16), 16);
  }

  /** Adds a literal, or cancels its opposite. Either way the size changes by one. */
  add(literal: i32): void {
    const literals = this.literals;
    for (let place = 0; place < i32(this.size); place++) {
      if (literals[place] != u16(literal ^ 1)) continue;
      literals[place] = literals[--this.size];
      return;
    }
    literals[this.size++] = u16(literal);
  }

  /** The same in any order, and with all signs turned. Never 0. */
  key(): u32 {
    let sum: u32 = 0;
    let turned: u32 = 0;
    for (let place = 0; place < i32(this.size); place++) {
      sum += scramble(this.literals[place]);
      turned += scramble(this.literals[place] ^ 1);
    }
    return (sum + turned) | 1;
  }
}

function scramble(literal: u32): u32 {
  const spread = (literal + 1) * 0x9e3779b1;
  const folded = (spread ^ (spread >> 15)) * 0x85ebca6b;
  return folded ^ (folded >> 13);
}

/** A list of cuts without repeats. Two with the same key are taken for one, which can only weaken a bound. */
@unmanaged
export class CutList {
  cuts: Span<u8>;
  count: i32;
  capacity: i32;
  /** Open addressing: a key, then the place of its cut. */
  table: Span<u32>;
  tableMask: u32;

  @inline
  at(place: i32): Cut {
    return changetype<Cut>(this.cuts.address(CUT_BYTES * place));
  }

  /** Forgets the cuts, but leaves them where they lie, so that some can be added again in order. */
  clear(): void {
    this.count = 0;
    this.table.clear(2 * (this.tableMask + 1));
  }

  @inline
  slotOf(key: u32): u32 {
    let slot = (key >> 4) & this.tableMask;
    while (this.table[2 * slot] != 0 && this.table[2 * slot] != key) slot = (slot + 1) & this.tableMask;
    return 2 * slot;
  }

  has(key: u32): bool {
    return this.table[this.slotOf(key)] != 0;
  }

  /** A cut that is there already takes over the multiplier. */
  add(cut: Cut, key: u32): void {
    const slot = this.slotOf(key);
    if (this.table[slot] != 0) {
      const known = this.at(this.table[slot + 1]);
      known.multiplier += cut.multiplier;
      known.average += cut.average;
    } else if (this.count < this.capacity) {
      this.table[slot] = key;
      this.table[slot + 1] = this.count;
      this.at(this.count++).copyFrom(cut);
    }
  }
}

/** `cuts` has room for `capacity` of them. */
export function createCutList(cuts: Span<u8>, capacity: i32): CutList {
  const list = create<CutList>();
  list.cuts = cuts;
  list.capacity = capacity;
  list.tableMask = (1 << (32 - clz(capacity + (capacity >> 1)))) - 1;
  list.table = Span.allocate<u32>(2 * (list.tableMask + 1));
  return list;
}

export function cutCount(list: CutList): i32 {
  return list.count;
}

/** Keeps those of the first `count` cuts that are not idle, with each index replaced by the literal in `renamed`. */
export function renameCuts(list: CutList, count: i32, renamed: Span<i32>): void {
  list.clear();
  for (let place = 0; place < count; place++) {
    const cut = list.at(place);
    if (!(cut.multiplier > 0 || cut.average > IDLE_WEIGHT)) continue;
    const size = i32(cut.size);
    cut.size = 0;
    for (let member = 0; member < size; member++) {
      const literal = i32(cut.literals[member]);
      cut.add(renamed[literal >> 1] ^ (literal & 1));
    }
    const literals = cut.literals;
    const isTrivial =
      cut.size < 3 ||
      (cut.size == 3 &&
        (literals[0] == literals[1] || literals[0] == literals[2] || literals[1] == literals[2]));
    if (!isTrivial) list.add(cut, cut.key());
  }
}

/**
 * Adds γ ((±s_a ± s_b ± …)² − 1) / 2 for each cut, with γ = `scale` times its average. The part that depends on the signs is
 * taken off a lower triangle that is packed by rows, and the constant is returned.
 */
export function subtractCuts(list: CutList, scale: f64, packed: Span<f64>): f64 {
  let constant: f64 = 0;
  for (let place = 0; place < list.count; place++) {
    const cut = list.at(place);
    if (!(cut.average > 0)) continue;
    const multiplier = scale * f64(cut.average);
    let count = i32(cut.size) >> 1;
    for (let first = 1; first < i32(cut.size); first++) {
      for (let second = 0; second < first; second++) {
        const high = max<i32>(cut.literals[first], cut.literals[second]);
        const low = min<i32>(cut.literals[first], cut.literals[second]);
        const sign = 1 - 2 * ((high ^ low) & 1);
        const row = high >> 1;
        if (row == low >> 1) count += sign;
        else packed[((row * (row + 1)) >> 1) + (low >> 1)] -= multiplier * f64(sign);
      }
    }
    constant += multiplier * f64(count);
  }
  return constant;
}
