import type { Instance } from './instance.js';

type Graph = Pick<Instance, 'n' | 'from' | 'to'>;

/** Up to this many pairs per road, a bit for each pair is smaller and quicker than sorting. */
const BITS_PER_ROAD = 256;

/**
 * For each road, the first road that joins the same two junctions: itself, unless it is a repeat.
 * Gives nothing when no road is repeated. Linear in junctions and roads.
 */
export function findRepeats(graph: Graph): Int32Array | undefined {
  const { n, from, to } = graph;
  if (n * n <= Math.min(2 ** 30, BITS_PER_ROAD * from.length) && !hasRepeatedBit(graph)) return undefined;

  const lastRoadTo = new Int32Array(n).fill(-1);
  const { order, ends } = groupByLowerEnd(graph);
  let firstListing: Int32Array | undefined;
  for (let lower = 0, place = 0; lower < n; lower++) {
    const groupStart = place;
    for (; place < ends[lower]; place++) {
      const road = order[place];
      const upper = from[road] ^ to[road] ^ lower;
      if (lastRoadTo[upper] < groupStart) {
        lastRoadTo[upper] = place;
      } else {
        firstListing ??= from.map((_, index) => index);
        firstListing[road] = order[lastRoadTo[upper]];
      }
    }
  }
  return firstListing;
}

/** Without a branch, which the processor would mispredict on every other road. */
function lowerOf(u: number, v: number): number {
  return v + ((u - v) & ((u - v) >> 31));
}

function hasRepeatedBit({ n, from, to }: Graph): boolean {
  const seen = new Int32Array(((n * n) >>> 5) + 1);
  let repeated = 0;
  for (let road = 0; road < from.length; road++) {
    const lower = lowerOf(from[road], to[road]);
    const pair = Math.imul(lower, n) + (from[road] ^ to[road] ^ lower);
    repeated |= seen[pair >>> 5] & (1 << pair);
    seen[pair >>> 5] |= 1 << pair;
  }
  return repeated !== 0;
}

/** A stable counting sort. The group of junction `j` ends at `ends[j]`. */
function groupByLowerEnd({ n, from, to }: Graph): { order: Int32Array; ends: Int32Array } {
  const ends = new Int32Array(n + 1);
  for (let road = 0; road < from.length; road++) ends[lowerOf(from[road], to[road]) + 1]++;
  for (let junction = 0; junction < n; junction++) ends[junction + 1] += ends[junction];
  const order = new Int32Array(from.length);
  for (let road = 0; road < from.length; road++) order[ends[lowerOf(from[road], to[road])]++] = road;
  return { order, ends };
}
