// Every method that makes a claim, ready to run alone on a model.
import { CycleRelaxation } from '../../src/solver/bounds/cycle-relaxation.js';
import { optimisticBound } from '../../src/solver/bounds/optimistic.js';
import { rankedBound } from '../../src/solver/bounds/ranked.js';
import { roofBound } from '../../src/solver/bounds/roof.js';
import { SemidefiniteRelaxation } from '../../src/solver/bounds/semidefinite/relaxation.js';
import { toBagTree } from '../../src/solver/exact/bag-tree.js';
import { branchAndBound } from '../../src/solver/exact/branch-and-bound.js';
import { countedElimination } from '../../src/solver/exact/counted-elimination.js';
import { leastDegreeOrder, sweepOrder } from '../../src/solver/exact/elimination-order.js';
import { pricedElimination } from '../../src/solver/exact/priced-elimination.js';
import { rankedBranch } from '../../src/solver/exact/ranked-branch.js';
import { freshOutlook } from '../../src/solver/proof/outlook.js';
import { prove } from '../../src/solver/proof/prove.js';

const after = (findOrder, eliminate) =>
  function* (context) {
    yield* eliminate(context, toBagTree(yield* findOrder(context.model, 20)));
  };

/** These always end in a proof. */
export const exactMethods = {
  'counted elimination, by least degree': after(leastDegreeOrder, countedElimination),
  'counted elimination, by sweep': after(sweepOrder, countedElimination),
  'ranked tree': rankedBranch,
  'cycle tree': (context) => branchAndBound(context, new CycleRelaxation(context)),
  'semidefinite tree': (context) => branchAndBound(context, new SemidefiniteRelaxation(context)),
  'the whole plan': (context) => prove(context, freshOutlook()),
};

export const boundingMethods = {
  *optimistic({ arena, model, standing }) {
    standing.tighten(optimisticBound(arena, model), 'optimistic');
    yield 1;
  },
  roof: roofBound,
  ranked: rankedBound,
  'priced elimination, by least degree': after(leastDegreeOrder, pricedElimination),
  'priced elimination, by sweep': after(sweepOrder, pricedElimination),
};
