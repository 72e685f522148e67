// If every set earns at most constant + Σ worth_i x_i, then for any price ≥ 0 a legal one earns at most
//
//     constant + price · k + Σ max(0, worth_i − price)
//
// and one that goes against the sign of worth_i − price gives up that much of it.
import type { ProofContext } from '../run/method.js';

interface PricedPlane {
  /** It must allow for the rounding errors of the worths, and of that sum. */
  readonly constant: number;
  readonly worth: Float64Array;
  readonly price: number;
}

/** Records that bound, with those for each junction, and returns it. */
export function reportPlane(
  context: ProofContext,
  { constant, worth, price }: PricedPlane,
  method: string,
): number {
  const { model, bounds, stats } = context;
  let bound = constant + price * model.k;
  for (let junction = 0; junction < model.n; junction++) bound += Math.max(0, worth[junction] - price);
  if (bound < bounds.upperBound) stats.price = price;
  bounds.tightenAtPrice(bound, price, method);
  for (let junction = 0; junction < model.n; junction++)
    bounds.tightenIf(junction, Number(worth[junction] < price), bound - Math.abs(worth[junction] - price));
  return bound;
}
