// Depth-first search for the signs s = ±1 that maximise Σ field_i s_i + Σ_{i<j} coupling_ij s_i s_j. Once the signs before
// d are set, they are part of the later fields, and what is left adds at most
//
//     Σ_{i≥d} |field_i − shift · t| + shift · (t² + n − d) / 2 + tail[d]          for any t, and any shift ≥ 0
//
// where tail[d] bounds the sum over those signs with `shift` added to every coupling. For with S the sum of those signs, the
// shift has to be taken off (S² − (n − d)) / 2 times, and S² ≥ 2 t S − t². It lets equal taxes be bounded as well as none.
import { clamp, sumOfDoubles } from '../lanes';
import { create, Span } from '../memory';

/** The length of the rows of `couplings` and `fields`, which end in a zero. */
export const SIGN_ROW = 50;
/** The best t is about this share of the one that centres the fields. */
const CENTRING = 0.75;

@unmanaged
class SignTree {
  couplings: Span<f64>;
  /** A row for each depth. */
  fields: Span<f64>;
  tail: Span<f64>;
  isPlus: Span<u8>;
  /** For each depth: what the earlier signs earn, and how many of its two signs have been tried. */
  earned: Span<f64>;
  tried: Span<u8>;
  n: i32;
  first: i32;
  depth: i32;
  shift: f64;
  found: f64;
}

export function createSignTree(
  couplings: Span<f64>,
  fields: Span<f64>,
  tail: Span<f64>,
  isPlus: Span<u8>,
): SignTree {
  const tree = create<SignTree>();
  tree.couplings = couplings;
  tree.fields = fields;
  tree.tail = tail;
  tree.isPlus = isPlus;
  tree.earned = Span.allocate<f64>(SIGN_ROW);
  tree.tried = Span.allocate<u8>(SIGN_ROW);
  return tree;
}

/** Starts on the signs from `first` to `n` − 1, whose fields are in row `first`. */
export function startSignTree(tree: SignTree, first: i32, n: i32, shift: f64): void {
  tree.shift = shift;
  tree.n = n;
  tree.first = tree.depth = first;
  tree.earned[first] = 0;
  tree.tried[first] = 0;
  for (let depth = first; depth <= n; depth++) tree.fields[depth * SIGN_ROW + n] = 0;
}

/** The bound without its tail. A whole t keeps it exact. */
function shiftedBound(tree: SignTree, depth: i32, fieldSum: f64): f64 {
  const fields = tree.fields.from(depth * SIGN_ROW);
  const count = f64(tree.n - depth);
  const t = clamp(nearest((CENTRING * fieldSum) / (count * tree.shift)), -count, count);
  const centre = f64x2.splat(tree.shift * t);
  let sizes = f64x2.splat(0);
  let other = depth;
  for (; other + 1 < tree.n; other += 2)
    sizes = f64x2.add(sizes, f64x2.abs(f64x2.sub(fields.vector(other), centre)));
  const last = other < tree.n ? abs(fields[other] - tree.shift * t) : 0;
  return sumOfDoubles(sizes) + last + 0.5 * tree.shift * (t * t + count);
}

/** Goes on until some signs earn more than `toBeat`, the tree ends, or `workLimit` is passed. Returns the work done. */
export function exploreSignTree(tree: SignTree, toBeat: f64, workLimit: i32): i32 {
  const n = tree.n;
  let depth = tree.depth;
  let work = 0;
  tree.found = -Infinity;
  while (depth >= tree.first && work < workLimit) {
    const tried = tree.tried[depth]++;
    if (tried == 2) {
      depth--;
      continue;
    }
    const fields = tree.fields.from(depth * SIGN_ROW);
    const couplings = tree.couplings.from(depth * SIGN_ROW);
    const sign = copysign<f64>(1, fields[depth]) * f64(1 - 2 * i32(tried));
    const earned = tree.earned[depth] + sign * fields[depth];
    const signs = f64x2.splat(sign);
    let sums = f64x2.splat(0);
    let sizes = f64x2.splat(0);
    for (let other = depth + 1; other < n; other += 2) {
      const next = f64x2.add(fields.vector(other), f64x2.mul(signs, couplings.vector(other)));
      fields.setVector(SIGN_ROW + other, next);
      sums = f64x2.add(sums, next);
      sizes = f64x2.add(sizes, f64x2.abs(next));
    }
    work += 12 + ((n - depth) >> 1);
    const isShifted = tree.shift > 0 && depth + 1 < n;
    if (isShifted) work += 8 + ((n - depth) >> 1);
    const rest = isShifted ? shiftedBound(tree, depth + 1, sumOfDoubles(sums)) : sumOfDoubles(sizes);
    if (earned + rest + tree.tail[depth + 1] <= toBeat) continue;
    tree.isPlus[depth] = u8(sign > 0);
    if (depth + 1 == n) {
      tree.found = earned;
      break;
    }
    tree.earned[++depth] = earned;
    tree.tried[depth] = 0;
  }
  tree.depth = depth;
  return work;
}

/** What the signs in `isPlus` earn, or −∞ if the last stretch found none. */
export function signTreeFound(tree: SignTree): f64 {
  return tree.found;
}
