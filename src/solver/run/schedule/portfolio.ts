// Shares a solve between the search for better sets and the proof that there are none.
import type { Incumbent } from '../incumbent.js';
import type { Context, ProofContext } from '../method.js';
import { ProofStats } from '../proof-stats.js';
import { SearchStats } from '../search-stats.js';
import { WORK_PER_MS, type Slices } from '../../model/slices.js';
import type { Helpers } from '../../tree/relaxation.js';
import { Headway } from './headway.js';
import { interleave } from './interleave.js';
import { prove } from './prove.js';
import type { MethodLog } from './method-log.js';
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

/** The proof's model may be another than the search's. */
export interface Proving extends Context {
  readonly helpers?: Helpers;
  readonly isOver?: () => boolean;
}

export function portfolio(context: Context & { bounds: Incumbent }, log: MethodLog, given?: Proving): Slices {
  const searchStats = new SearchStats(context.bounds);
  const searching = search({ ...context, stats: searchStats }, log);
  if (!given) return searching;

  const { model, bounds, limits, isOver } = given;
  const proof = forProof(given, log);
  const proofStats = proof.stats;
  const plannedWork = limits.workLeft();
  const headway = new Headway(bounds, proofStats);
  function* proving(): Slices {
    for (const work of prove(proof, log)) {
      headway.count(work);
      yield work;
      if (isOver?.()) return;
    }
  }
  const weightByProspects = () => {
    const isConvinced = searchStats.repeats >= CONVINCING_REPEATS;
    const isClose = bounds.upperBound - bounds.profit <= CLOSE_GAP * bounds.profit;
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

export function forProof(context: Context, log: MethodLog): ProofContext {
  let aside: MethodLog | undefined;
  const own = () => (aside ??= log.aside());
  const nested: ProofContext['nested'] = {
    solve: (part) => portfolio(part, own(), part),
    search: (part) => portfolio(part, own()),
    prove: (part) => prove(forProof(part, own()), own()),
  };
  return { ...context, stats: new ProofStats(), nested };
}
