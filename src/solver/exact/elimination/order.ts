// An elimination order as a forest. A position's parent is the first position of its scope, and a subtree has roads to
// the rest of the network only through its root's scope. The forest is cut into parts at the scopes of at most two
// junctions: components, blocks at cut junctions, and the chains and dead ends that peeling takes off.
import type { Model } from '../../model/model.js';
import { inSlices, SLICE_WORK, untilDone, type Slices } from '../../model/slices.js';
import type { Arena } from '../../kernel/arena.js';
import { MAX_TABLE_SCOPE } from '../../kernel/exports.generated.js';
import type { Float64Span, Int32Span, Uint8Span } from '../../kernel/spans.js';

const NO_POSITION = -1;
/** A function of so few junctions is itself a gain for each and a tax between them. */
const MAX_SEPARATOR = 2;
/** Room for the edges that elimination adds: enough for a planar network, and for any width on a small one. */
const FILL = { fixed: 100_000, perJunction: 4 };
const POSITION_WORK = 60;

export type OrderRule = 'least degree' | 'sweep';

function maxEdgesOf({ n, roadCount }: Model): number {
  return roadCount + Math.min(MAX_TABLE_SCOPE * n + 2000, FILL.fixed + FILL.perJunction * n);
}

export function orderBytes(model: Model): number {
  return 32 * maxEdgesOf(model) + 16 * model.roadCount + 100 * model.n + 4096;
}

export class Order {
  /** The junction at each position. */
  readonly junctions: Int32Span;
  readonly positions: Int32Span;
  /** Each position's scope lists junctions, by rising position. */
  readonly scopeStart: Int32Span;
  readonly scopes: Int32Span;
  /** Beside `scopes`: the tax of the road to that junction, or 0. */
  readonly scopeTax: Float64Span;
  readonly firstChild: Int32Span;
  readonly nextSibling: Int32Span;
  /** For each position, the last one of its part. */
  readonly partRoot: Int32Span;
  /** The position was too wide to eliminate, and has the next one as its parent. */
  readonly isStuck: Uint8Span;

  private constructor(
    arena: Arena,
    readonly model: Model,
  ) {
    const { n } = model;
    [this.junctions, this.positions, this.scopeStart] = [arena.int32(n), arena.int32(n), arena.int32(n + 1)];
    [this.firstChild, this.nextSibling, this.partRoot] = [arena.int32(n), arena.int32(n), arena.int32(n)];
    this.scopes = arena.int32(maxEdgesOf(model) + n);
    this.scopeTax = arena.float64(this.scopes.length);
    this.isStuck = arena.uint8(n);
  }

  /** Least degree is right for trees and for networks glued from cliques, and a sweep for grids and other long shapes. */
  static *find(arena: Arena, model: Model, rule: OrderRule): Slices<Order> {
    const { kernel } = arena;
    const { n, roadCount } = model;
    const order = new Order(arena, model);
    const { junctions, scopeStart, scopes, isStuck } = order;
    const groups = kernel.createGroups(model.address);
    if (rule === 'sweep') {
      kernel.groupBySweeps(groups);
      yield 20 * (n + roadCount);
    } else {
      yield* untilDone(() => kernel.groupByBlocks(groups, SLICE_WORK));
    }
    const [followsGroups, maxEdges] = [rule === 'sweep', maxEdgesOf(model)];
    const ordering = kernel.createOrdering({
      groups,
      followsGroups,
      maxEdges,
      order: junctions,
      scopeStart,
      scopes,
      isStuck,
    });
    yield* untilDone(() => kernel.extendOrdering(ordering, SLICE_WORK));
    for (let position = 0; position < n; position++) order.positions[junctions[position]] = position;
    order.firstChild.fill(NO_POSITION);
    const taxTo = new Float64Array(n);
    yield* inSlices(n, POSITION_WORK + (10 * scopeStart[n]) / n, (first, end) => {
      for (let done = first; done < end; done++) order.attach(n - 1 - done, taxTo);
    });
    return order;
  }

  scopeSize(position: number): number {
    return this.scopeStart[position + 1] - this.scopeStart[position];
  }

  scopeOf(position: number): Int32Array {
    return this.scopes.subarray(this.scopeStart[position], this.scopeStart[position + 1]);
  }

  /** Sorts a position's scope, and hangs it under its parent, which has had its turn. `taxTo` is all 0 between calls. */
  private attach(position: number, taxTo: Float64Array): void {
    const { scopes, scopeStart, positions } = this;
    const { firstArc, neighbour, tax } = this.model;
    const junction = this.junctions[position];
    const first = scopeStart[position];
    const end = scopeStart[position + 1];
    for (let sorted = first + 1; sorted < end; sorted++) {
      const member = scopes[sorted];
      let place = sorted;
      for (; place > first && positions[scopes[place - 1]] > positions[member]; place--)
        scopes[place] = scopes[place - 1];
      scopes[place] = member;
    }
    for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) taxTo[neighbour[arc]] = tax[arc];
    for (let place = first; place < end; place++) this.scopeTax[place] = taxTo[scopes[place]];
    for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) taxTo[neighbour[arc]] = 0;

    const isStuck = this.isStuck[position] === 1;
    const parent = isStuck ? position + 1 : end > first ? positions[scopes[first]] : NO_POSITION;
    this.partRoot[position] = position;
    if (parent === NO_POSITION) return;
    // A part's last scopes shrink by one at a time. Cut there, it would be solved again for each setting of them.
    const leadsUp = this.firstChild[parent] === NO_POSITION && end - first > this.scopeSize(parent);
    if (isStuck || leadsUp || end - first > MAX_SEPARATOR) this.partRoot[position] = this.partRoot[parent];
    this.nextSibling[position] = this.firstChild[parent];
    this.firstChild[parent] = position;
  }
}
