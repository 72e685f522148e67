// What a maximum flow says about the junctions; `exact/mincut.ts` in the solver has the argument.
import { PLACED, RULED_OUT, UNDECIDED } from '../fixing';
import { LowLinks } from '../low-links';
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
  search: LowLinks;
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

  advance(): void {
    const flow = this.flow;
    const search = this.search;
    const node = search.node;
    if (search.nextArc[node] < flow.model.firstArc[(node >> 1) + 1]) {
      const arc = search.nextArc[node]++;
      const other = flow.head[arc] ^ (node & 1);
      if (flow.residual[2 * arc + (node & 1)] == 0 || !this.isOpen(other)) return;
      if (!search.seenAt[other]) search.enter(other, flow.model.firstArc[other >> 1]);
      else if (!this.component[other]) search.reach(search.seenAt[other]);
      return;
    }
    search.depth--;
    if (search.low[node] < search.seenAt[node]) return search.reach(search.low[node]);
    this.componentCount++;
    while (!this.component[node]) this.component[search.pop()] = this.componentCount;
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
  persistency.search = LowLinks.ofSize(flow.nodeCount);
  persistency.queue = Tournament.ofSize(flow.nodeCount);
  persistency.isSettled = Span.allocate<u8>(flow.nodeCount);
  return persistency;
}

export function restartComponents(persistency: Persistency): void {
  persistency.component.clear(persistency.flow.nodeCount);
  persistency.search.seenAt.clear(persistency.flow.nodeCount);
  persistency.componentCount = persistency.search.clock = persistency.search.nextSeed = 0;
}

/** Returns the work done, which is below `workLimit` once every open node has its component. */
export function findComponents(persistency: Persistency, workLimit: i32): i32 {
  const search = persistency.search;
  let work = 0;
  while (work < workLimit && (search.depth || search.nextSeed < persistency.flow.nodeCount)) {
    if (search.depth) {
      persistency.advance();
      work += STEP_WORK;
    } else {
      const seed = search.nextSeed++;
      if (!search.seenAt[seed] && persistency.isOpen(seed))
        search.enter(seed, persistency.flow.model.firstArc[seed >> 1]);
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
