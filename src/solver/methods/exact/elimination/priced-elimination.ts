// Elimination with a price per camera in place of the allowance. For any price ≥ 0, every legal set satisfies
//
//     profit ≤ price · k + max over all sets of (profit − price · count)
//
// and elimination finds that maximum exactly. The lowest such bound is usually the optimum, or within a hair of it. A pass
// back down the tree gives the same maximum with any one junction forced, which decides nearly all the others.
import type { Context } from '../../../core/method.js';
import { magnitude } from '../../../core/model.js';
import { roundingMargin } from '../../../core/rounding.js';
import { Meter, type Slices } from '../../../core/slices.js';
import type { Float64Span, Int32Span } from '../../../kernel/spans.js';
import {
  indexWeights,
  separatorIndex,
  separatorSize,
  setOwnJunctions,
  writeCoefficients,
  type Bag,
} from './bag-tree.js';

const METHOD = 'elimination';
const MAX_PRICES = 40;
const CALL_WORK = 150;

/** A set's profit and count: a line under the bound, as a function of the price. */
interface Line {
  readonly profit: number;
  readonly count: number;
}

/** The work of one pass up the tree, and the memory of all passes. */
export function pricedCost(bags: readonly Bag[]): { work: number; bytes: number } {
  const cost = { work: 0, bytes: 0 };
  let largest = 0;
  for (const bag of bags) {
    const entries = 2 ** bag.junctions.length;
    largest = Math.max(largest, entries);
    cost.work += (3 + bag.children.length) * (entries + CALL_WORK);
    cost.bytes += 12 * 2 ** separatorSize(bag) + 8 * bag.junctions.length ** 2 + 600;
  }
  return { work: cost.work, bytes: cost.bytes + 16 * largest };
}

export function* pricedElimination(context: Context, bags: readonly Bag[]): Slices {
  const { model, standing } = context;
  const tables = yield* PricedTables.of(context, bags);
  const size = 2 * magnitude(model);
  const marginAt = (price: number) =>
    roundingMargin(4 * (model.n + model.roadCount), size + 2 * price * model.n);
  const chosen = new Uint8Array(model.n);
  let tooMany: Line | undefined;
  let fewEnough: Line = { profit: 0, count: 0 };
  let price = 0;
  for (let attempt = 1; ; attempt++) {
    const value = yield* tables.passUp(price);
    // Without a price every sum is exact.
    standing.tighten(price === 0 ? value : value + price * model.k + marginAt(price), METHOD);
    const count = tables.trace(chosen);
    if (count <= model.k) standing.offer(chosen, METHOD);
    yield 50 * bags.length + standing.suggest(chosen, METHOD);
    if (standing.isProved) return;

    const line = { profit: Math.round(value + price * count), count };
    const isKnown = count === tooMany?.count || count === fewEnough.count;
    if (count > model.k) tooMany = line;
    else fewEnough = line;
    if (isKnown || !tooMany || attempt === MAX_PRICES) break;
    price = Math.max(0, (tooMany.profit - fewEnough.profit) / (tooMany.count - fewEnough.count));
  }
  const added = price * model.k + marginAt(price);
  yield* tables.passDown(price, (junction, hasCamera, value) =>
    standing.tightenIf(junction, hasCamera, value + added),
  );
}

interface BagTables {
  readonly bag: Bag;
  readonly coefficients: Float64Span;
  /** For each setting of the separator: the best value below this bag, or after the pass down, outside it. */
  readonly message: Float64Span;
  readonly choice: Int32Span;
  readonly childWeights: Int32Span[];
}

class PricedTables {
  private readonly nodes: BagTables[] = [];
  private readonly table: Float64Span;
  private readonly projection: Float64Span;
  private readonly indexScratch: Int32Span;
  private readonly meter = new Meter();

  private constructor(
    private readonly context: Context,
    maxBits: number,
  ) {
    const { arena } = context;
    this.table = arena.float64(2 ** maxBits);
    this.projection = arena.float64(2 ** maxBits + 2 * maxBits);
    this.indexScratch = arena.int32(256 + 2 ** Math.max(0, maxBits - 8));
  }

  static *of(context: Context, bags: readonly Bag[]): Slices<PricedTables> {
    const { arena, model } = context;
    const tables = new PricedTables(
      context,
      bags.reduce((most, bag) => Math.max(most, bag.junctions.length), 0),
    );
    for (const bag of bags) {
      const coefficients = arena.float64(bag.junctions.length ** 2);
      writeCoefficients(model, bag, coefficients);
      const childWeights = bag.children.map((child) => arena.int32Of(indexWeights(bag, bags[child])));
      const entries = 2 ** separatorSize(bag);
      tables.nodes.push({
        bag,
        coefficients,
        childWeights,
        message: arena.float64(entries),
        choice: arena.int32(entries),
      });
      if (tables.meter.isDue(1000 + 20 * coefficients.length)) yield tables.meter.take();
    }
    return tables;
  }

  /** Returns the largest value of profit − price · count. */
  *passUp(price: number): Slices<number> {
    const { kernel } = this.context.arena;
    for (const node of this.nodes) {
      const { bag, message, choice } = node;
      yield* this.assemble(node, price);
      kernel.maximiseOwnBits({
        table: this.table,
        bits: bag.junctions.length,
        ownBits: bag.ownCount,
        best: message,
        choice,
      });
    }
    yield this.meter.take();
    return this.nodes[this.nodes.length - 1].message[0];
  }

  /** Writes a set that has the value of the last pass up, and returns its count. */
  trace(chosen: Uint8Array): number {
    for (const { bag, choice } of this.nodes.toReversed())
      setOwnJunctions(bag, choice[separatorIndex(bag, chosen)], chosen);
    return chosen.reduce((count, hasCamera) => count + hasCamera, 0);
  }

  /** After a pass up at the same price, reports the largest value with each junction forced either way. */
  *passDown(price: number, report: (junction: number, hasCamera: number, value: number) => void): Slices {
    const { nodes, projection, table } = this;
    const { kernel } = this.context.arena;
    nodes[nodes.length - 1].message[0] = 0;
    for (const node of nodes.toReversed()) {
      const { junctions, ownCount, children } = node.bag;
      const entries = 2 ** junctions.length;
      yield* this.assemble(node, price);
      for (let set = 0; set < entries; set++) table[set] += node.message[set >> ownCount];
      for (const [place, child] of children.entries()) {
        const { message } = nodes[child];
        projection.fill(-Infinity, 0, message.length);
        this.pair(node, projection, place, true);
        for (let set = 0; set < message.length; set++) message[set] = projection[set] - message[set];
        if (this.meter.isDue(3 * entries)) yield this.meter.take();
      }
      kernel.foldMarginals(table, junctions.length, projection);
      for (let entry = 0; entry < 2 * ownCount; entry++)
        report(junctions[entry >> 1], entry & 1, projection[entry]);
      if (this.meter.isDue(2 * entries)) yield this.meter.take();
    }
    yield this.meter.take();
  }

  /** Fills the table with the bag's own terms and its children's messages. */
  private *assemble(node: BagTables, price: number): Slices {
    const { junctions, ownCount, children } = node.bag;
    const entries = 2 ** junctions.length;
    this.context.arena.kernel.fillTable({
      table: this.table,
      bits: junctions.length,
      coefficients: node.coefficients,
      price,
      pricedBits: ownCount,
    });
    if (this.meter.isDue(3 * (entries + CALL_WORK))) yield this.meter.take();
    for (let place = 0; place < children.length; place++) {
      this.pair(node, this.nodes[children[place]].message, place, false);
      if (this.meter.isDue(entries + CALL_WORK)) yield this.meter.take();
    }
  }

  private pair({ bag, childWeights }: BagTables, part: Float64Span, place: number, projects: boolean): void {
    this.context.arena.kernel.pairTables({
      table: this.table,
      bits: bag.junctions.length,
      part,
      weights: childWeights[place],
      scratch: this.indexScratch,
      projects,
    });
  }
}
