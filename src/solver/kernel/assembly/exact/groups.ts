// Lists the junctions in groups, in an order in which they can be eliminated a group at a time: by then a group has
// roads to at most one junction outside it, its cut junction.
import { LowLinks } from '../low-links';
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
  search: LowLinks;

  close(cut: i32): void {
    this.cuts[this.count] = cut;
    this.ends[this.count++] = this.memberCount;
  }

  /** One step of Hopcroft and Tarjan's search for blocks. */
  advance(): void {
    const search = this.search;
    const firstArc = this.model.firstArc;
    const junction = search.node;
    if (search.nextArc[junction] < firstArc[junction + 1]) {
      const other = this.model.neighbour[search.nextArc[junction]++];
      if (search.seenAt[other]) search.reach(search.seenAt[other]);
      else search.enter(other, firstArc[other]);
      return;
    }
    const parent = --search.depth ? search.node : NO_JUNCTION;
    if (parent != NO_JUNCTION && search.low[junction] < search.seenAt[parent])
      return search.reach(search.low[junction]);
    // The root joins its last block, which then has no junction to hold back.
    if (parent == NO_JUNCTION && this.count && this.cuts[this.count - 1] == junction) this.count--;
    do this.members[this.memberCount++] = search.pop();
    while (this.members[this.memberCount - 1] != junction);
    this.close(parent);
  }

  /** Writes the junctions that `source` reaches after the last group, nearest first, and returns where they end. */
  spread(source: i32): i32 {
    const model = this.model;
    const search = this.search;
    let end = this.memberCount;
    this.members[end++] = source;
    search.seenAt[source] = ++search.clock;
    for (let place = this.memberCount; place < end; place++) {
      const junction = this.members[place];
      for (let arc = model.firstArc[junction]; arc < model.firstArc[junction + 1]; arc++) {
        const other = model.neighbour[arc];
        if (search.seenAt[other] == search.clock) continue;
        search.seenAt[other] = search.clock;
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
  groups.search = LowLinks.ofSize(model.n);
  return groups;
}

/** The junction whose neighbours have the most roads. */
function hubOf(model: Model): i32 {
  let hub = 0;
  for (let junction = 0, most = 0; junction < model.n; junction++) {
    let roads = 0;
    for (let arc = model.firstArc[junction]; arc < model.firstArc[junction + 1]; arc++)
      roads += min(4, model.firstArc[model.neighbour[arc] + 1] - model.firstArc[model.neighbour[arc]]);
    if (roads <= most) continue;
    most = roads;
    hub = junction;
  }
  return hub;
}

/** Groups by biconnected block, leaves first. Returns the work done, which is below `workLimit` once it is finished. */
export function groupByBlocks(groups: Groups, workLimit: i32): i32 {
  const search = groups.search;
  let work = 0;
  for (; work < workLimit && groups.memberCount < groups.model.n; work += ARC_WORK) {
    if (search.depth) {
      groups.advance();
    } else {
      // The first seed's block comes last, and so is solved only once. A hub is likely to lie in the largest.
      const seed = search.clock ? search.nextSeed++ : hubOf(groups.model);
      if (!search.seenAt[seed]) search.enter(seed, groups.model.firstArc[seed]);
    }
  }
  return work;
}

/** Groups by component, each in the order of a front that moves from one far end to the other. */
export function groupBySweeps(groups: Groups): void {
  for (let seed = 0; seed < groups.model.n; seed++) {
    if (groups.search.seenAt[seed]) continue;
    groups.memberCount = groups.spread(groups.members[groups.spread(seed) - 1]);
    groups.close(NO_JUNCTION);
  }
}
