// Finds roads that are listed twice, in time linear in junctions and roads. Sorting is exact but misses the
// cache at every step, so it is kept for the roads that a quick pass over a small bitmap cannot clear.
import type { Instance } from './instance.js';

type Graph = Pick<Instance, 'n' | 'from' | 'to'>;

/** A graph with at most this many pairs for each road gets a bit for every pair. */
const DENSE_PAIRS_PER_ROAD = 64;
const ROADS_PER_FILTER_WORD = 4;

/**
 * For each road, the first road that joins the same two junctions: itself, unless it is a repeat.
 * Gives nothing when no road is repeated.
 */
export function findRepeats(graph: Graph): Int32Array | undefined {
  const { n, from } = graph;
  const isDense = n * n <= Math.min(2 ** 30, DENSE_PAIRS_PER_ROAD * from.length);
  if (isDense && !hasRepeatedBit(graph)) return undefined;
  const suspects = findSuspects(graph);
  return suspects.length > 0 ? findAmong(graph, suspects) : undefined;
}

/** Without a branch, which the processor would mispredict on every other road. */
function lowerOf(u: number, v: number): number {
  return v + ((u - v) & ((u - v) >> 31));
}

function hasRepeatedBit({ n, from, to }: Graph): boolean {
  const seen = new Int32Array(((n * n) >>> 5) + 1);
  let repeated = 0;
  for (let road = 0; road < from.length; road++) {
    const u = from[road];
    const v = to[road];
    const pair = (Math.imul(lowerOf(u, v), n - 1) + u + v) | 0;
    const word = seen[pair >> 5];
    repeated |= word & (1 << pair);
    seen[pair >> 5] = word | (1 << pair);
  }
  return repeated !== 0;
}

/** The same in both directions. */
function hashOf(u: number, v: number): number {
  const mixed = Math.imul(lowerOf(u, v), 0x9e3779b1) ^ (u + v);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}

function bitsOf(hash: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 16), 0xc2b2ae35);
  return (1 << (mixed >>> 27)) | (1 << (mixed >>> 22)) | (1 << (mixed >>> 17));
}

/** Every listing of every repeated road, and a few in a hundred of the others, by two Bloom filters. */
function findSuspects({ from, to }: Graph): Int32Array {
  const shift = Math.clz32(1 + from.length / ROADS_PER_FILTER_WORD);
  const seen = new Int32Array(2 ** (32 - shift));
  const seenAgain = new Int32Array(seen.length);
  for (let road = 0; road < from.length; road++) {
    const hash = hashOf(from[road], to[road]);
    const bits = bitsOf(hash);
    if ((seen[hash >>> shift] & bits) === bits) seenAgain[hash >>> shift] |= bits;
    seen[hash >>> shift] |= bits;
  }
  return selectHeldBy(seenAgain, shift, from, to);
}

function selectHeldBy(filter: Int32Array, shift: number, from: Int32Array, to: Int32Array): Int32Array {
  const roads = new Int32Array(from.length);
  let count = 0;
  for (let road = 0; road < from.length; road++) {
    const hash = hashOf(from[road], to[road]);
    const bits = bitsOf(hash);
    if ((filter[hash >>> shift] & bits) === bits) roads[count++] = road;
  }
  return roads.subarray(0, count);
}

/** Groups the roads by their lower end with a stable counting sort, and marks the upper ends in each group. */
function findAmong({ n, from, to }: Graph, roads: Int32Array): Int32Array | undefined {
  const lowerEnds = roads.map((road) => lowerOf(from[road], to[road]));
  const places = new Int32Array(n + 1);
  for (const lower of lowerEnds) places[lower + 1]++;
  for (let junction = 0; junction < n; junction++) places[junction + 1] += places[junction];
  const order = new Int32Array(roads.length);
  lowerEnds.forEach((lower, index) => (order[places[lower]++] = roads[index]));

  const lastRoadTo = places.fill(-1);
  let firstListing: Int32Array | undefined;
  for (const road of order) {
    const upper = Math.max(from[road], to[road]);
    const earlier = lastRoadTo[upper];
    if (earlier >= 0 && from[earlier] + to[earlier] === from[road] + to[road]) {
      firstListing ??= from.map((_, index) => index);
      firstListing[road] = earlier;
    } else {
      lastRoadTo[upper] = road;
    }
  }
  return firstListing;
}
