// What a maximum flow says about the junctions; `methods/exact/mincut.ts` in the solver has the argument.
import { PLACED, RULED_OUT, UNDECIDED } from '../fixing';
import { create, Span } from '../memory';
import { Tournament } from '../search/tournament';
import { Flow } from './flow';

const STEP_WORK = 8;
const QUEUE_WORK = 60;

@unmanaged
class Persistency {
  flow: Flow;
  /** Tarjan's search for strong components, among the nodes that the flow leaves open. They are numbered from 1. */
  component: Span<i32>;
  componentCount: i32;
  seenAt: Span<i32>;
  low: Span<i32>;
  clock: i32;
  nextSeed: i32;
  nextArc: Span<i32>;
  path: Span<i32>;
  depth: i32;
  open: Span<i32>;
  openCount: i32;
  /** Dijkstra's method for the widest paths. */
  queue: Tournament;
  width: Span<f64>;
  isSettled: Span<u8>;

  @inline
  isFalse(node: i32): bool {
    return this.flow.isFalse[node] != 0;
  }

  @inline
  isOpen(node: i32): bool {
    return !this.isFalse(node) && !this.isFalse(node ^ 1);
  }

  enter(node: i32): void {
    this.seenAt[node] = this.low[node] = ++this.clock;
    this.nextArc[node] = this.flow.model.firstArc[node >> 1];
    this.path[this.depth++] = this.open[this.openCount++] = node;
  }

  advance(): void {
    const flow = this.flow;
    const node = this.path[this.depth - 1];
    if (this.nextArc[node] < flow.model.firstArc[(node >> 1) + 1]) {
      const arc = this.nextArc[node]++;
      const other = flow.head[arc] ^ (node & 1);
      if (flow.residual[2 * arc + (node & 1)] == 0 || !this.isOpen(other)) return;
      if (!this.seenAt[other]) this.enter(other);
      else if (!this.component[other]) this.low[node] = min(this.low[node], this.seenAt[other]);
      return;
    }
    this.depth--;
    if (this.low[node] < this.seenAt[node]) {
      const parent = this.path[this.depth - 1];
      this.low[parent] = min(this.low[parent], this.low[node]);
      return;
    }
    this.componentCount++;
    do this.component[this.open[--this.openCount]] = this.componentCount;
    while (this.open[this.openCount] != node);
  }

  /** A true node passes its width along its arcs, and a false one against them. Returns the work done. */
  settle(node: i32): i32 {
    const flow = this.flow;
    const side = node & 1;
    const isFalse = this.isFalse(node);
    let work = QUEUE_WORK;
    this.queue.update(node, -Infinity);
    this.isSettled[node] = 1;
    for (let arc = flow.model.firstArc[node >> 1]; arc < flow.model.firstArc[(node >> 1) + 1]; arc++) {
      const other = flow.head[arc] ^ side;
      const room = flow.residual[isFalse ? flow.reverse[arc] ^ side : 2 * arc + side];
      work += STEP_WORK;
      if (room == 0 || this.isSettled[other]) continue;
      const width = min(room, this.width[node]) + abs(flow.excess[other]);
      if (width <= this.width[other]) continue;
      this.width[other] = width;
      this.queue.update(other, width);
      work += QUEUE_WORK / 2;
    }
    return work;
  }
}

export function createPersistency(flow: Flow): Persistency {
  const persistency = create<Persistency>();
  persistency.flow = flow;
  persistency.component = Span.allocate<i32>(flow.nodeCount);
  persistency.seenAt = Span.allocate<i32>(flow.nodeCount);
  persistency.low = Span.allocate<i32>(flow.nodeCount);
  persistency.nextArc = Span.allocate<i32>(flow.nodeCount);
  persistency.path = Span.allocate<i32>(flow.nodeCount);
  persistency.open = Span.allocate<i32>(flow.nodeCount);
  persistency.queue = Tournament.ofSize(flow.nodeCount);
  persistency.isSettled = Span.allocate<u8>(flow.nodeCount);
  return persistency;
}

export function restartComponents(persistency: Persistency): void {
  persistency.component.clear(persistency.flow.nodeCount);
  persistency.seenAt.clear(persistency.flow.nodeCount);
  persistency.componentCount = persistency.clock = persistency.nextSeed = 0;
}

/** Returns the work done, which is below `workLimit` once every open node has its component. */
export function findComponents(persistency: Persistency, workLimit: i32): i32 {
  let work = 0;
  while (work < workLimit && (persistency.depth || persistency.nextSeed < persistency.flow.nodeCount)) {
    if (persistency.depth) {
      persistency.advance();
      work += STEP_WORK;
    } else {
      const seed = persistency.nextSeed++;
      if (!persistency.seenAt[seed] && persistency.isOpen(seed)) persistency.enter(seed);
      work += 3;
    }
  }
  return work;
}

/** A component is numbered after all that it leads to, so of a junction's two open nodes the lower one is made true. */
export function writePersistent(persistency: Persistency, fixings: Span<u8>): void {
  for (let node = 0; node < persistency.flow.nodeCount; node += 2) {
    const lead = persistency.isOpen(node)
      ? persistency.component[node + 1] - persistency.component[node]
      : 1 - 2 * i32(persistency.isFalse(node));
    fixings[node >> 1] = lead > 0 ? PLACED : lead < 0 ? RULED_OUT : UNDECIDED;
  }
}

/** `width` gets, for each node, what the terms on its widest path from an excess or to a deficit lose if it is turned. */
export function restartWidths(persistency: Persistency, width: Span<f64>): void {
  persistency.width = width;
  persistency.isSettled.clear(persistency.flow.nodeCount);
  for (let node = 0; node < persistency.flow.nodeCount; node++) {
    width[node] = abs(persistency.flow.excess[node]);
    persistency.queue.preset(node, width[node] > 0 ? width[node] : -Infinity);
  }
  persistency.queue.rebuild();
}

/** Returns the work done, which is below `workLimit` once the widths are final. */
export function findWidths(persistency: Persistency, workLimit: i32): i32 {
  let work = 0;
  while (work < workLimit && persistency.queue.best > 0)
    work += persistency.settle(persistency.queue.winner());
  return work;
}
