// The state of a search on a dense graph. Each junction has one key:
//
//     key = gain · 2^indexBits + label + (FREE if it may be added, −FREE if it may be removed, 0 if it is locked)
//
// so one SIMD pass over a matrix row updates every gain, and its largest and smallest key are the best addition
// and the best removal. Keys are i32 where the gains fit, and f64 (exact below 2^53) where they do not.
import { laneBits, larger, largestLane, smaller, smallestLane } from '../lanes';
import { create, Span } from '../memory';
import { Model } from '../model';

const ROW_ALIGNMENT = 16;

@unmanaged
export class KeyTable<Key> {
  n: i32;
  width: i32;
  indexBits: i32;
  /** A junction's label is its index XOR this, so changing it changes who wins a tie. */
  labelMask: i32;
  /** Taxes times 2^indexBits. */
  matrix: Span<Key>;
  largestTax: f64;
  keys: Span<Key>;
  chosen: Span<u8>;
  isLocked: Span<u8>;
  count: i32;
  profit: f64;
  highest: Key;
  lowest: Key;

  static of<Key>(model: Model, chosen: Span<u8>): KeyTable<Key> {
    const table = create<KeyTable<Key>>();
    table.n = model.n;
    table.width = (model.n + ROW_ALIGNMENT - 1) & -ROW_ALIGNMENT;
    table.indexBits = 32 - clz(model.n - 1);
    table.matrix = Span.allocate<Key>(model.n * table.width);
    table.keys = Span.allocate<Key>(table.width);
    table.chosen = chosen;
    table.isLocked = Span.allocate<u8>(model.n);
    const scale = f64(1 << table.indexBits);
    let largestTax = f64x2.splat(0);
    for (let junction = 0; junction < model.n; junction++) {
      const row = table.row(junction);
      for (let arc = model.firstArc[junction], end = model.firstArc[junction + 1]; arc < end; arc++) {
        row[model.neighbour[arc]] = <Key>(model.tax[arc] * scale);
        largestTax = larger<f64>(largestTax, f64x2.splat(model.tax[arc]));
      }
      table.keys[junction] = <Key>(model.gain[junction] * scale + junction) + table.free;
    }
    table.largestTax = largestLane<f64>(largestTax);
    return table;
  }

  @inline
  get free(): Key {
    return <Key>(isFloat<Key>() ? f64(u64(1) << 52) : f64(1 << 30));
  }

  @inline
  get canAdd(): bool {
    return this.highest > this.free / 2;
  }

  @inline
  get canRemove(): bool {
    return this.lowest < -this.free / 2;
  }

  @inline
  row(junction: i32): Span<Key> {
    return this.matrix.from(junction * this.width);
  }

  @inline
  junctionOf(key: Key): i32 {
    return (i32(i64(key)) & ((1 << this.indexBits) - 1)) ^ this.labelMask;
  }

  @inline
  offsetOf(junction: i32): Key {
    return <Key>((1 - 2 * i32(this.chosen[junction])) * (1 - i32(this.isLocked[junction]))) * this.free;
  }

  @inline
  gainOf(junction: i32): f64 {
    return f64(i64(this.keys[junction] - this.offsetOf(junction)) >> this.indexBits);
  }

  @inline
  taxBetween(first: i32, second: i32): f64 {
    return f64(i64(this.row(first)[second]) >> this.indexBits);
  }

  /** Takes effect on `highest` and `lowest` at the next pass. */
  @inline
  unlock(junction: i32): void {
    this.isLocked[junction] = 0;
    this.keys[junction] += this.offsetOf(junction);
  }

  /** Adds or removes a camera and locks its junction. */
  flip(junction: i32): void {
    this.toggle(junction);
    if (this.chosen[junction]) this.pass(true, junction, false, 0);
    else this.pass(false, 0, true, junction);
  }

  /** Two flips in one pass. */
  swap(added: i32, removed: i32): void {
    this.toggle(added);
    this.toggle(removed);
    this.profit += this.taxBetween(added, removed);
    this.pass(true, added, true, removed);
  }

  refresh(): void {
    this.pass(false, 0, false, 0);
  }

  /** Moves to the given set, with nothing locked. Returns how many junctions changed. */
  reset(set: Span<u8>, labelMask: i32): i32 {
    let flips = 0;
    for (let junction = 0; junction < this.n; junction++) {
      if (set[junction] == this.chosen[junction]) continue;
      this.flip(junction);
      flips++;
    }
    for (let junction = 0; junction < this.n; junction++) {
      if (this.isLocked[junction]) this.unlock(junction);
      this.keys[junction] += <Key>((junction ^ labelMask) - (junction ^ this.labelMask));
    }
    this.labelMask = labelMask;
    this.refresh();
    return flips;
  }

  /** Lists the junctions whose keys lie outside [low, high], in a circle from `first`, up to `limit` of them. */
  listOutside(low: Key, high: Key, first: i32, list: Span<i32>, limit: i32): i32 {
    const lanes = 16 / sizeof<Key>();
    const lows = v128.splat<Key>(low);
    const highs = v128.splat<Key>(high);
    let length = 0;
    let block = first & -ROW_ALIGNMENT;
    for (let seen = 0; seen < this.width; seen += ROW_ALIGNMENT) {
      let bits = 0;
      for (let lane = 0; lane < ROW_ALIGNMENT; lane += lanes) {
        const keys = this.keys.vector(block + lane);
        bits |= laneBits<Key>(v128.or(v128.lt<Key>(keys, lows), v128.gt<Key>(keys, highs))) << lane;
      }
      for (; bits; bits &= bits - 1) {
        if (length == limit) return length;
        list[length++] = block + ctz(bits);
      }
      block += ROW_ALIGNMENT;
      if (block == this.width) block = 0;
    }
    return length;
  }

  @inline
  private toggle(junction: i32): void {
    const sign = 1 - 2 * i32(this.chosen[junction]);
    this.profit += sign * this.gainOf(junction);
    this.count += sign;
    this.keys[junction] -= this.offsetOf(junction);
    this.chosen[junction] ^= 1;
    this.isLocked[junction] = 1;
  }

  /** The flags are constants at every call, so each caller gets a loop without branches. */
  @inline
  private pass(adds: bool, added: i32, removes: bool, removed: i32): void {
    let keys = this.keys.address(0);
    let minus = this.row(added).address(0);
    let plus = this.row(removed).address(0);
    const end = this.keys.address(this.width);
    let highs = v128.splat<Key>(0);
    let lows = highs;
    do {
      const first = KeyTable.update<Key>(keys, adds, minus, removes, plus, 0);
      const second = KeyTable.update<Key>(keys, adds, minus, removes, plus, 1);
      const third = KeyTable.update<Key>(keys, adds, minus, removes, plus, 2);
      const fourth = KeyTable.update<Key>(keys, adds, minus, removes, plus, 3);
      highs = larger<Key>(highs, larger<Key>(larger<Key>(first, second), larger<Key>(third, fourth)));
      lows = smaller<Key>(lows, smaller<Key>(smaller<Key>(first, second), smaller<Key>(third, fourth)));
      keys += 64;
      minus += 64;
      plus += 64;
    } while (keys < end);
    this.highest = largestLane<Key>(highs);
    this.lowest = smallestLane<Key>(lows);
  }

  @inline
  private static update<Key>(
    keys: usize,
    adds: bool,
    minus: usize,
    removes: bool,
    plus: usize,
    vector: usize,
  ): v128 {
    let lanes = v128.load(keys + 16 * vector);
    if (adds) lanes = v128.sub<Key>(lanes, v128.load(minus + 16 * vector));
    if (removes) lanes = v128.add<Key>(lanes, v128.load(plus + 16 * vector));
    v128.store(keys + 16 * vector, lanes);
    return lanes;
  }
}
