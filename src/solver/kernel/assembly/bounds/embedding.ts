// The mixing method over adjacency lists, in single precision. Each junction is a unit vector, and the anchor is the first
// axis. Nothing here is trusted: it only proposes multipliers. `low-rank/certificate.ts` says what they multiply.
import { sumOfFloats } from '../lanes';
import { create, Span } from '../memory';
import { turn } from '../mixing/turn';
import { addMultiple, combineVectors, innerProduct, products, RANK } from '../mixing/vectors';
import { Model } from '../model';

@unmanaged
class Embedding {
  model: Model;
  /** What a tax is multiplied by to give a coupling. */
  perTax: f64;
  vectors: Span<f32>;
  /** The size of the last pull on each vector. */
  strength: Span<f32>;
  /** The multipliers of each arc. Both arcs of a road take the same steps, which spares a jump from one to the other. */
  plus: Span<f32>;
  minus: Span<f32>;
  /** Each junction's coupling to the anchor, before any multiplier. */
  ownField: Span<f32>;
  /** Each arc's coupling, and each junction's to the anchor, with the multipliers. */
  coupling: Span<f32>;
  field: Span<f32>;
  /** How many of a junction's multipliers are positive, and so how far its vector gives way when they all rise. */
  pressed: Span<f32>;
  give: Span<f32>;
  /** The sum of all vectors, with the anchor's weight. */
  sum: Span<f32>;
  pull: Span<f32>;
}

export function createEmbedding(
  model: Model,
  perTax: f64,
  vectors: Span<f32>,
  strength: Span<f32>,
  plus: Span<f32>,
  minus: Span<f32>,
  ownField: Span<f32>,
): Embedding {
  const embedding = create<Embedding>();
  embedding.model = model;
  embedding.perTax = perTax;
  embedding.vectors = vectors;
  embedding.strength = strength;
  embedding.plus = plus;
  embedding.minus = minus;
  embedding.ownField = ownField;
  embedding.coupling = Span.allocate<f32>(model.firstArc[model.n]);
  embedding.field = Span.allocate<f32>(model.n);
  embedding.pressed = Span.allocate<f32>(model.n);
  embedding.give = Span.allocate<f32>(model.n);
  embedding.sum = Span.allocate<f32>(RANK);
  embedding.pull = Span.allocate<f32>(RANK);
  return embedding;
}

/** The sums of neighbouring lanes, of `left` and then of `right`. */
function pairSums(left: v128, right: v128): v128 {
  return f32x4.add(f32x4.shuffle(left, right, 0, 2, 4, 6), f32x4.shuffle(left, right, 1, 3, 5, 7));
}

function atLeastZero(lanes: v128): v128 {
  return f32x4.pmax(f32x4.splat(0), lanes);
}

/** Recounts the sum of the vectors, and returns its length. */
export function sumEmbedding(embedding: Embedding): f32 {
  const sum = embedding.sum;
  sum.clear(RANK);
  sum[0] = f32(embedding.model.n - embedding.model.k);
  for (let junction = 0; junction < embedding.model.n; junction++)
    addMultiple(sum, 1, embedding.vectors.from(junction * RANK));
  return sqrt(innerProduct(sum, sum));
}

/**
 * Moves the multipliers of some junctions' arcs by `step` times their violation, and writes the couplings and fields for
 * one such step further on, which damps the oscillation between multipliers and vectors.
 */
export function pressRoads(embedding: Embedding, first: i32, end: i32, step: f32): void {
  const model = embedding.model;
  const vectors = embedding.vectors;
  const give = embedding.give;
  const perTax = f32x4.splat(f32(embedding.perTax));
  for (let junction = first; junction < end; junction++) {
    const vector = vectors.from(junction * RANK);
    const last = model.firstArc[junction + 1] - 1;
    let field = f32x4.splat(0);
    let pressed = i32x4.splat(0);
    for (let arc = model.firstArc[junction]; arc <= last; arc += 4) {
      // The lanes past the last arc read its neighbour again, and write back what they found.
      const isOwn = i32x4.le_s(i32x4(0, 1, 2, 3), i32x4.splat(last - arc));
      const end0 = model.neighbour[arc];
      const end1 = model.neighbour[min(arc + 1, last)];
      const end2 = model.neighbour[min(arc + 2, last)];
      const end3 = model.neighbour[min(arc + 3, last)];
      const other0 = vectors.from(end0 * RANK);
      const other1 = vectors.from(end1 * RANK);
      const other2 = vectors.from(end2 * RANK);
      const other3 = vectors.from(end3 * RANK);
      const cosines = pairSums(
        pairSums(products(vector, other0), products(vector, other1)),
        pairSums(products(vector, other2), products(vector, other3)),
      );
      const taxes = f32x4.shuffle(
        f32x4.demote_f64x2_zero(model.tax.vector(arc)),
        f32x4.demote_f64x2_zero(model.tax.vector(arc + 2)),
        0,
        1,
        4,
        5,
      );
      const signs = v128.and(taxes, i32x4.splat(1 << 31));
      const slack = f32x4.add(f32x4.splat(1), v128.xor(signs, cosines));
      const leans = f32x4(other0[0], other1[0], other2[0], other3[0]);
      const lean = f32x4.add(f32x4.splat(vector[0]), v128.xor(signs, leans));
      const gives = f32x4.add(
        f32x4.splat(give[junction]),
        f32x4(give[end0], give[end1], give[end2], give[end3]),
      );
      const rate = v128.and(isOwn, f32x4.div(f32x4.splat(step), f32x4.add(gives, f32x4.splat(1e-6))));
      const plusFall = f32x4.mul(rate, f32x4.add(slack, lean));
      const minusFall = f32x4.mul(rate, f32x4.sub(slack, lean));
      const plus = atLeastZero(f32x4.sub(embedding.plus.vector(arc), plusFall));
      const minus = atLeastZero(f32x4.sub(embedding.minus.vector(arc), minusFall));
      embedding.plus.setVector(arc, plus);
      embedding.minus.setVector(arc, minus);
      const plusAhead = atLeastZero(f32x4.sub(plus, plusFall));
      const minusAhead = atLeastZero(f32x4.sub(minus, minusFall));
      const coupling = f32x4.sub(v128.xor(signs, f32x4.add(plusAhead, minusAhead)), f32x4.mul(taxes, perTax));
      embedding.coupling.setVector(arc, v128.bitselect(coupling, embedding.coupling.vector(arc), isOwn));
      field = f32x4.add(field, v128.and(isOwn, f32x4.sub(plusAhead, minusAhead)));
      pressed = i32x4.sub(pressed, v128.and(isOwn, f32x4.gt(f32x4.add(plus, minus), f32x4.splat(0))));
    }
    embedding.field[junction] = embedding.ownField[junction] + sumOfFloats(field);
    embedding.pressed[junction] = sumOfFloats(f32x4.convert_i32x4_s(pressed));
  }
}

/**
 * Turns some junctions' vectors towards the pull on them, overshooting by `momentum`. Every pair repels by `repulsion`.
 * Returns their share of twice the objective, but for the repulsion.
 */
export function turnVectors(embedding: Embedding, first: i32, end: i32, repulsion: f32, momentum: f32): f64 {
  const model = embedding.model;
  const pull = embedding.pull;
  let value: f64 = 0;
  for (let junction = first; junction < end; junction++) {
    const vector = embedding.vectors.from(junction * RANK);
    const arc = model.firstArc[junction];
    const arcCount = model.firstArc[junction + 1] - arc;
    combineVectors(
      pull,
      embedding.coupling.from(arc),
      model.neighbour.from(arc),
      arcCount,
      embedding.vectors,
    );
    pull[0] += embedding.field[junction];
    const length = turn(vector, pull, embedding.sum, 1, repulsion, momentum) + 1e-12;
    embedding.strength[junction] = length;
    embedding.give[junction] = (1 + embedding.pressed[junction]) / length;
    value += length + embedding.field[junction] * vector[0];
  }
  return value;
}

/** Some rows of the couplings times `source`. */
export function multiplyCouplings(
  embedding: Embedding,
  source: Span<f64>,
  product: Span<f64>,
  first: i32,
  end: i32,
): void {
  const model = embedding.model;
  for (let junction = first; junction < end; junction++) {
    let sum: f64 = 0;
    for (let arc = model.firstArc[junction], last = model.firstArc[junction + 1]; arc < last; arc++)
      sum += embedding.coupling[arc] * source[model.neighbour[arc]];
    product[junction] = sum;
  }
}
