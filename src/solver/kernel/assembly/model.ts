import { create, Span } from './memory';
import { sumOfDoubles } from './lanes';

/** The kernel's view of `Model`. Each road is two arcs; those of junction j are firstArc[j] to firstArc[j + 1] − 1. */
@unmanaged
export class Model {
  n: i32;
  k: i32;
  gain: Span<f64>;
  firstArc: Span<i32>;
  neighbour: Span<i32>;
  tax: Span<f64>;
}

export function createModel(
  n: i32,
  k: i32,
  gain: Span<f64>,
  firstArc: Span<i32>,
  neighbour: Span<i32>,
  tax: Span<f64>,
): Model {
  const model = create<Model>();
  model.n = n;
  model.k = k;
  model.gain = gain;
  model.firstArc = firstArc;
  model.neighbour = neighbour;
  model.tax = tax;
  return model;
}

/** Builds the model of a list of roads, leaving out those without a tax. The arrays start zeroed. */
export function linkRoads(
  model: Model,
  from: Span<i32>,
  to: Span<i32>,
  tax: Span<f64>,
  roadCount: i32,
): void {
  const firstArc = model.firstArc;
  const neighbour = model.neighbour;
  const arcTax = model.tax;
  for (let road = 0; road < roadCount; road++) {
    const arcs = i32(tax[road] != 0);
    firstArc[from[road]] += arcs;
    firstArc[to[road]] += arcs;
  }
  for (let junction = 1; junction <= model.n; junction++) firstArc[junction] += firstArc[junction - 1];
  // Each list fills from its end, which leaves `firstArc` at its start.
  for (let road = 0; road < roadCount; road++) {
    const roadTax = tax[road];
    if (roadTax == 0) continue;
    const start = from[road];
    const end = to[road];
    const forward = firstArc[start] - 1;
    const backward = firstArc[end] - 1;
    firstArc[start] = forward;
    firstArc[end] = backward;
    neighbour[forward] = end;
    neighbour[backward] = start;
    arcTax[forward] = roadTax;
    arcTax[backward] = roadTax;
  }
}

/** For each junction, the sum of its positive taxes and the size of the sum of its negative ones. */
export function sumTaxesBySign(model: Model, positive: Span<f64>, negative: Span<f64>): void {
  const tax = model.tax;
  for (let junction = 0; junction < model.n; junction++) {
    const end = model.firstArc[junction + 1];
    let sums = f64x2.splat(0);
    let sizes = f64x2.splat(0);
    let arc = model.firstArc[junction];
    for (; arc + 1 < end; arc += 2) {
      sums = f64x2.add(sums, tax.vector(arc));
      sizes = f64x2.add(sizes, f64x2.abs(tax.vector(arc)));
    }
    const last = arc < end ? tax[arc] : 0;
    const sum = sumOfDoubles(sums) + last;
    const size = sumOfDoubles(sizes) + abs(last);
    positive[junction] = (size + sum) / 2;
    negative[junction] = (size - sum) / 2;
  }
}

/** The profit of a set, given as a 0 or 1 for each junction. */
export function evaluate(model: Model, chosen: Span<u8>): f64 {
  const neighbour = model.neighbour;
  const tax = model.tax;
  let gains: f64 = 0;
  let overlapTwice: f64 = 0;
  for (let junction = 0; junction < model.n; junction++) {
    if (!chosen[junction]) continue;
    gains += model.gain[junction];
    for (let arc = model.firstArc[junction], end = model.firstArc[junction + 1]; arc < end; arc++) {
      overlapTwice += tax[arc] * f64(chosen[neighbour[arc]]);
    }
  }
  return gains - overlapTwice / 2;
}

export function countChosen(chosen: Span<u8>, length: i32): i32 {
  let count = 0;
  for (let junction = 0; junction < length; junction++) count += chosen[junction];
  return count;
}
