// The network of the roof dual; `exact/mincut.ts` in the solver has the argument. Node 2j says that junction j has
// a camera, and node 2j + 1 that it has none.
import { create, Span } from '../memory';
import { Model } from '../model';
import { createNumbering, Numbering, numberRoads } from '../numbering';

const NODE_WORK = 10;
const ARC_WORK = 5;

@unmanaged
export class Flow {
  model: Model;
  nodeCount: i32;
  /** For each arc of the model, seen from side 0. From side 1, both are XOR 1. */
  head: Span<i32>;
  reverse: Span<i32>;
  /** At 2 · arc + side, which is called a link. */
  residual: Span<f64>;
  excess: Span<f64>;
  /** The gains that the excesses include. */
  gain: Span<f64>;
  constantTwice: f64;
  /** The node reaches a deficit. */
  isFalse: Span<u8>;
  /** Scratch space for the nodes. */
  list: Span<i32>;
  /** While it is linked: the roads' numbers, which `head` holds for a moment, and the first arc of each. */
  numbering: Numbering;
  firstArcOf: Span<i32>;

  @inline
  headOf(link: i32): i32 {
    return this.head[link >> 1] ^ (link & 1);
  }

  @inline
  reverseOf(link: i32): i32 {
    return this.reverse[link >> 1] ^ (link & 1);
  }

  /** The only change that the flow makes. `amount` leaves both residuals at 0 or more. */
  @inline
  push(from: i32, to: i32, link: i32, amount: f64): void {
    this.residual[link] -= amount;
    this.residual[this.reverseOf(link)] += amount;
    this.excess[from] -= amount;
    this.excess[to] += amount;
  }

  takeGains(): void {
    for (let junction = 0; junction < this.model.n; junction++) {
      const change = this.model.gain[junction] - this.gain[junction];
      this.gain[junction] += change;
      this.excess[2 * junction] += change;
      this.excess[2 * junction + 1] -= change;
      this.constantTwice += change;
    }
  }
}

/** `linkFlow` must then go over all the junctions in order. */
export function createFlow(model: Model): Flow {
  const flow = create<Flow>();
  const arcCount = model.firstArc[model.n];
  flow.model = model;
  flow.nodeCount = 2 * model.n;
  flow.head = Span.allocate<i32>(arcCount);
  flow.reverse = Span.allocate<i32>(arcCount);
  flow.residual = Span.allocate<f64>(2 * arcCount);
  flow.excess = Span.allocate<f64>(flow.nodeCount);
  flow.gain = Span.allocate<f64>(model.n);
  flow.isFalse = Span.allocate<u8>(flow.nodeCount);
  flow.list = Span.allocate<i32>(flow.nodeCount + 1);
  flow.numbering = createNumbering(model, flow.head);
  flow.firstArcOf = Span.allocate<i32>(arcCount / 2);
  return flow;
}

/** `watchedShare`, from 0 to 1, is the part of each positive tax that starts in the constant. It only affects the speed. */
export function linkFlow(flow: Flow, watchedShare: f64, first: i32, end: i32): void {
  const model = flow.model;
  const arcRoad = flow.head;
  const firstArcOf = flow.firstArcOf;
  numberRoads(flow.numbering, first, end);
  for (let junction = first; junction < end; junction++) {
    let worth: f64 = 0;
    for (let arc = model.firstArc[junction]; arc < model.firstArc[junction + 1]; arc++) {
      const other = model.neighbour[arc];
      const tax = model.tax[arc];
      const crosses = i32(tax > 0);
      if (other > junction) {
        firstArcOf[arcRoad[arc]] = arc;
      } else {
        flow.reverse[arc] = 2 * firstArcOf[arcRoad[arc]] + crosses;
        flow.reverse[firstArcOf[arcRoad[arc]]] = 2 * arc + crosses;
      }
      flow.head[arc] = 2 * other + crosses;
      const half = other > junction ? floor(-tax / 2) : ceil(-tax / 2);
      const multiplier = crosses ? floor(watchedShare * tax) : half;
      flow.residual[2 * arc] = crosses ? tax - multiplier : multiplier;
      flow.residual[2 * arc + 1] = abs(tax) - flow.residual[2 * arc];
      worth += crosses ? -multiplier : multiplier;
      if (crosses) flow.constantTwice += multiplier;
    }
    flow.excess[2 * junction] = worth;
    flow.excess[2 * junction + 1] = -worth;
    flow.constantTwice += worth;
  }
}

/** Finds the nodes that reach a deficit, and returns the work done. It traps if one has an excess: the flow is no maximum. */
export function markFalseNodes(flow: Flow): i32 {
  const list = flow.list;
  let end = 0;
  let work = 2 * flow.nodeCount;
  for (let node = 0; node < flow.nodeCount; node++) {
    flow.isFalse[node] = u8(flow.excess[node] < 0);
    list[end] = node;
    end += flow.isFalse[node];
  }
  for (let place = 0; place < end; place++) {
    const node = list[place];
    const first = 2 * flow.model.firstArc[node >> 1] + (node & 1);
    const last = 2 * flow.model.firstArc[(node >> 1) + 1];
    if (flow.excess[node] > 0) unreachable();
    for (let link = first; link < last; link += 2) {
      const other = flow.headOf(link);
      if (flow.isFalse[other] || flow.residual[flow.reverseOf(link)] == 0) continue;
      flow.isFalse[other] = 1;
      list[end++] = other;
    }
    work += NODE_WORK + ARC_WORK * ((last - first) >> 1);
  }
  return work;
}

/** No set earns more than this, whether or not the flow is a maximum. */
export function flowBound(flow: Flow): f64 {
  let boundTwice = flow.constantTwice;
  for (let node = 0; node < flow.nodeCount; node++) boundTwice += max(0, flow.excess[node]);
  return boundTwice / 2;
}
