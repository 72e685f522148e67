// From the caller's terms to the methods' and back.
import type { Instance } from '../../instance/instance.js';
import { Arena } from '../kernel/arena.js';
import { PLACED, RULED_OUT } from '../kernel/exports.generated.js';
import type { SolveOptions } from '../types.js';
import { Constraints, entriesOf } from './constraints.js';
import { Domain } from './domain.js';
import { averageDegree, modelOf } from './model.js';
import { presolve, type Reduction } from './presolve.js';
import { Meter } from './slices.js';

/** A network that outgrows the processor's cache is renumbered to keep neighbours close, unless it has too many for that. */
const SCATTERED = { junctions: 4000, degree: 8 };

/** Lends an arena that is large enough for the instance under its constraints. */
export function withArena<Result>(
  { n, tax }: Instance,
  { constraints, memoryBytes }: SolveOptions,
  use: (arena: Arena) => Result,
): Result {
  return Arena.lend(
    { n, m: tax.length, entries: constraints && 1 + entriesOf(constraints), memoryBytes },
    use,
  );
}

/** Presolves the instance, with the required and forbidden junctions folded in. Gives nothing if that leaves no legal set. */
export function prepare(
  arena: Arena,
  instance: Instance,
  options: SolveOptions,
  mayPlace: boolean,
  meter = new Meter(),
): Reduction | undefined {
  const fixings = new Uint8Array(instance.n);
  for (const junction of options.required ?? []) fixings[junction] = PLACED;
  for (const junction of options.forbidden ?? []) fixings[junction] = RULED_OUT;
  let model = modelOf(arena, instance);
  if (options.constraints?.length) {
    const constraints = Constraints.of(instance, options.constraints, arena.treeBytes);
    meter.add(10_000 + 40 * constraints.rows.size + 20 * entriesOf(options.constraints));
    if (!new Domain(constraints, meter).moveTo(fixings)) return undefined;
    model = { ...model, constraints };
  }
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
