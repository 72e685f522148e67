// Lists the junctions in groups, in an order in which they can be eliminated a group at a time: by then a group has
// roads to at most one junction outside it, its cut junction.
import { create, Span } from '../memory';
import { Model } from '../model';

export const NO_JUNCTION = -1;
const ARC_WORK = 8;

@unmanaged
export class Groups {
  model: Model;
  /** One group after the other. */
  members: Span<i32>;
  memberCount: i32;
  ends: Span<i32>;
  cuts: Span<i32>;
  count: i32;
  /** 0 while a junction is unseen. */
  seenAt: Span<i32>;
  clock: i32;
  nextSeed: i32;
  /** The earliest `seenAt` that a junction's subtree has a road to. */
  low: Span<i32>;
  nextArc: Span<i32>;
  path: Span<i32>;
  depth: i32;
  /** Junctions that are seen, and in no group yet. */
  open: Span<i32>;
  openCount: i32;

  close(cut: i32): void {
    this.cuts[this.count] = cut;
    this.ends[this.count++] = this.memberCount;
  }

  enter(junction: i32): void {
    this.seenAt[junction] = this.low[junction] = ++this.clock;
    this.nextArc[junction] = this.model.firstArc[junction];
    this.path[this.depth++] = this.open[this.openCount++] = junction;
  }

  /** One step of Hopcroft and Tarjan's depth-first search. */
  advance(): void {
    const junction = this.path[this.depth - 1];
    if (this.nextArc[junction] < this.model.firstArc[junction + 1]) {
      const other = this.model.neighbour[this.nextArc[junction]++];
      if (this.seenAt[other]) this.low[junction] = min(this.low[junction], this.seenAt[other]);
      else this.enter(other);
      return;
    }
    const parent = --this.depth ? this.path[this.depth - 1] : NO_JUNCTION;
    if (parent != NO_JUNCTION && this.low[junction] < this.seenAt[parent]) {
      this.low[parent] = min(this.low[parent], this.low[junction]);
      return;
    }
    // The root joins its last block, which then has no junction to hold back.
    if (parent == NO_JUNCTION && this.count && this.cuts[this.count - 1] == junction) this.count--;
    do this.members[this.memberCount++] = this.open[--this.openCount];
    while (this.open[this.openCount] != junction);
    this.close(parent);
  }

  /** Writes the junctions that `source` reaches after the last group, nearest first, and returns where they end. */
  spread(source: i32): i32 {
    const model = this.model;
    let end = this.memberCount;
    this.members[end++] = source;
    this.seenAt[source] = ++this.clock;
    for (let place = this.memberCount; place < end; place++) {
      const junction = this.members[place];
      for (let arc = model.firstArc[junction]; arc < model.firstArc[junction + 1]; arc++) {
        const other = model.neighbour[arc];
        if (this.seenAt[other] == this.clock) continue;
        this.seenAt[other] = this.clock;
        this.members[end++] = other;
      }
    }
    return end;
  }
}

export function createGroups(model: Model): Groups {
  const groups = create<Groups>();
  groups.model = model;
  groups.members = Span.allocate<i32>(model.n);
  groups.ends = Span.allocate<i32>(model.n);
  groups.cuts = Span.allocate<i32>(model.n);
  groups.seenAt = Span.allocate<i32>(model.n);
  groups.low = Span.allocate<i32>(model.n);
  groups.nextArc = Span.allocate<i32>(model.n);
  groups.path = Span.allocate<i32>(model.n);
  groups.open = Span.allocate<i32>(model.n);
  return groups;
}

/** Groups by biconnected block, leaves first. Returns the work done, which is below `workLimit` once it is finished. */
export function groupByBlocks(groups: Groups, workLimit: i32): i32 {
  let work = 0;
  for (; work < workLimit && groups.memberCount < groups.model.n; work += ARC_WORK) {
    if (groups.depth) groups.advance();
    else if (!groups.seenAt[groups.nextSeed++]) groups.enter(groups.nextSeed - 1);
  }
  return work;
}

/** Groups by component, each in the order of a front that moves from one far end to the other. */
export function groupBySweeps(groups: Groups): void {
  for (let seed = 0; seed < groups.model.n; seed++) {
    if (groups.seenAt[seed]) continue;
    groups.memberCount = groups.spread(groups.members[groups.spread(seed) - 1]);
    groups.close(NO_JUNCTION);
  }
}
