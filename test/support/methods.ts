// Every method that makes a claim, ready to run alone on a model. The listed ones come from the solver's own list.
import { optimisticBound } from '../../src/solver/model/optimistic.js';
import { toBagTree } from '../../src/solver/exact/elimination/bag-tree.js';
import { countedElimination } from '../../src/solver/exact/elimination/counted-elimination.js';
import { Forest } from '../../src/solver/exact/elimination/forest.js';
import { Order } from '../../src/solver/exact/elimination/order.js';
import { decompositionOf } from '../../src/solver/exact/elimination/decomposition.js';
import { Pricing } from '../../src/solver/exact/pricing.js';
import { METHODS } from '../../src/solver/run/methods.js';
import { prove } from '../../src/solver/run/schedule/prove.js';
import { MethodLog } from '../../src/solver/run/schedule/method-log.js';

/** The exact methods that may end without a proof, even on a small network. They are tested as bounds. */
const INCOMPLETE = ['mincut', 'contraction', 'spectral'];

const listed = (accepts) =>
  Object.fromEntries(
    METHODS.filter((method) => !method.readsConstraints && accepts(method)).map(({ name, run }) => [
      name,
      run,
    ]),
  );

const counted = (rule) =>
  function* (context) {
    yield* countedElimination(context, toBagTree(yield* Order.find(context.arena, context.model, rule)));
  };

/** A small network would get tables throughout, so `how` gives every part to a sign tree, or to a solve of its own. */
const priced = (rule, how) =>
  function* (context) {
    const { n } = context.model;
    const pricing = new Pricing(context, 'elimination');
    const order = yield* Order.find(context.arena, pricing.copy, rule);
    const searchedRoots = [...new Set(order.partRoot)].sort((a, b) => a - b);
    const hardRoots = new Set(searchedRoots.filter((root) => how === 'apart' && root % 4 > 0));
    const searched = { isSearched: new Uint8Array(n).fill(1), searchedRoots, hardRoots };
    yield* pricing.run(
      new Forest(context, {
        ...decompositionOf(order, { wholeSize: n, passWork: Infinity, dearWork: Infinity }),
        ...(how !== 'tables' && searched),
      }),
    );
  };

/** These always end in a proof. */
export const exactMethods = {
  ...listed(({ kind, name }) => kind === 'exact' && !INCOMPLETE.includes(name)),
  'counted elimination, by least degree': counted('least degree'),
  'counted elimination, by sweep': counted('sweep'),
  'the whole plan': (context) => prove(context, new MethodLog()),
};

/** These are exact at each price. */
export const pricedMethods = {
  'priced tables, by least degree': priced('least degree', 'tables'),
  'priced tables, by sweep': priced('sweep', 'tables'),
  'priced sign trees': priced('least degree', 'signs'),
  'priced parts solved apart': priced('least degree', 'apart'),
};

export const boundingMethods = {
  ...listed(({ kind, name }) => kind === 'bound' || INCOMPLETE.includes(name)),
  ...pricedMethods,
  *optimistic({ arena, model, bounds }) {
    bounds.tighten(optimisticBound(arena, model), 'optimistic');
    yield 1;
  },
};
