// Spacing as a graph: two junctions are rivals if they may not both have a camera. The graph can be far larger than the
// network, so a junction's rivals are listed only once somebody asks for them.
import type { HopsConstraint, PairsConstraint } from '../../instance/constraints.js';
import type { Instance } from '../../instance/instance.js';
import { type Neighbours, neighboursOf } from '../../instance/neighbours.js';
import type { Meter } from './slices.js';

/** What a typed array takes beside its numbers. */
const LIST_BYTES = 120;
/** Enough for the lists of a city at a few roads' spacing, however little memory there is. */
const LEAST_CACHE_BYTES_PER_JUNCTION = 200;

/** The constraints in the instance's numbering. */
class Spacing {
  readonly pairs: Neighbours;
  readonly hops: { readonly minHops: number; readonly exempt: ReadonlySet<number> }[] = [];
  /** What the last walk reached, its start first. */
  readonly reached: Int32Array;
  private roads?: Neighbours;
  private readonly seenBy: Int32Array;
  private walks = 0;

  constructor(
    private readonly instance: Instance,
    constraints: readonly (PairsConstraint | HopsConstraint)[],
  ) {
    const room = constraints.reduce((sum, own) => sum + (own.kind === 'pairs' ? own.pairs.length / 2 : 0), 0);
    const [from, to] = [new Int32Array(room), new Int32Array(room)];
    let count = 0;
    for (const constraint of constraints) {
      const exempt = constraint.exempt && new Set(constraint.exempt);
      if (constraint.kind === 'hops') {
        if (constraint.minHops > 1)
          this.hops.push({ minHops: constraint.minHops, exempt: exempt ?? new Set() });
        continue;
      }
      for (let at = 0, { pairs } = constraint; at < pairs.length; at += 2) {
        if (exempt?.has(pairs[at]) && exempt.has(pairs[at + 1])) continue;
        from[count] = pairs[at];
        to[count++] = pairs[at + 1];
      }
    }
    this.pairs = neighboursOf({ n: instance.n, from: from.subarray(0, count), to: to.subarray(0, count) });
    [this.reached, this.seenBy] = [new Int32Array(instance.n), new Int32Array(instance.n)];
  }

  /** Returns how many junctions lie within `radius` roads. */
  walk(start: number, radius: number, meter: Meter): number {
    const { reached, seenBy } = this;
    const { firstArc, neighbour } = (this.roads ??= neighboursOf(this.instance));
    const walk = (seenBy[(reached[0] = start)] = ++this.walks);
    let [count, arcs] = [1, 0];
    for (let hop = 0, next = 0; hop < radius && next < count; hop++) {
      for (const end = count; next < end && count < reached.length; next++) {
        const last = firstArc[reached[next] + 1];
        arcs += last - firstArc[reached[next]];
        for (let arc = firstArc[reached[next]]; arc < last; arc++)
          if (seenBy[neighbour[arc]] !== walk) seenBy[(reached[count++] = neighbour[arc])] = walk;
      }
      if (count === reached.length) break;
    }
    meter.add(3 * arcs + 4 * count);
    return count;
  }
}

export class Conflicts {
  /** How many pairs of rivals there are at most. Under `minHops` nobody has counted. */
  readonly maxPairs: number;
  /** By junction of the instance: its number here, or −1. */
  private readonly own: Int32Array;
  private readonly cache: (Int32Array | undefined)[];
  private bytesLeft: number;
  private readonly found: Int32Array;
  private readonly isFound: Uint8Array;

  /** `original` has each junction's number in the instance. */
  private constructor(
    private readonly spacing: Spacing,
    private readonly original: Int32Array,
    private readonly cacheBytes: number,
  ) {
    const n = original.length;
    const { firstArc, neighbour } = spacing.pairs;
    const own = (this.own = new Int32Array(spacing.reached.length).fill(-1));
    for (let junction = 0; junction < n; junction++) own[original[junction]] = junction;
    let arcs = 0;
    for (let junction = 0; junction < n; junction++) {
      for (let arc = firstArc[original[junction]]; arc < firstArc[original[junction] + 1]; arc++)
        if (own[neighbour[arc]] >= 0) arcs++;
    }
    this.maxPairs = spacing.hops.length > 0 && n > 1 ? Infinity : arcs / 2;
    this.cache = new Array<undefined>(n).fill(undefined);
    this.bytesLeft = cacheBytes + LEAST_CACHE_BYTES_PER_JUNCTION * n;
    [this.found, this.isFound] = [new Int32Array(n), new Uint8Array(n)];
  }

  static of(
    instance: Instance,
    constraints: readonly (PairsConstraint | HopsConstraint)[],
    cacheBytes: number,
  ) {
    const everywhere = new Int32Array(instance.n).map((_, junction) => junction);
    return new Conflicts(new Spacing(instance, constraints), everywhere, cacheBytes);
  }

  /** The conflicts among some of the junctions, numbered as they are listed. Nothing, if it is clear that there are none. */
  among(junctions: Int32Array): Conflicts | undefined {
    const original = junctions.map((junction) => this.original[junction]);
    const conflicts = new Conflicts(this.spacing, original, this.cacheBytes);
    return conflicts.maxPairs > 0 ? conflicts : undefined;
  }

  /** Each is listed once. The list is not to be changed. */
  rivalsOf(junction: number, meter: Meter): Int32Array {
    let rivals = this.cache[junction];
    if (!rivals) {
      rivals = this.collect(junction, Infinity, meter).slice();
      if ((this.bytesLeft -= LIST_BYTES + rivals.byteLength) >= 0) this.cache[junction] = rivals;
    }
    meter.add(5 + rivals.length);
    return rivals;
  }

  /** The rivals by a listed pair, and those at most `radius` roads away, in an array that the next call overwrites. */
  collect(junction: number, radius: number, meter: Meter): Int32Array {
    const { spacing, own, found, isFound } = this;
    const start = this.original[junction];
    let count = 0;
    const add = (other: number) => {
      if (own[other] >= 0 && !isFound[own[other]]) isFound[(found[count++] = own[other])] = 1;
    };
    const { firstArc, neighbour } = spacing.pairs;
    for (let arc = firstArc[start]; arc < firstArc[start + 1]; arc++) add(neighbour[arc]);
    for (const { minHops, exempt } of spacing.hops) {
      const [end, isExempt] = [spacing.walk(start, Math.min(radius, minHops - 1), meter), exempt.has(start)];
      for (let at = 1; at < end; at++)
        if (!isExempt || !exempt.has(spacing.reached[at])) add(spacing.reached[at]);
    }
    for (let at = 0; at < count; at++) isFound[found[at]] = 0;
    meter.add(150 + 5 * count);
    return found.subarray(0, count);
  }

  /** Junctions round this one of which every two are rivals, since both are less than half of `minHops` from it. */
  ballAround(junction: number, meter: Meter): number[] {
    const { spacing, own } = this;
    if (spacing.hops.length === 0) return [junction];
    const [{ minHops, exempt }] = spacing.hops;
    const end = spacing.walk(this.original[junction], Math.floor((minHops - 1) / 2), meter);
    const ball: number[] = [];
    for (let at = 0; at < end; at++) {
      const other = spacing.reached[at];
      if (own[other] >= 0 && (at === 0 || !exempt.has(other))) ball.push(own[other]);
    }
    return ball;
  }
}
