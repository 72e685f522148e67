// The roof dual: the linear relaxation's bound, in time linear in the roads. For 0-1 values and any m from 0 to |tax|,
//
//     −tax · x_i x_j ≤ m − m x_i − m x_j                 on a positive road,
//     −tax · x_i x_j ≤ (|tax| − m) x_i + m x_j           on a negative one.
//
// So profit ≤ constant + Σ worth_i x_i. Every choice of multipliers gives such a plane; better ones only lower it.
import { type BoundMethod, canRun, type ProofContext } from '../run/method.js';
import { averageDegree, isSparse, magnitude, typicalSpread } from '../model/model.js';
import { FEW_JUNCTIONS } from '../run/proof-stats.js';
import { roundingMargin } from '../model/rounding.js';
import { inSlices, type Slices } from '../model/slices.js';
import { convex } from './convex/convex.js';
import { lowRank } from './low-rank/low-rank.js';
import { reportPlane } from './plane.js';
import { ranked } from './ranked.js';

const METHOD = 'linear';
const ROAD_WORK = 5;
const ROOF_SWEEPS = 10;
/** How softly a junction's value follows its worth, as a share of the typical spread. */
const ROOF_WIDTH = 0.4;
/** The method ends when a round closes less than this share of the gap: early, if a minimum cut can go on from its price. */
const PROGRESS = { alone: 0.04, beforeCut: 0.5 };
/** For each junction and road, about twice what a first cut takes. */
const CUT_WORK = 1000;
/** From random networks of 1,100 to 10,000 junctions. `roadWork` is about twice what it takes to settle. */
const DENSE = { minJunctions: 1000, camerasNearby: 5, roadWork: 1500 };

export const linear: BoundMethod = {
  name: METHOD,
  kind: 'bound',
  whyNot(context) {
    if (context.model.n <= FEW_JUNCTIONS) return 'a tree is quicker on so few junctions';
    return isSparse(context.model) || suitsDense(context) ? undefined : 'it is weak on a dense network';
  },
  bytes: ({ n, roadCount }) => 24 * roadCount + 32 * n,
  run: roofBound,
};

/** There it is slow, and weak unless cameras are few. It would use up the time of a bound that does more. */
function suitsDense(context: ProofContext): boolean {
  const { model, limits } = context;
  if (model.n <= DENSE.minJunctions) return false;
  const hasFewCameras = (averageDegree(model) * model.k) / model.n <= DENSE.camerasNearby;
  if (hasFewCameras && DENSE.roadWork * model.roadCount <= limits.workLeft()) return true;
  return ![ranked, convex, lowRank].some((rival) => canRun(rival, context));
}

function* roofBound(context: ProofContext): Slices {
  const { arena, model, bounds, limits } = context;
  const { kernel } = arena;
  const { n, roadCount } = model;
  const [worth, centre] = [arena.float64(n), arena.float64(n)];
  const roof = kernel.createRoof(model.address, worth, centre);
  const width = ROOF_WIDTH * typicalSpread(model);
  const hasCut = isSparse(model) && CUT_WORK * (n + roadCount) <= limits.workLeft();
  const progress = hasCut ? PROGRESS.beforeCut : PROGRESS.alone;
  const size = 4 * magnitude(model);
  yield* inSlices(n, (4 * ROAD_WORK * roadCount) / n, (first, end) => kernel.listRoofRoads(roof, first, end));

  for (let price = 0, lastBound = Infinity; ;) {
    let constant = roundingMargin(n + roadCount, size + 2 * price * n);
    worth.set(model.gain);
    yield* inSlices(
      roadCount,
      ROAD_WORK,
      (first, end) => (constant += kernel.addRoofWorth(roof, first, end)),
    );
    const bound = reportPlane(context, { constant, worth, price }, METHOD);
    if (bounds.isProved || lastBound - bound < progress * (bound - bounds.profit)) break;
    lastBound = bound;

    kernel.levelRoof(roof);
    for (let sweep = 0; sweep < ROOF_SWEEPS; sweep++) {
      price = kernel.recentreRoof(roof, width);
      yield 10 * n;
      yield* inSlices(roadCount, ROAD_WORK, (first, end) => kernel.relaxRoofRoads(roof, first, end, width));
    }
  }
  const rounded = new Uint8Array(n).map((_, junction) => Number(centre[junction] > width / 2));
  yield bounds.suggest(rounded, METHOD);
}
