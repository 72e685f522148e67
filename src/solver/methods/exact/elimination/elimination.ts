// Elimination, for narrow graphs. It finds an order, and works out what each form would cost before it makes a table.
import type { Context, ExactMethod, ProofContext } from '../../../core/method.js';
import { FAVOURED_PROOF } from '../../../core/proof-stats.js';
import type { Slices } from '../../../core/slices.js';
import { toBagTree, type Bag } from './bag-tree.js';
import { countedCost, countedElimination } from './counted-elimination.js';
import { leastDegreeOrder, sweepOrder } from './elimination-order.js';
import { pricedCost, pricedElimination } from './priced-elimination.js';

const MAX_SCOPE = 20;
/** Orders are found with hash sets, whose memory is not the arena's. */
const MAX_ROADS = 300_000;
const ORDER_WORK_PER_ROAD = 1000;
/** About how many passes it takes to find the best price and come back down. */
const PRICED_PASSES = 12;

export const elimination: ExactMethod = {
  name: 'elimination',
  kind: 'exact',
  whyNot({ model, limits }) {
    const size = model.n + model.roadCount;
    if (model.roadCount > MAX_SCOPE * model.n) return 'the network is too dense to be narrow';
    if (size > MAX_ROADS) return 'the network is too large to order';
    return ORDER_WORK_PER_ROAD * size > limits.workLeft() / 4
      ? 'the budget is too short to order the junctions'
      : undefined;
  },
  weight: () => FAVOURED_PROOF,
  run: eliminate,
};

function* eliminate(context: ProofContext): Slices {
  const { arena, model, standing, limits, stats } = context;
  const bags = yield* planElimination(context);
  if (!bags) return;
  const isAffordable = (work: number, bytes: number) => work <= 0.6 * limits.workLeft() && arena.claim(bytes);
  const [priced, counted] = [pricedCost(bags), countedCost(bags, model.k)];
  const pricedWork = priced.work * (model.k === model.n ? 1 : PRICED_PASSES);
  stats.commitments.add('elimination');
  if (pricedWork < counted.work && isAffordable(pricedWork, priced.bytes))
    yield* pricedElimination(context, bags);
  if (!standing.isProved && isAffordable(counted.work, counted.bytes))
    yield* countedElimination(context, bags);
  stats.commitments.delete('elimination');
}

/** The cheapest tree of bags that was found, if the model is narrow enough for one. */
function* planElimination({ model }: Context): Slices<Bag[] | undefined> {
  const size = model.n + model.roadCount;
  let cheapest: { bags: Bag[]; work: number } | undefined;
  for (const findOrder of [leastDegreeOrder, sweepOrder]) {
    const steps = yield* findOrder(model, MAX_SCOPE);
    if (!steps) continue;
    const bags = toBagTree(steps);
    const { work } = pricedCost(bags);
    yield 500 * model.n;
    if (!cheapest || work < cheapest.work) cheapest = { bags, work };
    if (cheapest.work < ORDER_WORK_PER_ROAD * size) break;
  }
  return cheapest?.bags;
}
