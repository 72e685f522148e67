// `minHops` as sets of junctions that may hold one camera. Two junctions are too close exactly if both lie within
// (minHops − 1) / 2 roads of the middle of a shortest path between them. That middle is a junction if minHops is odd,
// and a road if it is even. So there is one set for each junction or road, however many pairs they stand for.
import type { HopsConstraint, PairsConstraint } from './constraints.js';
import type { Instance } from './instance.js';
import { neighboursOf } from './neighbours.js';

/** Looking at an arc costs about this share of listing a junction. */
const ARCS_PER_ENTRY = 16;

/**
 * Shows `visit` each set, in an array that the next one overwrites. Returns their total size, or Infinity as soon as it
 * is clear that they take more than `maxSize`.
 */
export function forEachCloseSet(
  instance: Instance,
  minHops: number,
  visit: (junctions: Int32Array) => void,
  maxSize = Infinity,
): number {
  const { n, from, to } = instance;
  const { firstArc, neighbour } = neighboursOf(instance);
  const [seenBy, members] = [new Int32Array(n).fill(-1), new Int32Array(n)];
  // Once a set is a whole component, the component's other sets say nothing more.
  const isCovered = new Uint8Array(n);
  const isAroundRoads = minHops % 2 === 0;
  const radius = Math.floor((minHops - 1) / 2);
  const componentSize = componentSizes(instance, firstArc, neighbour);
  let [size, arcs] = [0, 0];

  for (let centre = 0; centre < (isAroundRoads ? from.length : n); centre++) {
    const first = isAroundRoads ? from[centre] : centre;
    if (isCovered[first]) continue;
    let count = 0;
    seenBy[(members[count++] = first)] = centre;
    if (isAroundRoads) seenBy[(members[count++] = to[centre])] = centre;
    for (let hop = 0, next = 0; hop < radius && next < count; hop++) {
      for (const end = count; next < end && count < componentSize[first]; next++) {
        const [start, stop] = [firstArc[members[next]], firstArc[members[next] + 1]];
        for (let arc = start; arc < stop; arc++)
          if (seenBy[neighbour[arc]] !== centre) seenBy[(members[count++] = neighbour[arc])] = centre;
        arcs += stop - start;
      }
      if (count === componentSize[first]) break;
    }
    if (count === componentSize[first]) for (let at = 0; at < count; at++) isCovered[members[at]] = 1;
    if (count > 1) size += count;
    if (Math.max(size, arcs / ARCS_PER_ENTRY) > maxSize) return Infinity;
    if (count > 1) visit(members.subarray(0, count));
  }
  return size;
}

/** Shows `visit` sets that may hold one camera each. Given its exempt cameras, they say just what the constraint does. */
export function forEachSpacedSet(
  instance: Instance,
  constraint: PairsConstraint | HopsConstraint,
  visit: (junctions: Int32Array) => void,
): void {
  const exempt = new Set(constraint.exempt);
  const visitParted = (members: Int32Array) => {
    // One exempt member keeps the others away, and further ones are let off.
    let seen = 0;
    const parted = exempt.size > 0 ? members.filter((each) => !exempt.has(each) || seen++ === 0) : members;
    if (parted.length > 1) visit(parted);
  };
  if (constraint.kind === 'hops') return void forEachCloseSet(instance, constraint.minHops, visitParted);
  for (let at = 0; at < constraint.pairs.length; at += 2) visitParted(constraint.pairs.subarray(at, at + 2));
}

/** By junction, how many its component has. */
function componentSizes({ n }: Instance, firstArc: Int32Array, neighbour: Int32Array): Int32Array {
  const [sizes, queue] = [new Int32Array(n), new Int32Array(n)];
  for (let start = 0; start < n; start++) {
    if (sizes[start]) continue;
    let count = 0;
    sizes[(queue[count++] = start)] = 1;
    for (let next = 0; next < count; next++) {
      for (let arc = firstArc[queue[next]]; arc < firstArc[queue[next] + 1]; arc++)
        if (!sizes[neighbour[arc]]) sizes[(queue[count++] = neighbour[arc])] = 1;
    }
    for (let at = 0; at < count; at++) sizes[queue[at]] = count;
  }
  return sizes;
}
