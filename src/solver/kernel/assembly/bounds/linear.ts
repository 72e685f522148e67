// The roof dual; `bounds/linear.ts` in the solver says why it is valid. The multipliers are improved by a proximal
// method: junction i stands at x_i = clamp(level_i − price, 0, width) / width, where level = worth + centre, and each
// road's multiplier moves to where its two ends agree with it. The centres then move to the new x.
import { clamp } from '../lanes';
import { create, Span } from '../memory';
import { Model } from '../model';
import { balancePrice } from './price';

@unmanaged
class Roof {
  model: Model;
  roadCount: i32;
  from: Span<i32>;
  to: Span<i32>;
  tax: Span<f64>;
  /** Between 0 and the size of the road's tax. */
  multiplier: Span<f64>;
  level: Span<f64>;
  centre: Span<f64>;
  worth: Span<f64>;
  price: f64;
}

export function createRoof(model: Model, worth: Span<f64>, centre: Span<f64>): Roof {
  const roof = create<Roof>();
  const roadCount = model.firstArc[model.n] / 2;
  roof.model = model;
  roof.from = Span.allocate<i32>(roadCount + 1);
  roof.to = Span.allocate<i32>(roadCount + 1);
  roof.tax = Span.allocate<f64>(roadCount + 1);
  roof.multiplier = Span.allocate<f64>(roadCount);
  roof.level = Span.allocate<f64>(model.n);
  roof.centre = centre;
  roof.worth = worth;
  return roof;
}

/** Lists the roads of the junctions from `first` up to `end`, each multiplier in the middle of its range. */
export function listRoofRoads(roof: Roof, first: i32, end: i32): void {
  const model = roof.model;
  let road = roof.roadCount;
  for (let junction = first; junction < end; junction++) {
    for (let arc = model.firstArc[junction]; arc < model.firstArc[junction + 1]; arc++) {
      roof.from[road] = junction;
      roof.to[road] = model.neighbour[arc];
      roof.tax[road] = model.tax[arc];
      road += i32(model.neighbour[arc] > junction);
    }
  }
  for (; roof.roadCount < road; roof.roadCount++)
    roof.multiplier[roof.roadCount] = abs(roof.tax[roof.roadCount]) / 2;
}

export function relaxRoofRoads(roof: Roof, first: i32, end: i32, width: f64): void {
  const level = roof.level;
  const price = roof.price;
  for (let road = first; road < end; road++) {
    const from = roof.from[road];
    const to = roof.to[road];
    const tax = roof.tax[road];
    // A positive road wants x_from + x_to = 1, and a negative one x_from = x_to.
    const sign = copysign<f64>(1, tax);
    const excess =
      clamp(level[from] - price, 0, width) +
      sign * clamp(level[to] - price, 0, width) -
      0.5 * (1 + sign) * width;
    const multiplier = clamp(roof.multiplier[road] + 0.75 * excess, 0, abs(tax));
    const change = multiplier - roof.multiplier[road];
    roof.multiplier[road] = multiplier;
    level[from] -= change;
    level[to] -= sign * change;
  }
}

/** Moves the price, then the centres. */
export function recentreRoof(roof: Roof, width: f64): f64 {
  const model = roof.model;
  roof.price = balancePrice(roof.level, model.n, model.k, width, roof.price);
  for (let junction = 0; junction < model.n; junction++) {
    const centre = clamp(roof.level[junction] - roof.price, 0, width);
    roof.level[junction] += centre - roof.centre[junction];
    roof.centre[junction] = centre;
  }
  return roof.price;
}

/** Adds these roads' terms to `worth`, and returns their share of the constant. */
export function addRoofWorth(roof: Roof, first: i32, end: i32): f64 {
  const worth = roof.worth;
  let constant: f64 = 0;
  for (let road = first; road < end; road++) {
    const tax = roof.tax[road];
    const multiplier = roof.multiplier[road];
    const sign = copysign<f64>(1, tax);
    worth[roof.from[road]] += 0.5 * (abs(tax) - tax) - multiplier;
    worth[roof.to[road]] -= sign * multiplier;
    constant += 0.5 * (1 + sign) * multiplier;
  }
  return constant;
}

/** Sets the levels from `worth`, which clears their rounding errors. */
export function levelRoof(roof: Roof): void {
  for (let junction = 0; junction < roof.model.n; junction++) {
    roof.level[junction] = roof.worth[junction] + roof.centre[junction];
  }
}
