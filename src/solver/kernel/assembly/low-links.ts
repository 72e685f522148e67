import { create, Span } from './memory';

/** The state of Tarjan's depth-first search, which finds blocks and strong components. Its user follows the arcs. */
@unmanaged
export class LowLinks {
  /** 0 while a node is unseen. */
  seenAt: Span<i32>;
  clock: i32;
  nextSeed: i32;
  /** The earliest `seenAt` that a node's subtree has an arc to. */
  low: Span<i32>;
  nextArc: Span<i32>;
  path: Span<i32>;
  depth: i32;
  /** Nodes that are seen, and not yet given out by `pop`. */
  open: Span<i32>;
  openCount: i32;

  static ofSize(size: i32): LowLinks {
    const search = create<LowLinks>();
    search.seenAt = Span.allocate<i32>(size);
    search.low = Span.allocate<i32>(size);
    search.nextArc = Span.allocate<i32>(size);
    search.path = Span.allocate<i32>(size);
    search.open = Span.allocate<i32>(size);
    return search;
  }

  @inline
  get node(): i32 {
    return this.path[this.depth - 1];
  }

  @inline
  enter(node: i32, firstArc: i32): void {
    this.seenAt[node] = this.low[node] = ++this.clock;
    this.nextArc[node] = firstArc;
    this.path[this.depth++] = this.open[this.openCount++] = node;
  }

  /** The node in hand reaches back to this time. */
  @inline
  reach(time: i32): void {
    const node = this.node;
    this.low[node] = min(this.low[node], time);
  }

  /** The latest of the open nodes. */
  @inline
  pop(): i32 {
    return this.open[--this.openCount];
  }
}
