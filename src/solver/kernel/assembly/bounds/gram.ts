import { Span } from '../memory';
import { Model } from '../model';

/**
 * Adds the columns `first` up to `end` to the products of `size` rows of the tax matrix with each other. Arcs are in no order, so a
 * product is split between its two places in `square`. `rows` and `taxes` are scratch space for `size` + 1.
 */
export function addProducts(
  model: Model,
  firstRow: i32,
  size: i32,
  first: i32,
  end: i32,
  square: Span<f64>,
  rows: Span<i32>,
  taxes: Span<f64>,
): void {
  for (let junction = first; junction < end; junction++) {
    let count = 0;
    for (let arc = model.firstArc[junction], last = model.firstArc[junction + 1]; arc < last; arc++) {
      const row = model.neighbour[arc] - firstRow;
      rows[count] = row;
      taxes[count] = model.tax[arc];
      count += i32(u32(row) < u32(size));
    }
    for (let place = 0; place < count; place++) {
      const target = square.from(rows[place] * size);
      const tax = taxes[place];
      for (let other = 0; other <= place; other++) target[rows[other]] += tax * taxes[other];
    }
  }
}
