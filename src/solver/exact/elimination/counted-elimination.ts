// Elimination with an axis for the number of cameras. For each setting of a bag's separator, its row holds the best
// profit below the bag with exactly 0, 1, 2, … cameras there. Rows of siblings combine by max-plus convolution.
// Every entry is a sum of one set's gains and taxes, so the result is exact.
import type { Context } from '../../run/method.js';
import { Meter, type Slices } from '../../model/slices.js';
import type { Float64Span } from '../../kernel/spans.js';
import {
  indexWeights,
  separatorIndex,
  separatorSize,
  setOwnJunctions,
  writeCoefficients,
  type Bag,
} from './bag-tree.js';

const METHOD = 'elimination';
const CALL_WORK = 100;

/** The length of each bag's rows: one more than the most cameras that can stand in and below it. */
function rowLengths(bags: readonly Bag[], k: number): number[] {
  const lengths: number[] = [];
  for (const { ownCount, children } of bags) {
    lengths.push(
      1 +
        Math.min(
          k,
          children.reduce((sum, child) => sum + lengths[child] - 1, ownCount),
        ),
    );
  }
  return lengths;
}

export function countedCost(bags: readonly Bag[], k: number): { work: number; bytes: number } {
  const lengths = rowLengths(bags, k);
  const cost = { work: 0, bytes: 0 };
  bags.forEach((bag, index) => {
    const entries = 2 ** bag.junctions.length;
    let length = 1;
    for (const child of bag.children) {
      cost.work += entries * (CALL_WORK + length * lengths[child]);
      length = Math.min(k + 1, length + lengths[child] - 1);
      cost.bytes += 8 * length + 80;
    }
    cost.work += entries * (CALL_WORK + 2 * length);
    cost.bytes +=
      12 * lengths[index] * 2 ** separatorSize(bag) + 8 * (entries + bag.junctions.length ** 2) + 600;
  });
  return cost;
}

interface BagRows {
  readonly bag: Bag;
  readonly length: number;
  readonly rows: Float64Span;
  /** For each entry of `rows`, the setting of the bag's own junctions that reaches it. */
  readonly choice: Int32Array;
  readonly children: readonly { readonly node: BagRows; readonly weights: readonly number[] }[];
  /** `combined[c]` is scratch space for the convolution of the first c children's rows. */
  readonly combined: readonly Float64Span[];
}

export function* countedElimination(context: Context, bags: readonly Bag[]): Slices {
  const { arena, model, bounds } = context;
  const lengths = rowLengths(bags, model.k);
  const meter = new Meter();
  const nodes: BagRows[] = [];
  const noChildren = arena.float64(1);
  for (const [index, bag] of bags.entries()) {
    const children = bag.children.map((child) => ({
      node: nodes[child],
      weights: indexWeights(bag, bags[child]),
    }));
    const combined = [noChildren];
    for (const { node } of children) {
      combined.push(
        arena.float64(Math.min(model.k + 1, combined[combined.length - 1].length + node.length - 1)),
      );
    }
    const entries = lengths[index] * 2 ** separatorSize(bag);
    const rows = arena.float64(entries).fill(-Infinity);
    nodes.push({ bag, length: lengths[index], rows, choice: arena.int32(entries), children, combined });
    yield* fillRows(context, nodes[index], meter);
  }

  const { rows } = nodes[nodes.length - 1];
  const optimum = rows.reduce((best, profit) => Math.max(best, profit));
  bounds.tighten(optimum, METHOD);
  if (!bounds.isProved) bounds.offer(yield* trace(context, nodes, rows.indexOf(optimum), meter), METHOD);
  yield meter.take();
}

function* fillRows(context: Context, node: BagRows, meter: Meter): Slices {
  const { arena, model } = context;
  const { bag, length, rows, choice, combined } = node;
  const bits = bag.junctions.length;
  const [ownTerms, coefficients] = [arena.float64(2 ** bits), arena.float64(bits ** 2)];
  writeCoefficients(model, bag, coefficients);
  arena.kernel.fillTable(ownTerms, bits, coefficients);
  const below = combined[combined.length - 1];
  for (let set = 0; set < ownTerms.length; set++) {
    const ownSet = set & ((1 << bag.ownCount) - 1);
    const ownCameras = bitCount(ownSet);
    const first = (set >> bag.ownCount) * length + ownCameras;
    for (let place = 0; place < node.children.length; place++) {
      if (meter.isDue(combine(context, node, set, place))) yield meter.take();
    }
    for (let count = 0; count < Math.min(below.length, length - ownCameras); count++) {
      const profit = below[count] + ownTerms[set];
      if (profit <= rows[first + count]) continue;
      rows[first + count] = profit;
      choice[first + count] = ownSet;
    }
    if (meter.isDue(CALL_WORK + 2 * below.length)) yield meter.take();
  }
}

/** Where the row of one child starts, given the setting of its parent bag. */
function childRowStart({ node, weights }: BagRows['children'][number], set: number): number {
  let index = 0;
  for (let bit = 0; bit < weights.length; bit++) index += weights[bit] * ((set >> bit) & 1);
  return index * node.length;
}

/** Convolves one more child into `combined`, and returns the work done. */
function combine({ arena }: Context, { children, combined }: BagRows, set: number, place: number): number {
  const { rows, length } = children[place].node;
  const [sofar, result] = [combined[place], combined[place + 1].fill(-Infinity)];
  const start = childRowStart(children[place], set);
  arena.kernel.convolve({
    result,
    length: result.length,
    left: sofar,
    leftLength: sofar.length,
    right: rows,
    rightStart: start,
    rightLength: length,
  });
  return CALL_WORK + sofar.length * length;
}

/** Walks down the tree, sharing each bag's cameras out among its children as its best entry did. */
function* trace(
  context: Context,
  nodes: readonly BagRows[],
  total: number,
  meter: Meter,
): Slices<Uint8Array> {
  const chosen = new Uint8Array(context.model.n);
  const pending = [{ node: nodes[nodes.length - 1], count: total }];
  for (const { node, count } of pending) {
    const { bag, children, combined } = node;
    const separator = separatorIndex(bag, chosen);
    const ownSet = node.choice[separator * node.length + count];
    const set = (separator << bag.ownCount) | ownSet;
    setOwnJunctions(bag, ownSet, chosen);
    for (let place = 0; place < children.length; place++) {
      if (meter.isDue(combine(context, node, set, place))) yield meter.take();
    }
    let left = count - bitCount(ownSet);
    for (let place = children.length - 1; place >= 0; place--) {
      const child = children[place].node;
      const row = child.rows.subarray(childRowStart(children[place], set)).subarray(0, child.length);
      const share = row.findIndex(
        (profit, taken) => combined[place][left - taken] + profit === combined[place + 1][left],
      );
      pending.push({ node: child, count: share });
      left -= share;
    }
  }
  return chosen;
}

function bitCount(set: number): number {
  let count = 0;
  for (let rest = set; rest; rest &= rest - 1) count++;
  return count;
}
