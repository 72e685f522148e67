import { Span } from '../memory';
import { Model } from '../model';
import { partitionLargest } from '../select';

/**
 * Writes bonus[t · stride + its rank] for t below k: the sum of the t largest values of −tax between `junction` and junctions of
 * earlier rank, a missing road counting as 0, or −∞ if there are not t of them. `values` is scratch space for n + 1.
 */
export function fillBonus(
  model: Model,
  junction: i32,
  rankOf: Span<i32>,
  bonus: Span<f64>,
  stride: i32,
  values: Span<f64>,
): void {
  const rank = rankOf[junction];
  let length = 0;
  for (let arc = model.firstArc[junction], end = model.firstArc[junction + 1]; arc < end; arc++) {
    values[length] = -model.tax[arc];
    length += i32(rankOf[model.neighbour[arc]] < rank);
  }
  const missingRoads = rank - length;
  const wanted = min(length, model.k - 1);
  partitionLargest(values, length, wanted);
  for (let sorted = 1; sorted < wanted; sorted++) {
    const value = values[sorted];
    let place = sorted;
    for (; place > 0 && values[place - 1] < value; place--) values[place] = values[place - 1];
    values[place] = value;
  }
  let sum: f64 = 0;
  for (let partners = 0, taken = 0; partners < model.k; partners++) {
    bonus[partners * stride + rank] = partners <= rank ? sum : -Infinity;
    const hasZeroLeft = partners - taken < missingRoads;
    if (taken < wanted && (values[taken] > 0 || !hasZeroLeft)) sum += values[taken++];
  }
}
