// A bound for dense networks whose budget or memory is too small for a semidefinite one. With T the matrix of the taxes, λ at
// least its norm, and any point m, a set x earns
//
//     gain · x − ½ xᵀ T x  =  ½ mᵀ T m + (gain − T m) · x − ½ (x − m)ᵀ T (x − m)
//                          ≤  ½ mᵀ (T m + λ m) + Σ (gain − T m + λ (½ − m))_i x_i
//
// since the last term is at most ½ λ |x − m|², and x_i² = x_i. The plane is lowest where m maximises the profit plus
// ½ λ Σ m_i (1 − m_i). That is concave, so projected gradient steps find the place.
import { semidefinite } from '../../exact/semidefinite/relaxation.js';
import { averageDegree, magnitude, type Model, typicalSpread } from '../../model/model.js';
import { roundingMargin } from '../../model/rounding.js';
import { inSlices, type Slices } from '../../model/slices.js';
import { type BoundMethod, canRun, type ProofContext } from '../../run/method.js';
import { lowRank } from '../low-rank/low-rank.js';
import { reportPlane } from '../plane.js';
import { normBytes, normLimit, normWork } from './norm.js';

const METHOD = 'convex';
/** The share of the work that is left which it may take, and what it risks rather than give no bound. */
const AFFORDABLE_SHARES = [0.3, 0.45];
/** Wider strips leave the processor's cache, and gain little. */
const MAX_STRIP = 1500;
const MIN_DEGREE = 30;
/** For each camera. On random networks of 2,000 to 5,000 junctions it is 0.12 to 0.27. */
const GAP_PER_NORM = 0.2;
const STEPS = 8;
const ARC_WORK = 1.2;
/** A step moves the point by its gradient over this many times λ. */
const DAMPING = 1.2;

export const convex: BoundMethod = {
  name: METHOD,
  kind: 'bound',
  whyNot(context) {
    const { model, bounds } = context;
    if (averageDegree(model) < MIN_DEGREE) return 'the linear bound does more on a sparse network';
    if (canRun(semidefinite, context) || canRun(lowRank, context)) return 'a semidefinite bound does more';
    const size = stripSize(context);
    if (size === 0) return 'the budget is too short for it';
    return likelyGap(model, size) < bounds.upperBound - bounds.profit
      ? undefined
      : 'the gap is already narrower than it would leave';
  },
  bytes: ({ n }) => normBytes(Math.min(n, MAX_STRIP)) + 24 * n + 512,
  run: (context) => context.stats.committed(METHOD, convexBound(context)),
};

/** The most rows for each strip that the budget allows, or 0. */
function stripSize({ model, limits }: ProofContext): number {
  for (const share of AFFORDABLE_SHARES) {
    const work = share * limits.workLeft() - STEPS * productWork(model);
    for (let strips = Math.ceil(model.n / MAX_STRIP); strips ** 2 <= model.n; strips++) {
      const size = Math.ceil(model.n / strips);
      if (normWork(model, size) <= work) return size;
    }
  }
  return 0;
}

/** About the gap that it leaves. Taxes that are mostly of one sign have a norm near their sum at a junction. */
function likelyGap(model: Model, stripSize: number): number {
  const { n, k, positive, negative } = model;
  const meanSum = positive.reduce((sum, own, junction) => sum + own - negative[junction], 0) / n;
  const norm = Math.max(Math.abs(meanSum), (1 + Math.sqrt(n / stripSize)) * typicalSpread(model));
  return GAP_PER_NORM * norm * Math.min(k, n / 4);
}

function productWork({ n, roadCount }: Model): number {
  return 20 * n + 2 * ARC_WORK * roadCount;
}

function* convexBound(context: ProofContext): Slices {
  const { arena, model } = context;
  const { n, k, gain, firstArc, neighbour, tax } = model;
  const norm = yield* normLimit(context, stripSize(context) || Math.ceil(Math.sqrt(n)));
  const width = DAMPING * norm + 1;
  const [point, worth, level] = [
    arena.float64(n).fill(Math.min(0.5, k / n)),
    arena.float64(n),
    arena.float64(n),
  ];
  const size = 4 * magnitude(model) + 2 * norm * n;

  for (let step = 0, price = 0; step < STEPS && !context.bounds.isProved; step++) {
    let constant = 0;
    yield* inSlices(n, productWork(model) / n, (first, end) => {
      for (let junction = first; junction < end; junction++) {
        let overlap = 0;
        for (let arc = firstArc[junction], last = firstArc[junction + 1]; arc < last; arc++)
          overlap += tax[arc] * point[neighbour[arc]];
        constant += (point[junction] * (overlap + norm * point[junction])) / 2;
        worth[junction] = gain[junction] - overlap + norm * (0.5 - point[junction]);
        level[junction] = worth[junction] + width * point[junction];
      }
    });
    price = arena.kernel.balancePrice({ level, n, k, width, price });
    constant += roundingMargin(3 * n, size + 2 * price * n);
    reportPlane(context, { constant, worth, price }, METHOD);
    point.forEach(
      (_, junction) => (point[junction] = Math.min(1, Math.max(0, (level[junction] - price) / width))),
    );
  }
}
