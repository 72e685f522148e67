// Chooses how each part of an order is to be maximised, and works out the cost before anything large is allocated.
import type { Context } from '../../run/method.js';
import type { Model } from '../../model/model.js';
import type { Slices } from '../../model/slices.js';
import { MAX_TABLE_SCOPE } from '../../kernel/exports.generated.js';
import { Order, orderBytes } from './order.js';
import { signTreeWork } from './sign-tree.js';

/** As the kernel counts it, for each table and each child's message that is added to one. */
const TABLE_WORK = 25;
/** A part whose tables cost more than this for each junction is better solved as a network of its own, if it may be. */
const DEAR_TABLE_WORK = 30_000;
/** The same where those tables do not fit in memory. */
const LEAN_TABLE_WORK = 3000;
/** A part is solved apart only if that leaves out much: if it is this share of the model, or of all wide parts. */
const [SMALL_SHARE, RIVALLED_SHARE] = [1 / 3, 3 / 4];
/** A cheap pass costs about as much as a maximum flow, which is this many orders. */
const CHEAP_ORDERS = 4;
/** A sweep seldom wins on a large network, so it is tried only where it takes no more than this share of the work left. */
const SWEEP_SHARE = 1 / 200;
/** One pass may take this share of the work that is left, since it takes about eight to find the price and come back down. */
export const PASS_SHARE = 1 / 12;

export interface Decomposition {
  readonly order: Order;
  /** For each position: whether its part is searched, in place of tables. */
  readonly isSearched: Uint8Array;
  /** The roots of those parts, rising. */
  readonly searchedRoots: readonly number[];
  /** Of those, the ones that are too dear for a sign tree, and their junctions in all. Their cost is unknown. */
  readonly hardRoots: ReadonlySet<number>;
  readonly hardJunctions: number;
  readonly maxScope: number;
  /** Of one pass, without the hard parts. */
  readonly work: number;
  readonly bytes: number;
}

interface Means {
  /** The number of junctions that the other methods have to deal with. */
  readonly wholeSize: number;
  readonly passWork: number;
  readonly dearWork: number;
}

/** The cheapest decomposition that was found, unless the model is one wide part. */
export function* decompose(
  { arena, limits }: Context,
  model: Model,
  wholeSize: number,
): Slices<Decomposition | undefined> {
  if (!arena.claim(orderBytes(model))) return undefined;
  const passWork = PASS_SHARE * limits.workLeft();
  const fit = (order: Order) => {
    const decomposition = decompositionOf(order, { wholeSize, passWork, dearWork: DEAR_TABLE_WORK });
    const fits = !decomposition || decomposition.bytes <= arena.freeBytes();
    return fits ? decomposition : decompositionOf(order, { wholeSize, passWork, dearWork: LEAN_TABLE_WORK });
  };
  const first = fit(yield* Order.find(arena, model, 'least degree'));
  yield 40 * model.n;
  const isWorthSweeping = !isCheap(first) && orderWork(model) <= SWEEP_SHARE * limits.workLeft();
  if (!isWorthSweeping || !arena.claim(orderBytes(model))) return first;
  const second = fit(yield* Order.find(arena, model, 'sweep'));
  yield 40 * model.n;
  if (!first || !second) return first ?? second;
  const costOf = ({ work, hardJunctions }: Decomposition) => work + DEAR_TABLE_WORK * hardJunctions;
  return costOf(second) < costOf(first) ? second : first;
}

/** To find an order, about. */
export function orderWork({ n, roadCount }: Model): number {
  return 200 * (n + roadCount);
}

/** Whether a pass costs so little that neither another order nor a minimum cut would save much. */
export function isCheap(decomposition: Decomposition | undefined): boolean {
  return (
    decomposition?.hardJunctions === 0 &&
    decomposition.work < CHEAP_ORDERS * orderWork(decomposition.order.model)
  );
}

export function decompositionOf(
  order: Order,
  { wholeSize, passWork, dearWork }: Means,
): Decomposition | undefined {
  const { n } = order.model;
  const { sizes, tableWork, wideJunctions } = measureParts(order, dearWork);
  const isSearched = new Uint8Array(n);
  const searchedRoots: number[] = [];
  const hardRoots = new Set<number>();
  let [work, hardJunctions, maxScope, entries] = [0, 0, 2, 0];
  for (let position = n - 1; position >= 0; position--) {
    const root = order.partRoot[position];
    if (root === position) {
      const size = sizes[root];
      const isApart = size <= SMALL_SHARE * wholeSize || size <= RIVALLED_SHARE * wideJunctions;
      const searchWork = signTreeWork(size);
      const isDear = tableWork[root] > dearWork * size && searchWork > (passWork * size) / wideJunctions;
      const isHard = isApart && isDear;
      if (isHard) hardRoots.add(root);
      if (isHard) hardJunctions += size;
      else work += Math.min(searchWork, tableWork[root]);
      if (isHard || searchWork < tableWork[root]) isSearched[root] = Number(searchedRoots.push(root) > 0);
    }
    isSearched[position] = isSearched[root];
    if (isSearched[root] && root !== position) continue;
    maxScope = Math.max(maxScope, order.scopeSize(position));
    entries += 1 << order.scopeSize(position);
  }
  if (work === Infinity) return undefined;
  const bytes = 9 * entries + 32 * 2 ** maxScope + 32 * n + 2 ** 16;
  return {
    order,
    isSearched,
    searchedRoots: searchedRoots.reverse(),
    hardRoots,
    hardJunctions,
    maxScope,
    work,
    bytes,
  };
}

/** By the position of each part's root. */
function measureParts(
  order: Order,
  dearWork: number,
): { sizes: Int32Array; tableWork: Float64Array; wideJunctions: number } {
  const { n } = order.model;
  const [sizes, tableWork] = [new Int32Array(n), new Float64Array(n)];
  let wideJunctions = 0;
  for (let position = 0; position < n; position++) {
    const root = order.partRoot[position];
    const scopeSize = order.scopeSize(position);
    const isTooWide = order.isStuck[position] || scopeSize > MAX_TABLE_SCOPE;
    let tables = 1;
    for (let child = order.firstChild[position]; child >= 0; child = order.nextSibling[child]) tables++;
    sizes[root]++;
    tableWork[root] += isTooWide ? Infinity : tables * (TABLE_WORK + (2 << scopeSize));
    if (root === position && tableWork[root] > dearWork * sizes[root]) wideJunctions += sizes[root];
  }
  return { sizes, tableWork, wideJunctions };
}
