// Shares a solve between the search for better sets and the proof that there are none.
import type { Incumbent } from '../core/incumbent.js';
import type { Context, ProofContext } from '../core/method.js';
import { ProofStats } from '../core/proof-stats.js';
import { SearchStats } from '../core/search-stats.js';
import { WORK_PER_MS, type Slices } from '../core/slices.js';
import type { Crew } from '../core/tree.js';
import { Headway } from './headway.js';
import { interleave } from './interleave.js';
import { prove } from './prove.js';
import type { Roster } from './roster.js';
import { search } from './search.js';
import {
  CLOSE_GAP,
  CONVINCING_REPEATS,
  HOPEFUL_WEIGHT,
  HOPELESS_WEIGHT,
  MAX_PROOF_WEIGHT,
  STALLED_SHARE,
  SURE_REPEATS,
  TRIAL_SHARE,
} from './tuning.js';

export function portfolio(
  context: Context & { standing: Incumbent },
  roster: Roster,
  proves: boolean,
  crew?: Crew,
): Slices {
  const { model, standing, limits } = context;
  const searchStats = new SearchStats(standing);
  const searching = search({ ...context, stats: searchStats }, roster);
  if (!proves) return searching;

  const proof = { ...forProof(context, roster), crew };
  const proofStats = proof.stats;
  const plannedWork = limits.workLeft();
  const headway = new Headway(standing, proofStats);
  function* proving(): Slices {
    for (const work of prove(proof, roster)) {
      headway.count(work);
      yield work;
    }
  }
  const weightByProspects = () => {
    const isConvinced = searchStats.repeats >= CONVINCING_REPEATS;
    const isClose = standing.upperBound - standing.profit <= CLOSE_GAP * standing.profit;
    const isStalled = proofStats.stalledWork > STALLED_SHARE * plannedWork;
    if (proofStats.hasProofInHand) return HOPEFUL_WEIGHT;
    if (proofStats.commitments.size > 0) return isConvinced || isClose ? HOPEFUL_WEIGHT : 1;
    if (proofStats.isPromising) return isStalled ? 1 / 2 : isConvinced ? HOPEFUL_WEIGHT : 1;
    if (headway.idleWork < TRIAL_SHARE * plannedWork) return 1;
    return isConvinced ? 2 * HOPELESS_WEIGHT : HOPELESS_WEIGHT;
  };
  const proofWeight = () =>
    Math.min(MAX_PROOF_WEIGHT, weightByProspects() * Math.max(1, searchStats.repeats / SURE_REPEATS));
  // Proofs prune against the best set, so the search gets a short start.
  const headStart = Math.min(2 * WORK_PER_MS, 20 * model.n ** 2);
  return interleave([
    { slices: searching, weight: () => 1 },
    { slices: proving(), weight: proofWeight, delay: headStart },
  ]);
}

export function forProof(context: Context, roster: Roster): ProofContext {
  return { ...context, stats: new ProofStats(), solvePart: (part) => portfolio(part, roster.aside(), true) };
}
