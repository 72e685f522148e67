import { UNDECIDED } from '../kernel/exports.generated.js';
import { Domain } from '../model/domain.js';
import type { Context } from './method.js';
import { optimisticBound } from '../model/optimistic.js';
import { presolve, presolveBytes, type Reduction } from '../model/presolve.js';
import { Bounds } from './bounds.js';

/**
 * The context of the core that is left once the decided junctions are folded in, if that is at most `maxShare` of the
 * model; otherwise the same context. Either may come back proved.
 */
export function narrow<Given extends Context>(context: Given, maxShare: number): Given {
  const { arena, model, bounds } = context;
  if (bounds.isProved) return context;
  const fixings = bounds.fixings();
  if (
    !fixings ||
    (model.constraints && fixings.some(Boolean) && !new Domain(model.constraints).moveTo(fixings))
  ) {
    bounds.tighten(-Infinity, bounds.boundBy);
    return context;
  }
  let undecided = 0;
  for (let junction = 0; junction < model.n; junction++) undecided += Number(fixings[junction] === UNDECIDED);
  if (undecided > maxShare * model.n || !arena.claim(presolveBytes(model))) return context;
  return coreOf(context, fixings);
}

/** The context of the sets that obey the fixings, which are as `presolve` needs them. They must hold all that the bounds cover. */
export function coreOf<Given extends Context>(context: Given, fixings: Uint8Array): Given {
  const { arena, model, bounds } = context;
  const core = presolve(arena, model, fixings);
  const coreBounds = new CoreBounds(bounds, core);
  coreBounds.tighten(optimisticBound(arena, core.model), bounds.boundBy);
  return { ...context, model: core.model, bounds: coreBounds };
}

/** The bounds of a core: a reduction that keeps a best set of the whole, unless the one in hand is best. */
class CoreBounds extends Bounds {
  constructor(
    private readonly whole: Bounds,
    private readonly core: Reduction,
  ) {
    super(core.model);
    // From here on the core's empty set is either illegal or no better than the best, as with any other bounds.
    this.offer(new Uint8Array(core.model.n), whole.boundBy);
    this.tighten(whole.upperBound - core.offset, whole.boundBy);
  }

  get profit(): number {
    return this.whole.profit - this.core.offset;
  }

  override get outermost(): Bounds {
    return this.whole.outermost;
  }

  offer(chosen: Uint8Array, method: string): boolean {
    return this.whole.offer(this.core.expand(chosen), method);
  }

  suggest(chosen: Uint8Array, method: string): number {
    return this.whole.suggest(this.core.expand(chosen), method);
  }

  override tighten(bound: number, method: string): void {
    super.tighten(bound, method);
    this.whole.tighten(this.upperBound + this.core.offset, method);
  }
}
