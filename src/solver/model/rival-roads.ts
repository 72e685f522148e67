// No legal set has cameras on two rivals, so the tax between them may be anything: every legal set earns the same.
import type { Arena } from '../kernel/arena.js';
import { buildModel, magnitude, type Model } from './model.js';
import type { Meter } from './slices.js';

/** Without the roads between rivals. Under `minHops` that is all of them, and the profit becomes linear. */
export function withoutRivalRoads(arena: Arena, model: Model, meter: Meter): Model {
  const conflicts = model.constraints?.conflicts;
  if (!conflicts) return model;
  const rivalsOf = (junction: number) => conflicts.collect(junction, 1, meter);
  return { ...retaxed(arena, model, 0, rivalsOf, () => 0), constraints: model.constraints };
}

/** Whether roads between all rivals would leave the network about as sparse as it is. */
export function hasFewRivals({ n, roadCount, constraints }: Model): boolean {
  return (constraints?.conflicts?.maxPairs ?? 0) <= roadCount + n;
}

/**
 * A model without constraints, in which every legal set earns the same. If the rivals are few, each pair of them is a road
 * that costs more than one of the two cameras can earn, so methods that know nothing of conflicts avoid them.
 */
export function withPenalties(arena: Arena, model: Model, meter: Meter): Model {
  const { gain, negative, constraints } = model;
  const conflicts = constraints?.conflicts;
  const free = { ...model, constraints: undefined };
  if (!conflicts || !hasFewRivals(model)) return free;
  const most = (junction: number) => Math.max(0, gain[junction] + negative[junction]);
  // A junction has fewer than n rivals, and all junctions' `most` add up to at most twice the magnitude.
  if (!(magnitude(model) * (1 + 2 * Math.min(conflicts.maxPairs, model.n)) + conflicts.maxPairs < 2 ** 52))
    return free;
  const rivalsOf = (junction: number) => conflicts.rivalsOf(junction, meter);
  return retaxed(arena, model, conflicts.maxPairs, rivalsOf, (a, b) => 1 + Math.min(most(a), most(b)));
}

function retaxed(
  arena: Arena,
  model: Model,
  addedRoads: number,
  rivalsOf: (junction: number) => Int32Array,
  taxOf: (first: number, second: number) => number,
): Model {
  const { n, k, firstArc, neighbour, tax } = model;
  const rivalOf = new Int32Array(n).fill(-1);
  return buildModel(arena, n, k, 2 * (model.roadCount + addedRoads), (copy) => {
    let count = 0;
    const add = (other: number, own: number) => {
      if (own === 0) return;
      copy.neighbour[count] = other;
      copy.tax[count++] = own;
    };
    for (let junction = 0; junction < n; junction++) {
      for (const rival of rivalsOf(junction)) {
        rivalOf[rival] = junction;
        add(rival, taxOf(junction, rival));
      }
      for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++)
        if (rivalOf[neighbour[arc]] !== junction) add(neighbour[arc], tax[arc]);
      copy.firstArc[junction + 1] = count;
    }
    copy.gain.set(model.gain);
    arena.kernel.sumTaxesBySign(copy.address, copy.positive, copy.negative);
  });
}
