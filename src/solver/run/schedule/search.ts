import type { SearchContext } from '../method.js';
import type { Slices } from '../../model/slices.js';
import { METHODS } from '../methods.js';
import { interleave } from './interleave.js';
import type { MethodLog } from './method-log.js';

/** Runs the searches that suit the model side by side, until they have converged. */
export function* search(context: SearchContext, log: MethodLog): Slices {
  const { stats, limits } = context;
  // Presolve can leave nothing of a relaxation.
  if (context.model.n === 0) return;
  const searches = METHODS.filter((method) => method.kind === 'search')
    .filter((method) => log.admits(method, context))
    .map((method) => log.schedule(method, context));
  for (const work of interleave(searches)) {
    stats.countWork(work);
    yield work;
    if (stats.hasConverged(limits.patience)) return;
  }
}
