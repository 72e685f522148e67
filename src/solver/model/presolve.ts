import type { Arena } from '../kernel/arena.js';
import { UNDECIDED } from '../kernel/exports.generated.js';
import { buildModel, type Model } from './model.js';

/** A model with some junctions decided, and the way back to the whole. */
export class Reduction {
  constructor(
    readonly model: Model,
    /** What the placed cameras earn alone. A set earns this much more in the whole than in the part. */
    readonly offset: number,
    private readonly placed: Uint8Array,
    /** The number, in the whole, of each junction of the part. */
    readonly original: Int32Array,
  ) {}

  /** A set of the part, with the placed cameras, as a set of the whole. */
  expand(chosen: Uint8Array): Uint8Array {
    const whole = this.placed.slice();
    for (let junction = 0; junction < this.model.n; junction++)
      whole[this.original[junction]] = chosen[junction];
    return whole;
  }

  /** The undecided part of a set of the whole. */
  restrict(whole: Uint8Array): Uint8Array {
    const chosen = new Uint8Array(this.model.n);
    for (let junction = 0; junction < chosen.length; junction++)
      chosen[junction] = whole[this.original[junction]];
    return chosen;
  }
}

export function presolveBytes({ n, roadCount }: Model): number {
  return 24 * roadCount + 80 * n + 2048;
}

/**
 * Folds in the given fixings and all that follow from them. They may place at most k cameras, and a `Domain` must have
 * propagated them through any constraints. Some best legal set among those that obey them survives. Without `mayPlace` that also holds for every smaller allowance.
 * The part keeps the order of the junctions, or with `byRoads` numbers them breadth first.
 */
export function presolve(
  arena: Arena,
  whole: Model,
  fixings: Uint8Array,
  { mayPlace = true, byRoads = false } = {},
): Reduction {
  const { kernel } = arena;
  const fixing = arena.uint8(whole.n);
  fixing.set(fixings);
  const [gain, positive, negative] = [whole.gain, whole.positive, whole.negative].map((source) => {
    const copy = arena.float64(whole.n);
    copy.set(source);
    return copy;
  });
  const isNeeded = arena.uint8(whole.n);
  // A constraint that can still bind may want a camera that earns nothing, or bar one that earns much.
  if (markNeeded(whole, fixings, isNeeded)) mayPlace = false;
  const n = kernel.decideJunctions({
    model: whole.address,
    fixing,
    isNeeded,
    gain,
    positive,
    negative,
    mayPlace,
  });

  const [placed, original, renumbered] = [arena.uint8(whole.n), arena.int32(n), arena.int32(whole.n)];
  const arcRoom = kernel.numberUndecided({
    whole: whole.address,
    fixing,
    placed,
    original,
    renumbered,
    byRoads,
  });
  const constraints = whole.constraints?.restrict(fixing, original);
  if (n === whole.n && !byRoads) return new Reduction({ ...whole, constraints }, 0, placed, original);

  const k = whole.k - kernel.countChosen(placed, whole.n);
  const part = buildModel(arena, n, k, arcRoom, (part) => {
    kernel.copyArcs(whole.address, part.address, original, renumbered);
    if (byRoads) kernel.sortArcs(part.address);
    for (let junction = 0; junction < n; junction++) {
      part.gain[junction] = gain[original[junction]];
      part.positive[junction] = positive[original[junction]];
      part.negative[junction] = negative[original[junction]];
    }
  });
  return new Reduction({ ...part, constraints }, kernel.evaluate(whole.address, placed), placed, original);
}

/** Marks the junctions whose camera helps a row that can still bind, and says whether any constraint can. */
function markNeeded({ n, constraints }: Model, fixings: Uint8Array, isNeeded: Uint8Array): boolean {
  if (!constraints) return false;
  const undecided = new Int32Array(n);
  let count = 0;
  for (let junction = 0; junction < n; junction++)
    if (fixings[junction] === UNDECIDED) undecided[count++] = junction;
  const rows = constraints.restrict(fixings, undecided.subarray(0, count))?.rows;
  for (let at = 0; rows && at < rows.size; at++)
    if (rows.factor[at] < 0) isNeeded[undecided[rows.column[at]]] = 1;
  return rows !== undefined;
}
