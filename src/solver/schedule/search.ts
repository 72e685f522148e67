import type { SearchContext } from '../core/method.js';
import type { Slices } from '../core/slices.js';
import { METHODS } from '../methods/index.js';
import { interleave } from './interleave.js';
import type { Roster } from './roster.js';

/** Runs the searches that suit the model side by side, until they have converged. */
export function* search(context: SearchContext, roster: Roster): Slices {
  const { stats, limits } = context;
  const searches = METHODS.filter((method) => method.kind === 'search')
    .filter((method) => roster.admits(method, context))
    .map((method) => roster.schedule(method, context));
  for (const work of interleave(searches)) {
    stats.countWork(work);
    yield work;
    if (stats.hasConverged(limits.patience)) return;
  }
}
