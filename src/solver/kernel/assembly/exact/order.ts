// An order in which to eliminate the junctions. Eliminating one joins its remaining neighbours (its scope) to each other,
// and costs a table of 2^(scope + 1) entries, so a good order keeps every scope small. Where a group gets too wide, the
// rest of it is listed as stuck: with no scope, except that the last one has the group's cut junction.
import { create, Span } from '../memory';
import { Groups, NO_JUNCTION } from './groups';

export const MAX_TABLE_SCOPE = 20;
/** Past the tables' limit the order goes on only through near-cliques, to find where they are attached. */
const MAX_SCOPE = 62;
/** Eliminating a junction with so few neighbours never makes an order wider. */
const SAFE_SCOPE = 2;
const EDGE_WORK = 12;
const JUNCTION_WORK = 40;

const QUEUED: u8 = 1;
const ELIMINATED: u8 = 2;

@unmanaged
class Ordering {
  groups: Groups;
  followsGroups: bool;
  order: Span<i32>;
  scopeStart: Span<i32>;
  scopes: Span<i32>;
  /** By position: whether the junction is stuck together with the next one. */
  isStuck: Span<u8>;
  count: i32;
  /** Edge e is the half-edges 2e and 2e + 1, from e = 1. Each junction has a linked list of those that leave it. */
  target: Span<i32>;
  nextHalf: Span<i32>;
  firstHalf: Span<i32>;
  edgeCount: i32;
  maxEdges: i32;
  /** A chained hash table of the edges. */
  buckets: Span<i32>;
  nextInBucket: Span<i32>;
  hashShift: i32;
  degree: Span<i32>;
  stage: Span<u8>;
  /** The present group, in a circular list for each degree. The list of degree d has its head at n + d. */
  before: Span<i32>;
  after: Span<i32>;
  leastDegree: i32;
  linked: i32;
  group: i32;
  nextMember: i32;
  isWidening: bool;

  /** Returns whether the edge is new. */
  join(first: i32, second: i32): bool {
    const low = min(first, second);
    const high = max(first, second);
    const bucket = i32(((u32(low) * 0x85ebca6b + u32(high)) * 0x9e3779b1) >> this.hashShift);
    for (let edge = this.buckets[bucket]; edge; edge = this.nextInBucket[edge])
      if (this.target[2 * edge] == high && this.target[2 * edge + 1] == low) return false;
    const edge = ++this.edgeCount;
    this.nextInBucket[edge] = this.buckets[bucket];
    this.buckets[bucket] = edge;
    this.addHalf(2 * edge, low, high);
    this.addHalf(2 * edge + 1, high, low);
    return true;
  }

  @inline
  addHalf(half: i32, from: i32, to: i32): void {
    this.target[half] = to;
    this.nextHalf[half] = this.firstHalf[from];
    this.firstHalf[from] = half;
    this.degree[from]++;
  }

  enqueue(junction: i32): void {
    const degree = min(this.degree[junction], MAX_SCOPE + 1);
    const head = this.groups.model.n + degree;
    this.before[junction] = head;
    this.after[junction] = this.after[head];
    this.before[this.after[head]] = junction;
    this.after[head] = junction;
    this.leastDegree = min(this.leastDegree, degree);
  }

  dequeue(junction: i32): void {
    this.after[this.before[junction]] = this.after[junction];
    this.before[this.after[junction]] = this.before[junction];
  }

  pick(): i32 {
    const n = this.groups.model.n;
    while (this.after[n + this.leastDegree] >= n) this.leastDegree++;
    if (!this.followsGroups || this.leastDegree <= SAFE_SCOPE) return this.after[n + this.leastDegree];
    return this.firstLeft();
  }

  firstLeft(): i32 {
    while (this.stage[this.groups.members[this.nextMember]] == ELIMINATED) this.nextMember++;
    return this.groups.members[this.nextMember];
  }

  append(junction: i32, scopeSize: i32): void {
    this.dequeue(junction);
    this.stage[junction] = ELIMINATED;
    this.scopeStart[this.count + 1] = this.scopeStart[this.count] + scopeSize;
    this.order[this.count++] = junction;
  }

  /** Returns the work done. */
  eliminate(junction: i32): i32 {
    const scope = this.scopes.from(this.scopeStart[this.count]);
    const edgesBefore = this.edgeCount;
    let size = 0;
    for (let half = this.firstHalf[junction]; half; half = this.nextHalf[half])
      if (this.stage[this.target[half]] != ELIMINATED) scope[size++] = this.target[half];
    this.append(junction, size);
    for (let first = 1; first < size; first++)
      for (let second = 0; second < first; second++) this.join(scope[first], scope[second]);
    for (let place = 0; place < size; place++) {
      this.degree[scope[place]]--;
      if (this.stage[scope[place]] != QUEUED) continue;
      this.dequeue(scope[place]);
      this.enqueue(scope[place]);
    }
    this.isWidening = size > MAX_TABLE_SCOPE && this.edgeCount - edgesBefore > size;
    return JUNCTION_WORK + (EDGE_WORK * size * (size + 3)) / 2;
  }

  listAsStuck(end: i32, cut: i32): i32 {
    const stuckCount = end - this.count;
    while (this.count < end - 1) {
      this.isStuck[this.count] = 1;
      this.append(this.firstLeft(), 0);
    }
    this.scopes[this.scopeStart[this.count]] = cut;
    this.append(this.firstLeft(), i32(cut != NO_JUNCTION));
    return EDGE_WORK * stuckCount;
  }

  step(): i32 {
    const groups = this.groups;
    if (this.group < 0 || this.count == groups.ends[this.group]) {
      const end = groups.ends[++this.group];
      this.nextMember = this.count;
      this.isWidening = false;
      for (let place = this.count; place < end; place++) {
        this.stage[groups.members[place]] = QUEUED;
        this.enqueue(groups.members[place]);
      }
      return EDGE_WORK * (end - this.count);
    }
    const junction = this.pick();
    const degree = this.degree[junction];
    const fits = degree <= MAX_SCOPE && this.edgeCount + (degree * (degree - 1)) / 2 <= this.maxEdges;
    if (fits && !this.isWidening) return this.eliminate(junction);
    return this.listAsStuck(groups.ends[this.group], groups.cuts[this.group]);
  }
}

/**
 * Each group goes by least degree, or with `followsGroups` in the order of its list. `maxEdges` limits the roads plus the
 * edges that elimination adds, and `scopes` has room for that and n more.
 */
export function createOrdering(
  groups: Groups,
  followsGroups: bool,
  maxEdges: i32,
  order: Span<i32>,
  scopeStart: Span<i32>,
  scopes: Span<i32>,
  isStuck: Span<u8>,
): Ordering {
  const ordering = create<Ordering>();
  const n = groups.model.n;
  ordering.groups = groups;
  ordering.followsGroups = followsGroups;
  ordering.maxEdges = maxEdges;
  ordering.order = order;
  ordering.scopeStart = scopeStart;
  ordering.scopes = scopes;
  ordering.isStuck = isStuck;
  ordering.group = -1;
  ordering.target = Span.allocate<i32>(2 * maxEdges + 2);
  ordering.nextHalf = Span.allocate<i32>(2 * maxEdges + 2);
  ordering.nextInBucket = Span.allocate<i32>(maxEdges + 1);
  ordering.hashShift = clz(groups.model.firstArc[n] / 2 + 16);
  ordering.buckets = Span.allocate<i32>(1 << (32 - ordering.hashShift));
  ordering.firstHalf = Span.allocate<i32>(n);
  ordering.degree = Span.allocate<i32>(n);
  ordering.stage = Span.allocate<u8>(n);
  ordering.before = Span.allocate<i32>(n + MAX_SCOPE + 2);
  ordering.after = Span.allocate<i32>(n + MAX_SCOPE + 2);
  for (let head = n; head < n + MAX_SCOPE + 2; head++) ordering.before[head] = ordering.after[head] = head;
  return ordering;
}

/** Returns the work done, which is below `workLimit` once the order is complete. */
export function extendOrdering(ordering: Ordering, workLimit: i32): i32 {
  const model = ordering.groups.model;
  let work = 0;
  for (; work < workLimit && ordering.linked < model.n; ordering.linked++) {
    const junction = ordering.linked;
    for (let arc = model.firstArc[junction]; arc < model.firstArc[junction + 1]; arc++, work += EDGE_WORK)
      if (model.neighbour[arc] < junction) ordering.join(junction, model.neighbour[arc]);
  }
  while (work < workLimit && ordering.count < model.n) work += ordering.step();
  return work;
}
