// An elimination order as a tree of bags. Every junction's gain, and every road's tax, belongs to exactly one bag: that
// of the junction, or of the road's end that is eliminated first. A bag meets the rest of the tree only in its separator.
import type { Model } from '../../model/model.js';
import { MAX_TABLE_SCOPE } from '../../kernel/exports.generated.js';
import type { Order } from './order.js';

export interface Bag {
  /** The junctions that are eliminated here, then the separator. In a table's index, each is one bit in this order. */
  readonly junctions: readonly number[];
  ownCount: number;
  /** Indices of earlier bags, whose separators lie within this bag. */
  readonly children: number[];
}

/** Children come before their parents. The last bag is empty, and joins the components. Undefined if it is too wide. */
export function toBagTree(order: Order): Bag[] | undefined {
  const bags: Bag[] = [];
  const root: Bag = { junctions: [], ownCount: 0, children: [] };
  /** For each junction, the bags whose separator starts with it. */
  const waiting = new Map<number, Bag[]>();

  for (const [position, junction] of order.junctions.entries()) {
    const scope = order.scopeOf(position);
    if (order.isStuck[position] || scope.length > MAX_TABLE_SCOPE) return undefined;
    const arrivals = waiting.get(junction) ?? [];
    waiting.delete(junction);
    // A bag whose separator is exactly this junction and its scope can eliminate it too, which saves a table.
    const host = arrivals.find((bag) => separatorSize(bag) === scope.length + 1);
    const junctions = [junction, ...scope];
    const bag = host ?? { junctions, ownCount: 0, children: [] };
    bag.ownCount++;
    for (const child of arrivals) if (child !== host) bag.children.push(bags.push(child) - 1);
    const next = waiting.get(junctions[1]);
    if (scope.length === 0) root.children.push(bags.push(bag) - 1);
    else if (next) next.push(bag);
    else waiting.set(junctions[1], [bag]);
  }
  return [...bags, root];
}

export function separatorSize({ junctions, ownCount }: Bag): number {
  return junctions.length - ownCount;
}

/** For each of the bag's bits, what it adds to an index into the table of the child's separator. */
export function indexWeights(bag: Bag, child: Bag): number[] {
  return bag.junctions.map((junction) => {
    const place = child.junctions.indexOf(junction, child.ownCount);
    return place < 0 ? 0 : 1 << (place - child.ownCount);
  });
}

/** The setting of the bag's separator in a set, as an index. */
export function separatorIndex({ junctions, ownCount }: Bag, chosen: Uint8Array): number {
  return junctions.reduceRight(
    (index, junction, bit) => (bit < ownCount ? index : 2 * index + chosen[junction]),
    0,
  );
}

export function setOwnJunctions({ junctions, ownCount }: Bag, ownSet: number, chosen: Uint8Array): void {
  for (let bit = 0; bit < ownCount; bit++) chosen[junctions[bit]] = (ownSet >> bit) & 1;
}

/** Writes the bag's own terms as a lower triangle by rows: gains on the diagonal, and −tax below it. */
export function writeCoefficients(
  { gain, firstArc, neighbour, tax }: Model,
  bag: Bag,
  coefficients: Float64Array,
): void {
  const { junctions, ownCount } = bag;
  for (let bit = 0; bit < ownCount; bit++) {
    const junction = junctions[bit];
    coefficients[bit * junctions.length + bit] = gain[junction];
    for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) {
      const otherBit = junctions.indexOf(neighbour[arc], bit);
      if (otherBit >= 0) coefficients[otherBit * junctions.length + bit] = -tax[arc];
    }
  }
}
