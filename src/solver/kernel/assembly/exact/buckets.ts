// Bucket elimination without a limit on the count. The junction at each position of the order has a table over itself
// (bit 0) and its scope: its own terms, plus the messages of its children. Its message, for each setting of the scope, is
// the better of its two entries. Positions that are marked as searched are left to the caller.
import { largerOf } from '../lanes';
import { create, Span } from '../memory';
import { Model } from '../model';
import { pairTables } from './tables';

const NO_CHILD = -1;
const TABLE_WORK = 25;

@unmanaged
class Buckets {
  model: Model;
  order: Span<i32>;
  scopeStart: Span<i32>;
  scopes: Span<i32>;
  /** Beside `scopes`: the tax of the road to that junction, or 0. */
  scopeTax: Span<f64>;
  firstChild: Span<i32>;
  nextSibling: Span<i32>;
  isSearched: Span<u8>;
  messageStart: Span<i32>;
  messages: Span<f64>;
  choices: Span<u8>;
  table: Span<f64>;
  projection: Span<f64>;
  /** For the junctions of the present table. */
  bitOf: Span<i32>;
  weights: Span<i32>;
  scratch: Span<i32>;
  /** Where a pass stands: the position, how far its table has come, and the next child. */
  position: i32;
  stage: i32;
  child: i32;
  bits: i32;

  open(): i32 {
    const position = this.position;
    const table = this.table;
    const first = this.scopeStart[position];
    this.bits = 1 + this.scopeStart[position + 1] - first;
    this.bitOf[this.order[position]] = 0;
    table[0] = 0;
    table[1] = this.model.gain[this.order[position]];
    for (let bit = 1; bit < this.bits; bit++) {
      const taxes = f64x2(0, this.scopeTax[first + bit - 1]);
      this.bitOf[this.scopes[first + bit - 1]] = bit;
      for (let set = 0, half = 1 << bit; set < half; set += 2)
        table.setVector(half + set, f64x2.sub(table.vector(set), taxes));
    }
    this.child = this.firstChild[position];
    return TABLE_WORK + (1 << this.bits);
  }

  /** Pairs the table with an array over the next child's scope, and moves on to the child after it. */
  pairChild(part: Span<f64>, projects: bool): i32 {
    const first = this.scopeStart[this.child];
    for (let bit = 0; bit < this.bits; bit++) this.weights[bit] = 0;
    for (let place = first; place < this.scopeStart[this.child + 1]; place++)
      this.weights[this.bitOf[this.scopes[place]]] = 1 << (place - first);
    pairTables(this.table, this.bits, part, this.weights, this.scratch, projects);
    this.child = this.nextSibling[this.child];
    return TABLE_WORK + (1 << this.bits);
  }

  @inline
  messageOf(position: i32): Span<f64> {
    return this.messages.from(this.messageStart[position]);
  }

  sendUp(): void {
    const table = this.table;
    const message = this.messageOf(this.position);
    const choices = this.choices.from(this.messageStart[this.position]);
    for (let set = 0, end = 1 << (this.bits - 1); set < end; set++) {
      message[set] = largerOf(table[2 * set], table[2 * set + 1]);
      choices[set] = u8(table[2 * set + 1] > table[2 * set]);
    }
  }

  /** Adds what lies outside the subtree, which makes each entry the best of all sets that agree with it. */
  addOutside(best: Span<f64>): void {
    const table = this.table;
    const outside = this.messageOf(this.position);
    let pair = f64x2.splat(-Infinity);
    for (let set = 0, end = 1 << (this.bits - 1); set < end; set++) {
      table.setVector(2 * set, f64x2.add(table.vector(2 * set), f64x2.splat(outside[set])));
      pair = f64x2.pmax(pair, table.vector(2 * set));
    }
    best.setVector(2 * this.order[this.position], pair);
  }

  sendDown(): i32 {
    const message = this.messageOf(this.child);
    const length = 1 << (this.scopeStart[this.child + 1] - this.scopeStart[this.child]);
    for (let set = 0; set < length; set++) this.projection[set] = -Infinity;
    const work = this.pairChild(this.projection, true);
    for (let set = 0; set < length; set++) message[set] = this.projection[set] - message[set];
    return 2 * work;
  }
}

export function createBuckets(
  model: Model,
  order: Span<i32>,
  scopeStart: Span<i32>,
  scopes: Span<i32>,
  scopeTax: Span<f64>,
  firstChild: Span<i32>,
  nextSibling: Span<i32>,
  isSearched: Span<u8>,
  messageStart: Span<i32>,
  messages: Span<f64>,
  maxScope: i32,
): Buckets {
  const buckets = create<Buckets>();
  buckets.model = model;
  buckets.order = order;
  buckets.scopeStart = scopeStart;
  buckets.scopes = scopes;
  buckets.scopeTax = scopeTax;
  buckets.firstChild = firstChild;
  buckets.nextSibling = nextSibling;
  buckets.isSearched = isSearched;
  buckets.messageStart = messageStart;
  buckets.messages = messages;
  buckets.choices = Span.allocate<u8>(messageStart[model.n]);
  buckets.table = Span.allocate<f64>(2 << maxScope);
  buckets.projection = Span.allocate<f64>(1 << maxScope);
  buckets.bitOf = Span.allocate<i32>(model.n);
  buckets.weights = Span.allocate<i32>(maxScope + 1);
  buckets.scratch = Span.allocate<i32>(256 + (2 << max(0, maxScope - 8)));
  return buckets;
}

export function seekBucket(buckets: Buckets, position: i32): void {
  buckets.position = position;
  buckets.stage = 0;
}

/** Sends messages up, until before `end`. Returns the work done, which is below `workLimit` once it is there. */
export function passUp(buckets: Buckets, end: i32, workLimit: i32): i32 {
  let work = 0;
  while (work < workLimit && buckets.position < end) {
    if (buckets.isSearched[buckets.position]) {
      buckets.position++;
    } else if (buckets.stage == 0) {
      work += buckets.open();
      buckets.stage = 1;
    } else if (buckets.child != NO_CHILD) {
      work += buckets.pairChild(buckets.messageOf(buckets.child), false);
    } else {
      buckets.sendUp();
      seekBucket(buckets, buckets.position + 1);
    }
  }
  return work;
}

/**
 * Goes down to just above `end`, and replaces each child's message by the best value outside its subtree.
 * best[2j + x] becomes the best value of a set in which junction j is x. It returns as `passUp` does.
 */
export function passDown(buckets: Buckets, end: i32, best: Span<f64>, workLimit: i32): i32 {
  let work = 0;
  while (work < workLimit && buckets.position > end) {
    if (buckets.isSearched[buckets.position]) {
      buckets.position--;
    } else if (buckets.stage == 0) {
      work += 2 * buckets.open();
      buckets.stage = 1;
    } else if (buckets.child != NO_CHILD) {
      work +=
        buckets.stage == 1 ? buckets.pairChild(buckets.messageOf(buckets.child), false) : buckets.sendDown();
    } else if (buckets.stage == 1) {
      buckets.addOutside(best);
      buckets.child = buckets.firstChild[buckets.position];
      buckets.stage = 2;
    } else {
      seekBucket(buckets, buckets.position - 1);
    }
  }
  return work;
}

/** After a pass up, decides the junctions from before `end` down to `first`, given all later ones. */
export function traceBuckets(buckets: Buckets, first: i32, end: i32, chosen: Span<u8>): void {
  for (let position = end - 1; position >= first; position--) {
    if (buckets.isSearched[position]) continue;
    let setting = 0;
    for (let place = buckets.scopeStart[position + 1] - 1; place >= buckets.scopeStart[position]; place--)
      setting = 2 * setting + chosen[buckets.scopes[place]];
    chosen[buckets.order[position]] = buckets.choices[buckets.messageStart[position] + setting];
  }
}
