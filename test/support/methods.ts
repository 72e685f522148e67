// Every method that makes a claim, ready to run alone on a model.
import { optimisticBound } from '../../src/solver/core/optimistic.js';
import { toBagTree } from '../../src/solver/methods/exact/elimination/bag-tree.js';
import { countedElimination } from '../../src/solver/methods/exact/elimination/counted-elimination.js';
import {
  leastDegreeOrder,
  sweepOrder,
} from '../../src/solver/methods/exact/elimination/elimination-order.js';
import { pricedElimination } from '../../src/solver/methods/exact/elimination/priced-elimination.js';
import { METHODS } from '../../src/solver/methods/index.js';
import { prove } from '../../src/solver/schedule/prove.js';
import { Roster } from '../../src/solver/schedule/roster.js';

const after = (findOrder, eliminate) =>
  function* (context) {
    yield* eliminate(context, toBagTree(yield* findOrder(context.model, 20)));
  };

const listed = (kind) =>
  Object.fromEntries(METHODS.filter((method) => method.kind === kind).map(({ name, run }) => [name, run]));

/** These always end in a proof. */
export const exactMethods = {
  ...listed('exact'),
  'counted elimination, by least degree': after(leastDegreeOrder, countedElimination),
  'counted elimination, by sweep': after(sweepOrder, countedElimination),
  'the whole plan': (context) => prove(context, new Roster()),
};

export const boundingMethods = {
  ...listed('bound'),
  *optimistic({ arena, model, standing }) {
    standing.tighten(optimisticBound(arena, model), 'optimistic');
    yield 1;
  },
  'priced elimination, by least degree': after(leastDegreeOrder, pricedElimination),
  'priced elimination, by sweep': after(sweepOrder, pricedElimination),
};
