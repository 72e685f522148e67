// Networks far beyond brute force whose optimum is still known: a row of small parts, each tried in full.
import { Random } from '../../src/instance/random.js';
import { randomNetwork, taxKinds } from './models.js';

/**
 * Each part shares its first 0, 1 or 2 junctions with the end of the one before. `optima[k]` is the best profit with at
 * most k cameras. The junctions are shuffled.
 */
export function composedNetwork(seed, { parts, maxJunctions }) {
  const random = new Random(seed, 3);
  const kinds = Object.keys(taxKinds).filter((kind) => kind !== 'huge' && kind !== 'mixed');
  const taxKind = kinds[seed % kinds.length];
  const roads = [];
  let n = 0;
  /** For each setting of the last two junctions, the best profit by exact count. */
  let rows = [[0]];
  for (let index = 0; index < parts; index++) {
    const shared = index === 0 ? 0 : random.below(3);
    const part = randomNetwork(1000 * seed + index, { minJunctions: 4, maxJunctions, taxKind });
    const own = part.roads.filter(([u]) => u >= shared);
    roads.push(...own.map(([u, v, tax]) => [n - shared + u, n - shared + v, tax]));
    n += part.n - shared;
    rows = extend(rows, part.n, own, shared, n);
  }
  const optima = [];
  for (let k = 0; k <= n; k++) optima.push(Math.max(optima.at(-1) ?? 0, ...rows.map((row) => row[k])));
  const label = random.permutation(n);
  return { n, roads: roads.map(([u, v, tax]) => [label[u], label[v], tax]), optima };
}

function extend(rows, size, roads, shared, maxCount) {
  const table = new Map();
  for (let set = 0; set < 2 ** size; set++) {
    const profit = roads.reduce((sum, [u, v, tax]) => sum + tax * (((set >> u) | (set >> v)) & 1), 0);
    const count = (set >> shared).toString(2).replaceAll('0', '').length;
    const key = (set % 2 ** shared) + 4 * (set >> (size - 2)) + 16 * count;
    table.set(key, Math.max(table.get(key) ?? -Infinity, profit));
  }
  const next = Array.from({ length: 4 }, () => Array(maxCount + 1).fill(-Infinity));
  for (const [key, profit] of table) {
    const [first, row, added] = [key & 3, next[(key >> 2) & 3], key >> 4];
    rows.forEach((earlier, last) => {
      if (last >> (2 - shared) !== first) return;
      earlier.forEach(
        (before, count) => (row[count + added] = Math.max(row[count + added], before + profit)),
      );
    });
  }
  return next;
}
