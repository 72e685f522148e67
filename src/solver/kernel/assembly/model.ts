import { create, Span } from './memory';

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
