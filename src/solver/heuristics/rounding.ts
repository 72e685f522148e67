import { constraintsOf } from '../model/model.js';
import { Meter } from '../model/slices.js';
import type { Context } from '../run/method.js';

/** Among rivals the values are spread thin, so the largest that is left may be well below a half. */
const LEAST_VALUE = { alone: 0.5, amongRivals: 0.1 };

/** Suggests the junctions with the largest values in a fractional point, but no rival of an earlier one. Returns the work done. */
export function suggestRounded({ model, bounds }: Context, point: Float64Array, method: string): number {
  const { conflicts } = constraintsOf(model);
  const least = LEAST_VALUE[conflicts ? 'amongRivals' : 'alone'];
  const [chosen, isBlocked, meter] = [new Uint8Array(model.n), new Uint8Array(model.n), new Meter()];
  const wished: number[] = [];
  for (let junction = 0; junction < model.n; junction++) if (point[junction] >= least) wished.push(junction);
  let room = model.k;
  for (const junction of wished.sort((first, second) => point[second] - point[first])) {
    if (isBlocked[junction] || room-- <= 0) continue;
    chosen[junction] = 1;
    for (const rival of conflicts?.rivalsOf(junction, meter) ?? []) isBlocked[rival] = 1;
  }
  return meter.take() + 2 * model.n + 150 * wished.length + bounds.suggest(chosen, method);
}
