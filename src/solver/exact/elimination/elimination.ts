// For networks that are narrow, or that fall into parts. With a price on the count they are maximised part by part, which
// decides nearly every junction. What a price cannot settle, elimination with an axis for the count does.
import type { ExactMethod, ProofContext } from '../../run/method.js';
import { averageDegree } from '../../model/model.js';
import { gathered, SLICE_WORK, type Slices } from '../../model/slices.js';
import { SIGN_ROW } from '../../kernel/exports.generated.js';
import { Pricing, pricingBytes } from '../pricing.js';
import { toBagTree } from './bag-tree.js';
import { countedCost, countedElimination } from './counted-elimination.js';
import { Forest } from './forest.js';
import { decompose, isCheap, orderWork } from './decomposition.js';

const METHOD = 'elimination';
/** About how many passes it takes to find the best price and come back down. */
const PRICED_PASSES = 8;
/** A method of known cost is started if it needs no more than this share of the work that is left. */
const AFFORDABLE_SHARE = 0.6;

export const elimination: ExactMethod = {
  name: METHOD,
  kind: 'exact',
  whyNot({ model, limits }) {
    // With more, one junction has roads to most of the others, and they are all in one part.
    if (model.n > SIGN_ROW && averageDegree(model) > 0.55 * model.n) return 'the network is one dense part';
    const isAffordable = orderWork(model) <= limits.workLeft() / 4;
    return isAffordable ? undefined : 'the budget is too short to order the junctions';
  },
  bytes: pricingBytes,
  weight: ({ stats, bounds }) => (stats.commitments.has('mincut') ? 0 : stats.weightOf(METHOD, bounds)),
  run: (context) => context.stats.committed(METHOD, gathered(eliminate(context))),
};

function* eliminate(context: ProofContext): Slices {
  const { arena, model, bounds, limits, stats } = context;
  const isAffordable = (work: number, bytes: number) =>
    work <= AFFORDABLE_SHARE * limits.workLeft() && arena.claim(bytes);
  const pricing = new Pricing(context, METHOD);
  yield 10 * (model.n + model.roadCount);
  const decomposition = yield* decompose(context, pricing.copy, model.n);
  if (!decomposition) return;
  if (!isCheap(decomposition)) {
    // The minimum cut goes first, since it may leave far less to eliminate.
    stats.commitments.delete(METHOD);
    yield SLICE_WORK;
  }
  stats.commitments.set(METHOD, decomposition.hardJunctions === 0 ? 'proof' : 'bound');
  if (isAffordable(decomposition.work * (model.k === model.n ? 1 : PRICED_PASSES), decomposition.bytes)) {
    yield* pricing.run(new Forest(context, decomposition));
    // The scheduler may now go on with a core.
    yield SLICE_WORK;
  }

  // Joining the rows of all the junctions takes about this much, however narrow the network is.
  if (bounds.isProved || !isAffordable(model.n * (1000 + model.k / 2), 0)) return;
  const bags = toBagTree(decomposition.order);
  yield 1000 * model.n;
  const cost = bags && countedCost(bags, model.k);
  if (!cost || !isAffordable(cost.work, cost.bytes)) return;
  stats.commitments.set(METHOD, 'proof');
  yield* countedElimination(context, bags);
}
