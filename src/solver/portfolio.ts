// Shares a solve between the search for better sets and the proof that there are none.
import { interleave } from './interleave.js';
import { WORK_PER_MS, type Context, type Slices } from './method.js';
import { freshOutlook } from './proof/outlook.js';
import { prove } from './proof/prove.js';
import { Findings } from './search/findings.js';
import { search } from './search/search.js';
import type { Best } from './standing.js';

/** The share of the solve during which search and proof are equals. */
const OPENING_SHARE = 0.15;
/** After that, the proof's weight against the search's 1, by whether it is likely to succeed. */
const HOPEFUL_WEIGHT = 8;
const HOPELESS_WEIGHT = 0.15;
/** The search is taken to have the optimum once this many more rounds have ended on it. */
const CONVINCING_REPEATS = 3;
/** A small gap that stays just as it is for this share of the solve is more likely the search's to close. */
const STALLED_SHARE = 0.05;

export function portfolio(context: Context & { standing: Best }, proves: boolean): Slices {
  const { model, standing, allowance } = context;
  const findings = new Findings(standing);
  const searching = search(context, findings);
  if (!proves) return searching;

  const outlook = freshOutlook();
  const plannedWork = allowance.workLeft();
  const proofWeight = () => {
    const isConvinced = findings.repeats >= CONVINCING_REPEATS;
    const isStalled = outlook.stalledWork > STALLED_SHARE * plannedWork;
    if (outlook.commitments > 0) return isConvinced ? HOPEFUL_WEIGHT : 1;
    if (outlook.isPromising) return isStalled ? 1 / 2 : isConvinced ? HOPEFUL_WEIGHT : 1;
    if (2 * findings.work < OPENING_SHARE * plannedWork) return 1;
    return isConvinced ? 2 * HOPELESS_WEIGHT : HOPELESS_WEIGHT;
  };
  // Proofs prune against the best set, so the search gets a short start.
  const headStart = Math.min(2 * WORK_PER_MS, 20 * model.n ** 2);
  return interleave([
    { slices: searching, weight: () => 1 },
    { slices: prove(context, outlook), weight: proofWeight, delay: headStart },
  ]);
}
