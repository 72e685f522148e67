// A semidefinite bound with no tree, for networks that are too large for one. `Embedding` proposes multipliers at a cost
// linear in the roads, so that the cubic cost of `certify` is paid only a few times, and only where it promises a gain.
import { Cholesky } from '../../kernel/cholesky.js';
import type { ExactMethod, ProofContext } from '../../run/method.js';
import { typicalSpread, type Model } from '../../model/model.js';
import { FAVOURED_PROOF } from '../../run/proof-stats.js';
import { WORK_PER_MS, type Slices } from '../../model/slices.js';
import type { Bounds } from '../../run/bounds.js';
import { isTooWideForCycles } from '../../exact/cycles.js';
import { certificateWork, certify } from './certificate.js';
import { Embedding, firstRoundWork, type Settled } from './embedding.js';

const METHOD = 'spectral';
const MIN_JUNCTIONS = 500;
/** It seldom gets closer than this many typical spreads per junction. */
const MIN_GAP = 0.003;
/** The first bound may take this share of the work that is left. */
const AFFORDABLE_SHARE = 1 / 2;
/** A round or a certificate has to close this share of the gap to be worth its work. */
const WORTHWHILE_SHARE = 0.03;
/** On a dense network the bound rises when the roads' multipliers join in, and takes some rounds to recover. */
const TRIAL_ROUNDS = 3;
const MAX_ROUNDS = 6;
const PRECEDENCE = 4;
const CYCLES_START = { perRoad: 20_000, share: 0.06 };
/** It gives up once this many more rounds like the last would not overtake the other methods. */
const PERSISTENCE = 3;
/** The first factorisation gives up this share of the gap for a good chance to pass. Each failure multiplies that. */
const CAUTION = { share: 0.015, growth: 5, attempts: 8 };

export const lowRank: ExactMethod = {
  name: METHOD,
  kind: 'exact',
  whyNot({ model, bounds, limits }) {
    if (model.n <= MIN_JUNCTIONS) return `a tree does more on up to ${MIN_JUNCTIONS} junctions`;
    if (firstBoundWork(model) > AFFORDABLE_SHARE * limits.workLeft())
      return 'the budget is too short for its first bound';
    const isNarrow = bounds.upperBound - bounds.profit < MIN_GAP * model.n * typicalSpread(model);
    return isNarrow ? 'the gap is already narrower than it would leave' : undefined;
  },
  firstBoundWork,
  bytes: (model) => Cholesky.bytes(model.n + 1) + Embedding.bytes(model),
  weight: weightOf,
  delay: (context) => rivalsStart(context) / FAVOURED_PROOF,
  run: (context) => context.stats.committed(METHOD, lowRankBound(context)),
};

/** It ends by itself, so it goes before the semidefinite tree, but not before a method that may well finish a proof. */
function weightOf({ stats, bounds }: ProofContext): number {
  if (stats.isDepthFirst) return 1 / PRECEDENCE;
  if (stats.rivals.includes('cycles'))
    return stats.commitments.has(METHOD) ? stats.weightOf(METHOD, bounds) : 1;
  const isFirst = [...stats.commitments.keys()].every((name) => name === METHOD || name === 'semidefinite');
  return stats.weightOf(METHOD, bounds) * (isFirst ? PRECEDENCE : 1);
}

/** Cuts and elimination often finish at once, and cycles within some dozens of rounds. */
function rivalsStart(context: ProofContext): number {
  const { model, stats, limits } = context;
  const hasCycles = stats.rivals.includes('cycles') && !isTooWideForCycles(context);
  const cyclesStart = hasCycles ? CYCLES_START.perRoad * model.roadCount : 0;
  return 2 * WORK_PER_MS + Math.min(cyclesStart, CYCLES_START.share * limits.workLeft());
}

function firstBoundWork(model: Model): number {
  return firstRoundWork(model) + certificateWork(model.n);
}

function* lowRankBound(context: ProofContext): Slices {
  const { arena, model, bounds, limits, stats } = context;
  const embedding = new Embedding(context);
  const dearWork = certificateWork(model.n);
  let cholesky: Cholesky | undefined;
  let lastEstimate = Infinity;
  for (let round = 0, certifiedAt = 0, isLast = false; !isLast && !bounds.isProved; round++) {
    const settled = yield* embedding.improve(round);
    const { estimate } = settled;
    const gain = lastEstimate - estimate;
    lastEstimate = estimate;
    const hasStalled = !(gain > WORTHWHILE_SHARE * Math.abs(estimate - bounds.profit));
    const isHopeless = estimate - PERSISTENCE * gain > bounds.upperBound;
    isLast = round === MAX_ROUNDS || (round >= TRIAL_ROUNDS && (hasStalled || isHopeless));

    // The next round is about as long as all so far, and the search takes as much again.
    const canWait = dearWork + embedding.work < AFFORDABLE_SHARE * limits.workLeft();
    const isDue = isLast || !canWait || embedding.work - certifiedAt > dearWork / 2;
    if (!isDue || !isWorthProving(estimate, bounds)) continue;
    // As with a proof, none of this work counts until all of it is done.
    stats.commitments.set(METHOD, 'proof');
    yield* prove(context, (cholesky ??= new Cholesky(arena, model.n + 1)), settled);
    certifiedAt = embedding.work;
    // Short of full effort, or beside cycles, the later rounds have to earn their work by their headway.
    if (limits.patience < Infinity || stats.rivals.includes('cycles')) stats.commitments.delete(METHOD);
    else stats.commitments.set(METHOD, 'bound');
  }
}

function isWorthProving(bound: number, { profit, upperBound }: Bounds): boolean {
  return bound - profit < (1 - WORTHWHILE_SHARE) * (upperBound - profit);
}

function* prove(context: ProofContext, cholesky: Cholesky, { estimate, propose }: Settled): Slices {
  const { bounds } = context;
  // Below the best set, half of the room is free.
  let loss = Math.max(CAUTION.share * (estimate - bounds.profit), (bounds.cutoff - estimate) / 2);
  for (let attempt = 0; attempt < CAUTION.attempts; attempt++, loss *= CAUTION.growth) {
    const slices = certify(context, cholesky, propose(loss));
    let slice = slices.next();
    for (; !slice.done; slice = slices.next()) {
      yield slice.value;
      // Another method may overtake it during a long factorisation.
      if (estimate + loss >= bounds.upperBound) return;
    }
    if (slice.value < Infinity) return bounds.tighten(slice.value, METHOD);
  }
}
