// Shares a solve between the search for better sets and the proof that there are none.
import { interleave } from './interleave.js';
import { WORK_PER_MS, type Context, type Slices } from './method.js';
import { prove } from './prove.js';
import type { Descent } from './search/descent.js';
import { Findings } from './search/findings.js';
import { search } from './search/search.js';

export function portfolio(context: Context, descent: Descent, proves: boolean): Slices {
  const { model, standing } = context;
  const findings = new Findings(standing);
  const searching = search(context, findings, descent);
  if (!proves) return searching;
  // Proofs prune against the best set, so the search gets a short start.
  const headStart = Math.min(2 * WORK_PER_MS, 30 * model.n ** 2);
  return interleave([
    { slices: searching, weight: () => 1 },
    { slices: prove(context), weight: () => 1, delay: headStart },
  ]);
}
