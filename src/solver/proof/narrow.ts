import { optimisticBound } from '../bounds/optimistic.js';
import type { Context } from '../method.js';
import { presolve, UNDECIDED } from '../presolve.js';
import { CoreStanding } from '../standing.js';

/**
 * The context of the core that is left once the decided junctions are folded in, if that is at most `maxShare` of the
 * model; otherwise the same context. Either may come back proved.
 */
export function narrow(context: Context, maxShare: number): Context {
  const { arena, model, standing } = context;
  if (standing.isProved) return context;
  const verdicts = standing.verdicts();
  if (!verdicts) {
    standing.tighten(-Infinity, standing.boundBy);
    return context;
  }
  let undecided = 0;
  for (let junction = 0; junction < model.n; junction++)
    undecided += Number(verdicts[junction] === UNDECIDED);
  if (undecided > maxShare * model.n || !arena.claim(24 * model.roadCount + 80 * model.n)) return context;

  const core = presolve(arena, model, verdicts);
  const coreStanding = new CoreStanding(standing, core);
  coreStanding.tighten(optimisticBound(arena, core.model), standing.boundBy);
  return { ...context, model: core.model, standing: coreStanding };
}
