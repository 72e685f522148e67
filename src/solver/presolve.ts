import type { Arena } from './kernel/arena.js';
import { buildModel, type Model } from './model.js';

export const UNDECIDED = 0;
export const RULED_OUT = 1;
export const PLACED = 2;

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

/**
 * Folds in the given verdicts, which may place at most k cameras, and all that follow from them. Some best set
 * among those that obey the verdicts survives. Without `mayPlace` that also holds for every smaller allowance.
 */
export function presolve(arena: Arena, whole: Model, verdicts: Uint8Array, mayPlace = true): Reduction {
  const { kernel } = arena;
  const verdict = arena.uint8(whole.n);
  verdict.set(verdicts);
  const [gain, positive, negative] = [whole.gain, whole.positive, whole.negative].map((source) => {
    const copy = arena.float64(whole.n);
    copy.set(source);
    return copy;
  });
  const n = kernel.decideJunctions(
    whole.address,
    verdict.byteOffset,
    gain.byteOffset,
    positive.byteOffset,
    negative.byteOffset,
    Number(mayPlace),
  );

  const [placed, original, renumbered] = [arena.uint8(whole.n), arena.int32(n), arena.int32(whole.n)];
  let kept = 0;
  let arcRoom = 0;
  for (let junction = 0; junction < whole.n; junction++) {
    placed[junction] = Number(verdict[junction] === PLACED);
    renumbered[junction] = verdict[junction] === UNDECIDED ? kept : -1;
    if (verdict[junction] !== UNDECIDED) continue;
    original[kept++] = junction;
    arcRoom += whole.firstArc[junction + 1] - whole.firstArc[junction];
  }
  if (n === whole.n) return new Reduction(whole, 0, placed, original);

  const k = whole.k - kernel.countChosen(placed.byteOffset, whole.n);
  const part = buildModel(arena, n, k, arcRoom, (part) => {
    kernel.copyArcs(whole.address, part.address, original.byteOffset, renumbered.byteOffset);
    for (let junction = 0; junction < n; junction++) {
      part.gain[junction] = gain[original[junction]];
      part.positive[junction] = positive[original[junction]];
      part.negative[junction] = negative[original[junction]];
    }
  });
  return new Reduction(part, kernel.evaluate(whole.address, placed.byteOffset), placed, original);
}
