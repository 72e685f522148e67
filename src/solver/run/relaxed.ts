// A model without its constraints, in which every legal set earns what it did. A bound on all its sets is therefore a bound
// on the legal ones, and its good sets can be repaired. What its proofs fix holds for it alone, so that is not passed on.
import type { Arena } from '../kernel/arena.js';
import type { Model } from '../model/model.js';
import { optimisticBound } from '../model/optimistic.js';
import { presolve, type Reduction } from '../model/presolve.js';
import { AimedBounds, type Bounds } from './bounds.js';
import { Incumbent } from './incumbent.js';

/** Repairs take at most about one part in this many of the work. */
const REPAIR_INTERVAL = 8;

/** It holds the relaxation's best set, legal or not. */
export class RelaxedIncumbent extends Incumbent {
  readonly reduction: Reduction;
  private isUnrepaired = false;
  private workUntilRepair = 0;
  private adoptedProfit = -Infinity;

  constructor(
    arena: Arena,
    relaxation: Model,
    private readonly whole: Incumbent,
  ) {
    const reduction = presolve(arena, relaxation, new Uint8Array(relaxation.n));
    super(arena, reduction.model);
    this.reduction = reduction;
  }

  /** What its best set earns, in the terms of the whole. */
  get height(): number {
    return this.profit + this.reduction.offset;
  }

  override get outermost(): Bounds {
    return this.whole;
  }

  override offer(chosen: Uint8Array, method: string): boolean {
    if (!super.offer(chosen, method)) return false;
    if (this.height > this.whole.profit)
      this.isUnrepaired = !this.whole.offer(this.reduction.expand(chosen), method);
    return true;
  }

  /** Between slices: repairs its best set if that is due, and starts from the best legal one if that is new. */
  exchange(sliceWork: number): number {
    const { whole, reduction } = this;
    let work = 0;
    if ((this.workUntilRepair -= sliceWork) > 0) return 0;
    if (this.isUnrepaired) work += whole.suggest(reduction.expand(this.chosen), this.foundBy);
    this.isUnrepaired = false;
    if (whole.profit > this.adoptedProfit && whole.profit !== this.height)
      work += this.suggest(reduction.restrict(whole.chosen), whole.foundBy);
    this.adoptedProfit = whole.profit;
    this.workUntilRepair = REPAIR_INTERVAL * work;
    return work;
  }
}

/** For the proofs on a relaxation. They need not look at sets that earn no more than the best legal one. */
export class RelaxedBounds extends AimedBounds {
  constructor(
    arena: Arena,
    private readonly relaxed: RelaxedIncumbent,
  ) {
    const { model, offset } = relaxed.reduction;
    super(model, relaxed, () => relaxed.outermost.profit - offset);
    this.tighten(optimisticBound(arena, model), 'optimistic');
  }

  override tighten(bound: number, method: string): void {
    super.tighten(bound, method);
    this.outermost.tighten(this.upperBound + this.relaxed.reduction.offset, method);
  }
}
