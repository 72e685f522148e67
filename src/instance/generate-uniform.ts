// The contest's method A: distinct pairs of junctions, drawn uniformly.
import { pairCount } from './generate-shapes.js';
import type { Random } from './random.js';
import type { Link } from './shape.js';
import { isConnected } from './roads.js';

/** With `connected`, a draw that falls apart gives up `n` − 1 of its roads for a random spanning tree. */
export function drawUniform(n: number, m: number, connected: boolean, link: Link, random: Random): void {
  const { from, to } = drawPairs(n, m, random);
  const parent = new Int32Array(n).fill(-1);
  let linked = 0;
  if (connected && !isConnected({ n, from, to })) {
    for (let v = 1; v < n; v++, linked++) link((parent[v] = random.below(v)), v);
  }
  for (const pair of random.permutation(m)) {
    if (linked === m) break;
    if (parent[to[pair]] === from[pair]) continue;
    link(from[pair], to[pair]);
    linked++;
  }
}

/** Floyd's sampling, which takes `m` draws however dense the graph. In each pair, `from` < `to`. */
function drawPairs(n: number, m: number, random: Random): { from: Int32Array; to: Int32Array } {
  const [from, to] = [new Int32Array(m), new Int32Array(m)];
  const addIfNew = createSet(m);
  for (let road = 0; road < m; road++) {
    const highest = pairCount(n) - m + road;
    const fineFraction = ((random.uint32() >>> 12) + random.fraction()) / 2 ** 20;
    let pair = Math.floor(fineFraction * (highest + 1));
    if (!addIfNew(pair)) addIfNew((pair = highest));
    to[road] = Math.floor((1 + Math.sqrt(1 + 8 * pair)) / 2);
    from[road] = pair - pairCount(to[road]);
  }
  return { from, to };
}

/** An open-addressed set of whole numbers. The built-in Set boxes those above 2^31. */
function createSet(capacity: number): (value: number) => boolean {
  const slots = new Float64Array(2 * capacity + 1).fill(-1);
  return (value) => {
    let slot = (Math.imul(value ^ (value / 2 ** 32), 0x9e3779b1) >>> 0) % slots.length;
    for (; slots[slot] >= 0; slot = (slot + 1) % slots.length) if (slots[slot] === value) return false;
    slots[slot] = value;
    return true;
  };
}
