import type { Instance } from './instance.js';

/** Each road is two arcs. Those of junction j are `firstArc[j]` to `firstArc[j + 1] − 1`. */
export interface Neighbours {
  readonly firstArc: Int32Array;
  readonly neighbour: Int32Array;
  /** The road that each arc belongs to. */
  readonly road: Int32Array;
}

export function neighboursOf({ n, from, to }: Pick<Instance, 'n' | 'from' | 'to'>): Neighbours {
  const firstArc = new Int32Array(n + 1);
  for (const ends of [from, to]) for (let at = 0; at < ends.length; at++) firstArc[ends[at]]++;
  for (let junction = 1; junction <= n; junction++) firstArc[junction] += firstArc[junction - 1];
  const [neighbour, road] = [new Int32Array(2 * from.length), new Int32Array(2 * from.length)];
  // Each list fills from its end, which leaves `firstArc` at its start.
  for (let each = 0; each < from.length; each++) {
    neighbour[--firstArc[from[each]]] = to[each];
    road[firstArc[from[each]]] = each;
    neighbour[--firstArc[to[each]]] = from[each];
    road[firstArc[to[each]]] = each;
  }
  return { firstArc, neighbour, road };
}
