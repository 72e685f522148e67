// The proof's plan. Cheap bounds come first, and decide what junctions they can. The exact methods then race on the
// core that is left, and the plan starts again whenever that core has shrunk by much.
import { rankedBound } from '../bounds/ranked.js';
import { roofBound, roofBytes } from '../bounds/roof.js';
import { interleave } from '../interleave.js';
import { Meter, type Context, type Slices } from '../method.js';
import { averageDegree, typicalSpread } from '../model.js';
import { contenders } from './contenders.js';
import { narrow } from './narrow.js';
import type { Outlook } from './outlook.js';

/** A core replaces its model once it is at most this share of it: between bounds, and when it costs a race's progress. */
const CORE_SHARE = 0.9;
const RESTART_SHARE = 0.6;

/** Gaps, in typical spreads, that the ranked tree and the other trees usually close. */
const RANKED_GAP = 5;
const PROMISING_GAP = 2;
/** Any tree is small on so few junctions. */
const FEW_JUNCTIONS = 26;

const MAX_ROOF_DEGREE = 100;
const MAX_RANKED_CAMERAS = 64;
const MAX_RANKED_CELLS = 200_000;

export function* prove(whole: Context, outlook: Outlook): Slices {
  for (let context = whole; !context.standing.isProved;) {
    context.arena.dropClaims();
    if (suitsRoof(context) && context.arena.claim(roofBytes(context))) {
      yield* roofBound(context);
      context = yield* narrowed(context, CORE_SHARE);
    }
    let rankedGap = Infinity;
    if (suitsRanking(context)) {
      rankedGap = ((yield* rankedBound(context)) - context.standing.profit) / typicalSpread(context.model);
      context = yield* narrowed(context, CORE_SHARE);
    }
    if (context.standing.isProved) return;
    const core = yield* race(context, outlook, rankedGap <= RANKED_GAP || context.model.n <= FEW_JUNCTIONS);
    if (core === context) return;
    context = core;
  }
}

/** Returns a smaller core as soon as there is one, or the same context when the race is over. */
function* race(context: Context, outlook: Outlook, suitsRankedTree: boolean): Slices<Context> {
  const { model, standing, allowance } = context;
  const spread = typicalSpread(model);
  const meter = new Meter();
  let gap = Infinity;
  let trial = { work: 0, gap: Infinity };
  outlook.commitments = 0;
  for (const work of interleave(contenders(context, outlook, suitsRankedTree))) {
    yield work;
    const lastGap = gap;
    gap = standing.upperBound - standing.profit;
    // The ranked tree goes depth first, so its bound stands still while it makes headway.
    outlook.stalledWork = gap === lastGap && !suitsRankedTree ? outlook.stalledWork + work : 0;
    outlook.isPromising = suitsRankedTree || gap <= PROMISING_GAP * spread;
    if (meter.isDue((work * 1000) / (1000 + model.n))) {
      meter.take();
      const core = yield* narrowed(context, RESTART_SHARE);
      if (core !== context) return core;
    }
    // Patience is renewed for as long as the gap keeps falling by a third.
    trial.work += work;
    if (outlook.commitments > 0 || gap < (2 / 3) * trial.gap) trial = { work: 0, gap };
    if (standing.isProved || trial.work > allowance.patience) return context;
  }
  return yield* narrowed(context, CORE_SHARE);
}

function* narrowed(context: Context, maxShare: number): Slices<Context> {
  const core = narrow(context, maxShare);
  yield 10 * context.model.n + (core === context ? 0 : 10_000 + 10 * context.model.roadCount);
  return core;
}

/** On a dense graph it is slow and weak, so there it is kept for those that are too large for anything else. */
function suitsRoof({ model }: Context): boolean {
  const isSparse = averageDegree(model) <= Math.min(MAX_ROOF_DEGREE, model.n / 4);
  return model.n > FEW_JUNCTIONS && (isSparse || model.n > 1000);
}

function suitsRanking({ model, standing }: Context): boolean {
  return !standing.isProved && model.k <= MAX_RANKED_CAMERAS && model.n * model.k <= MAX_RANKED_CELLS;
}
