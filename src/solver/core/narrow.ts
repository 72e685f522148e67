import { UNDECIDED } from '../kernel/exports.generated.js';
import type { ProofContext } from './method.js';
import { optimisticBound } from './optimistic.js';
import { presolve, presolveBytes, type Reduction } from './presolve.js';
import { Standing } from './standing.js';

/**
 * The context of the core that is left once the decided junctions are folded in, if that is at most `maxShare` of the
 * model; otherwise the same context. Either may come back proved.
 */
export function narrow(context: ProofContext, maxShare: number): ProofContext {
  const { arena, model, standing } = context;
  if (standing.isProved) return context;
  const fixings = standing.fixings();
  if (!fixings) {
    standing.tighten(-Infinity, standing.boundBy);
    return context;
  }
  let undecided = 0;
  for (let junction = 0; junction < model.n; junction++) undecided += Number(fixings[junction] === UNDECIDED);
  if (undecided > maxShare * model.n || !arena.claim(presolveBytes(model))) return context;

  const core = presolve(arena, model, fixings);
  const coreStanding = new CoreStanding(standing, core);
  coreStanding.tighten(optimisticBound(arena, core.model), standing.boundBy);
  return { ...context, model: core.model, standing: coreStanding };
}

/** The standing of a core: a reduction that keeps a best set of the whole, unless the one in hand is best. */
class CoreStanding extends Standing {
  constructor(
    private readonly whole: Standing,
    private readonly core: Reduction,
  ) {
    super(core.model);
    // From here on the core's empty set is never better than the best, as with any other standing.
    this.offer(new Uint8Array(core.model.n), whole.boundBy);
    this.tighten(whole.upperBound - core.offset, whole.boundBy);
  }

  get profit(): number {
    return this.whole.profit - this.core.offset;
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
