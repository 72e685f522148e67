// How much memory a solve may touch. The figures are upper bounds from the sizes of its arrays, not typical use.

const MEBIBYTE = 2 ** 20;

/** The models, the annealer, the sets, and their copies on the JavaScript heap. */
const REQUIRED = { fixed: 2 * MEBIBYTE, perJunction: 400, perRoad: 100 };
/** Tables and matrices stop growing with the junctions here: `fixed` holds a semidefinite bound on 2000 of them. */
const OPTIONAL = { fixed: 320 * MEBIBYTE, perJunction: 1000, perRoad: 200 };
/** Below that, the largest tables have some bytes for each set of junctions. */
const BYTES_PER_SET = 256;
/** The trees keep their open nodes on the JavaScript heap. Each of the two may take this share of the optional part. */
const TREE_SHARE = 1 / 8;
/** Constraints bring a second set of models and methods, whose rows, sets and lists of rivals are on the JavaScript heap. */
const CONSTRAINED = { factor: 2, perJunction: 500, perRoad: 40, perEntry: 50 };
/** Their methods solve models of their own, each in an annex that must hold what any solve requires. */
const CONSTRAINED_TREES_BYTES = 32 * MEBIBYTE;
/** The kernel's addresses have 31 bits. */
const MAX_ARENA_BYTES = 2047 * MEBIBYTE;

export interface NetworkSize {
  readonly n: number;
  readonly m: number;
  /** If there are constraints: at least as many as the junctions that they list. */
  readonly entries?: number;
}

export function leastBytes({ n, m, entries }: NetworkSize): number {
  return (
    (entries ? CONSTRAINED.factor : 1) * (REQUIRED.fixed + REQUIRED.perJunction * n + REQUIRED.perRoad * m)
  );
}

function heapBytes({ n, m, entries }: NetworkSize): number {
  return entries ? CONSTRAINED.perJunction * n + CONSTRAINED.perRoad * m + CONSTRAINED.perEntry * entries : 0;
}

/** The part of the memory that is the kernel's, given `SolveOptions.memoryBytes`. */
export function arenaBytes(size: NetworkSize, memoryBytes = Infinity): number {
  const fixed = Math.min(OPTIONAL.fixed, 4 * MEBIBYTE + BYTES_PER_SET * 2 ** size.n);
  const optional = fixed + OPTIONAL.perJunction * size.n + OPTIONAL.perRoad * size.m;
  const least = leastBytes(size);
  const granted = Math.max(0, memoryBytes - least - heapBytes(size)) / (1 + 2 * TREE_SHARE);
  const wanted = size.entries ? CONSTRAINED.factor * optional + CONSTRAINED_TREES_BYTES : optional;
  return Math.min(MAX_ARENA_BYTES, least + Math.min(wanted, granted));
}

/** What a tree may keep outside an arena of `capacity` bytes. */
export function treeBytes(size: NetworkSize, capacity: number): number {
  return TREE_SHARE * Math.max(0, capacity - leastBytes(size));
}

/**
 * `least` is what any solve of a network of this size needs, and `most` what one can use. A `memoryBytes` between
 * them leaves out the methods that would not fit. Neither counts the instance itself, or a curve's lists of cameras.
 */
export function solveBytes(size: NetworkSize): { least: number; most: number } {
  const [capacity, heap] = [arenaBytes(size), heapBytes(size)];
  return { least: leastBytes(size) + heap, most: Math.ceil(capacity + heap + 2 * treeBytes(size, capacity)) };
}
