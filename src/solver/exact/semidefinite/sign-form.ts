// A node's problem in signs. Junctions that are known to act together, or in opposite ways, share an index a with a sign
// s_a = ±1. The last index, the anchor, stands for "has a camera". With t_j = ±s_a s_anchor for junction j, x_j = (1 + t_j) / 2 and
//
//     profit = constant + Σ_{a<b} Q_ab s_a s_b
//
// Let w_a be the sum of the ± of a's junctions. If the node's sets have c more cameras than the fewest possible, and r more
// are allowed, then c (r − c) ≥ 0 reads (w · s)² ≤ r², with w_anchor = Σ |w_a| − r.
import type { Model } from '../../model/model.js';
import { inSlices, type Slices } from '../../model/slices.js';

/** Makes an index equal to a literal of a higher one. A literal is 2 · index, plus 1 for a minus sign. */
export interface Join {
  readonly index: number;
  readonly literal: number;
}

export interface Grouping {
  /** For each junction. */
  readonly literalOf: Int32Array;
  readonly size: number;
}

export class SignForm implements Grouping {
  readonly literalOf: Int32Array;
  readonly size: number;
  /** The literal here of each index of the parent. */
  readonly renamed: Int32Array;
  readonly weights: Int32Array;
  /** r. The node has no legal set if it is negative. */
  readonly camerasLeft: number;

  /** Makes the join, and gives the anchor every index that would take more cameras than are left. */
  constructor(
    private readonly model: Model,
    parent: Grouping = { literalOf: plainLiterals(model.n), size: model.n + 1 },
    joins: readonly Join[] = [],
  ) {
    const anchor = parent.size - 1;
    const joined = plainLiterals(parent.size);
    for (const { index, literal } of joins) joined[index] = literal;
    const weights = weightsOf(throughAll(joined, parent.literalOf), parent.size);
    this.camerasLeft = model.k - (model.n + weights[anchor] - sumOfSizes(weights, anchor)) / 2;

    const numbered = renumber(joined, weights, this.camerasLeft);
    this.size = numbered[anchor] / 2 + 1;
    this.renamed = throughAll(numbered, joined);
    this.literalOf = throughAll(this.renamed, parent.literalOf);
    this.weights = weightsOf(this.literalOf, this.size);
    this.weights[this.anchor] = sumOfSizes(this.weights, this.anchor) - this.camerasLeft;
  }

  get anchor(): number {
    return this.size - 1;
  }

  get isAllowanceSlack(): boolean {
    return this.weights[this.anchor] <= 0;
  }

  /** The set in which the indices that `isLikeAnchor` holds for have the anchor's sign. */
  setOf(isLikeAnchor: (index: number) => boolean): Uint8Array {
    return Uint8Array.from(this.literalOf, (literal) => Number(isLikeAnchor(literal >> 1)) ^ (literal & 1));
  }

  /** Writes Q below the diagonal of a lower triangle that is packed by rows, and returns the constant. */
  *writeObjective(packed: Float64Array): Slices<number> {
    const { n, roadCount } = this.model;
    packed.fill(0, 0, packedIndex(this.size, 0));
    let constant = 0;
    yield* inSlices(n, 20 + (4 * roadCount) / n, (first, end) => {
      for (let junction = first; junction < end; junction++) constant += this.addJunction(packed, junction);
    });
    for (let index = 0; index < this.size; index++) constant += packed[packedIndex(index, index)];
    return constant;
  }

  /** Adds its gain, and its roads to lower junctions. What lands on the diagonal is constant, as is the result. */
  private addJunction(packed: Float64Array, junction: number): number {
    const { gain, positive, negative, firstArc, neighbour, tax } = this.model;
    const { literalOf } = this;
    const literal = literalOf[junction];
    for (let arc = firstArc[junction], end = firstArc[junction + 1]; arc < end; arc++) {
      if (neighbour[arc] > junction) continue;
      const other = literalOf[neighbour[arc]];
      const entry = packedIndex(Math.max(literal, other) >> 1, Math.min(literal, other) >> 1);
      packed[entry] -= (signOf(literal ^ other) * tax[arc]) / 4;
    }
    const taxes = positive[junction] - negative[junction];
    packed[packedIndex(this.anchor, literal >> 1)] += signOf(literal) * (gain[junction] / 2 - taxes / 4);
    return gain[junction] / 2 - taxes / 8;
  }
}

/** `column` is at most `row`. */
export function packedIndex(row: number, column: number): number {
  return ((row * (row + 1)) >> 1) + column;
}

export function signOf(literal: number): number {
  return 1 - 2 * (literal & 1);
}

/** Each index as itself, with a plus sign. */
export function plainLiterals(count: number): Int32Array {
  return new Int32Array(count).map((_, index) => 2 * index);
}

/** Each of `literals`, with its index replaced by the literal in `renamed`. */
function throughAll(renamed: Int32Array, literals: Int32Array): Int32Array {
  return literals.map((literal) => renamed[literal >> 1] ^ (literal & 1));
}

function weightsOf(literalOf: Int32Array, size: number): Int32Array {
  const weights = new Int32Array(size);
  for (const literal of literalOf) weights[literal >> 1] += signOf(literal);
  return weights;
}

function sumOfSizes(values: Int32Array, count: number): number {
  let sum = 0;
  for (let index = 0; index < count; index++) sum += Math.abs(values[index]);
  return sum;
}

/** Numbers the indices that are still free, and then the anchor. The others take the sign that needs fewer cameras. */
function renumber(joined: Int32Array, weights: Int32Array, camerasLeft: number): Int32Array {
  const anchor = joined.length - 1;
  const numbered = new Int32Array(joined.length).fill(-1);
  let count = 0;
  for (let index = 0; index < anchor; index++)
    if (joined[index] === 2 * index && Math.abs(weights[index]) <= camerasLeft) numbered[index] = 2 * count++;
  numbered[anchor] = 2 * count;
  return numbered.map((literal, index) => (literal < 0 ? 2 * count + Number(weights[index] > 0) : literal));
}
