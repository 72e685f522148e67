// From the caller's terms to the methods' and back.
import type { Instance } from '../../problem/instance.js';
import type { Arena } from '../kernel/arena.js';
import { PLACED, RULED_OUT } from '../kernel/exports.generated.js';
import type { SolveOptions } from '../types.js';
import { averageDegree, modelOf } from './model.js';
import { presolve, type Reduction } from './presolve.js';

/** A network that outgrows the processor's cache is renumbered to keep neighbours close, unless it has too many for that. */
const SCATTERED = { junctions: 4000, degree: 8 };

/** Presolves the instance, with the required and forbidden junctions folded in. */
export function prepare(
  arena: Arena,
  instance: Instance,
  options: SolveOptions,
  mayPlace: boolean,
): Reduction {
  const fixings = new Uint8Array(instance.n);
  for (const junction of options.required ?? []) fixings[junction] = PLACED;
  for (const junction of options.forbidden ?? []) fixings[junction] = RULED_OUT;
  const model = modelOf(arena, instance);
  const byRoads = model.n > SCATTERED.junctions && averageDegree(model) < SCATTERED.degree;
  return presolve(arena, model, fixings, { mayPlace, byRoads });
}

/** A list of cameras as a 0 or 1 for each of `n` junctions. */
export function toSet(n: number, cameras: Iterable<number>): Uint8Array {
  const chosen = new Uint8Array(n);
  for (const junction of cameras) chosen[junction] = 1;
  return chosen;
}

/** The junctions that have a camera, in rising order. */
export function toCameras(chosen: Uint8Array): Int32Array {
  let count = 0;
  for (let junction = 0; junction < chosen.length; junction++) count += chosen[junction];
  const cameras = new Int32Array(count);
  for (let junction = 0, place = 0; place < count; junction++)
    if (chosen[junction]) cameras[place++] = junction;
  return cameras;
}
